//! `cargo lex import`: a flex file as a spec.

use std::path::PathBuf;

use scanner_core::diagnostic::Source;
use scanner_core::diagnostic::render::printable;
use scanner_core::syntax::Dialect;

use crate::analysis::Parsed;
use crate::cli::load::{read, reported};
use crate::cli::terminal::Terminal;
use crate::cli::{Stop, count};
use crate::port::{Task, port};

/// Turn a flex file into a spec, and list what is left to port
///
/// C that means the same in Rust is translated. Other C is kept in a comment beside a `todo!()`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo lex import scanner.l > src/scanner.lex")]
pub struct Import {
    /// The flex file
    file: PathBuf,
    /// Scan bytes as flex does, and not UTF-8 text
    #[arg(long)]
    bytes: bool,
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Import {
    pub fn run(self, terminal: &mut Terminal) -> Result<(), Stop> {
        let mut source = read(&self.file, terminal)?;
        terminal.check_destination(self.output.as_deref(), &self.file)?;
        // In a pattern these become escapes, so they are no error here.
        let legacy = std::mem::take(&mut source.legacy);
        let mut parsed = Parsed::new(source, Dialect::C);
        reported(&parsed, terminal, |report| report.check_errors())?;
        parsed.source.legacy = legacy;
        let (text, tasks) = port(&parsed, self.bytes);
        terminal.deliver(&text, self.output.as_deref())?;

        let result = Source::new(String::new(), text);
        let line = |Task { at, text, uses }: &Task| {
            let uses = if *uses > 1 {
                format!(" ({uses} uses)")
            } else {
                String::new()
            };
            format!("\n  line {}: {}{uses}", result.line(*at), printable(text))
        };
        let (places, looks) = tasks.split_at(tasks.partition_point(|task| task.uses > 0));
        let list = |tasks: &[Task]| tasks.iter().map(line).collect::<String>();
        terminal.message(match places.len() {
            0 => "nothing is left to port".to_owned(),
            len => format!("{} left to port:{}", count(len, "place"), list(places)),
        });
        if !looks.is_empty() {
            terminal.message(format!("and to check:{}", list(looks)));
        }
        Ok(())
    }
}
