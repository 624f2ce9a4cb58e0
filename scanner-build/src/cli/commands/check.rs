//! `cargo lex check`: the diagnostics that a build would give.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::analysis::Parsed;
use crate::cargo::include;
use crate::cli::packages::Packages;
use crate::cli::terminal::Terminal;
use crate::cli::{Stop, count};
use crate::error::Problem;
use scanner_core::diagnostic::{Diagnostic, Level, Source, Span, render};
use scanner_core::limits::Limits;
use scanner_core::syntax::Dialect;

/// Report errors and warnings
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo lex check
  cargo lex check src/calc.lex --deny-warnings
  cargo lex check --message-format json")]
pub struct Check {
    /// The specs [default: all in the current package or workspace]
    files: Vec<PathBuf>,
    /// Make an error of each warning that its spec does not allow
    #[arg(long)]
    deny_warnings: bool,
    /// `json` writes an object for each message, one to a line, on standard output
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: Format,
    /// Read them as flex files, and leave their C unchecked
    #[arg(long)]
    flex: bool,
    #[command(flatten)]
    packages: Packages,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
}

impl Check {
    pub fn run(mut self, terminal: &mut Terminal) -> Result<(), Stop> {
        self.files = self.packages.specs(&self.files, terminal)?;
        let (mut errors, mut warnings) = (0, 0);
        for path in &self.files {
            let found = self.file(path, terminal);
            errors += found.iter().filter(|is_error| **is_error).count();
            warnings += found.iter().filter(|is_error| !**is_error).count();
        }
        if self.message_format == Format::Human {
            let counts = [
                (self.files.len(), "file"),
                (errors, "error"),
                (warnings, "warning"),
            ];
            let [files, errors, warnings] = counts.map(|(number, noun)| count(number, noun));
            terminal.message(format_args!("checked {files}: {errors}, {warnings}"));
        }
        if errors == 0 {
            Ok(())
        } else {
            Err(Stop::Found)
        }
    }

    /// Shows the problems of one file, and tells of each whether it is an error.
    fn file(&self, path: &Path, terminal: &mut Terminal) -> Vec<bool> {
        let (name, limits) = (path.to_string_lossy(), &Limits::default());
        let source = match include::read(path, &name, limits) {
            Ok(source) => source,
            Err(problem) if self.message_format == Format::Json => {
                let error = Diagnostic::error(problem.cause());
                terminal.out.line(as_json(
                    &error,
                    &Source::new(name.into(), String::new()),
                    problem.0,
                ));
                return vec![true];
            }
            Err(Problem(text)) => {
                terminal.message(text + "\n");
                return vec![true];
            }
        };
        let parsed = match self.flex {
            true => Parsed::new(source, Dialect::C),
            false => Parsed::as_built(source, path),
        };
        let mut report = parsed.report.clone();
        report.policy.deny_rest = self.deny_warnings;
        parsed.check(limits, &mut report, &|_| ());
        let source = parsed.source;
        let found = report.finish();
        match self.message_format {
            Format::Human if found.is_empty() => {}
            Format::Human => {
                terminal.message(render::all(&found, &source, terminal.err.colour) + "\n")
            }
            Format::Json => found.iter().for_each(|each| {
                terminal
                    .out
                    .line(as_json(each, &source, render::one(each, &source, false)));
            }),
        }
        found.iter().map(Diagnostic::is_error).collect()
    }
}

fn as_json(diagnostic: &Diagnostic, source: &Source, rendered: String) -> Value {
    let span = |(index, (span, label)): (usize, &(Span, String))| {
        json!({
            "file_name": source.name_at(span.start),
            "line_start": source.line(span.start),
            "column_start": source.column(span.start),
            "line_end": source.line(span.end),
            "column_end": source.column(span.end),
            "is_primary": index == 0,
            "label": (!label.is_empty()).then_some(label),
        })
    };
    let start = diagnostic.span().map(|span| span.start);
    json!({
        "level": if diagnostic.is_error() { "error" } else { "warning" },
        "code": match diagnostic.level {
            Level::Warning(name) | Level::Denied(name) => Some(name),
            Level::Error => None,
        },
        "message": diagnostic.message,
        "file": start.map_or(&*source.name, |at| source.name_at(at)),
        "line": start.map(|at| source.line(at)),
        "column": start.map(|at| source.column(at)),
        "spans": diagnostic.labels.iter().enumerate().map(span).collect::<Vec<_>>(),
        "notes": diagnostic.notes,
        "help": diagnostic.help,
        "rendered": rendered,
    })
}
