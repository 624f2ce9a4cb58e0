//! From the names on a command line to specs, with a message for whatever goes wrong.

use std::path::{Path, PathBuf};

use scanner_core::automata::{RuleId, TooLarge};
use scanner_core::diagnostic::{Failed, Report, Source, render, suggest};
use scanner_core::limits::Limits;
use scanner_core::spec::ConditionId;
use scanner_core::syntax::Dialect;

use super::Stop;
use super::packages::Packages;
use super::terminal::Terminal;
use crate::analysis::trailing::Trailing;
use crate::analysis::{Parsed, Scanner};
use crate::cargo::include;
use crate::error::Problem;
use crate::pipeline;

#[derive(clap::Args)]
pub(super) struct SpecFile {
    /// The spec [default: the only one in the current package]
    file: Option<PathBuf>,
    /// Read it as a flex file with C actions, whatever its name
    #[arg(long)]
    flex: bool,
    #[command(flatten)]
    packages: Packages,
}

impl SpecFile {
    pub fn load(&self, terminal: &mut Terminal) -> Result<Scanner, Stop> {
        let path = self.packages.one_spec(self.file.as_deref(), terminal)?;
        Scanner::load(&path, self.flex, terminal)
    }
}

impl Scanner {
    pub(super) fn load(path: &Path, flex: bool, terminal: &mut Terminal) -> Result<Self, Stop> {
        let source = read(path, terminal)?;
        let parsed = match flex {
            true => Parsed::new(source, Dialect::C),
            false => Parsed::as_it_looks(source, path),
        };
        reported(&parsed, terminal, |report| {
            Self::of(&parsed, &Limits::default(), report)
        })
    }

    pub(super) fn condition(&self, name: &str) -> Result<ConditionId, Stop> {
        let names = || {
            self.spec
                .conditions
                .iter()
                .map(|condition| condition.name.as_str())
        };
        names()
            .position(|known| known == name)
            .map(ConditionId)
            .ok_or_else(|| {
                let near = suggest(name, names()).map(|near| format!("; did you mean `{near}`?"));
                Stop::Usage(format!(
                    "{} has no condition `{name}`{}",
                    self.name(),
                    near.unwrap_or_default()
                ))
            })
    }

    pub(super) fn rule_on(&self, line: usize) -> Result<RuleId, Stop> {
        let lines = (0..).map(RuleId).zip(
            self.spec
                .rules
                .iter()
                .map(|rule| self.source.line(rule.span.start)),
        );
        let is_own = |(id, _): &(RuleId, usize)| {
            !self
                .source
                .is_included(self.spec.rules[id.index()].span.start)
        };
        // Of a rule's two halves, the later has the matches that need no `<<EOF>>`.
        match lines
            .filter(is_own)
            .min_by_key(|&(id, own)| (own.abs_diff(line), self.spec.rules[id.index()].at_end))
        {
            Some((id, own)) if own == line => Ok(id),
            Some((_, own)) => Err(Stop::Usage(format!(
                "no pattern starts on line {line}; the nearest is on line {own}"
            ))),
            None => Err(Stop::Usage(format!("{} has no rules", self.name()))),
        }
    }

    pub(super) fn trailing(&self, terminal: &mut Terminal) -> Result<Trailing, Stop> {
        Trailing::of(&self.spec, &Limits::default())
            .map_err(|refusal| self.refuse(refusal, terminal))
    }

    pub(super) fn refuse(&self, refusal: TooLarge, terminal: &mut Terminal) -> Stop {
        let mut report = Report::default();
        pipeline::refuse(&refusal, &self.spec, &mut report);
        terminal.message(render::all(
            &report.finish(),
            &self.source,
            terminal.err.colour,
        ));
        Stop::Found
    }
}

/// Runs some stages, and shows their errors. Warnings are for `check`.
pub(super) fn reported<T>(
    parsed: &Parsed,
    terminal: &mut Terminal,
    stages: impl FnOnce(&mut Report) -> Result<T, Failed>,
) -> Result<T, Stop> {
    let mut report = parsed.report.clone();
    stages(&mut report).map_err(|Failed| {
        let mut errors = report.finish();
        errors.retain(|diagnostic| diagnostic.is_error());
        terminal.message(render::all(&errors, &parsed.source, terminal.err.colour));
        Stop::Found
    })
}

pub(super) fn read(path: &Path, terminal: &mut Terminal) -> Result<Source, Stop> {
    include::read(path, &path.to_string_lossy(), &Limits::default()).map_err(|Problem(text)| {
        terminal.message(text);
        Stop::Found
    })
}

pub(super) fn unreadable(path: &Path, error: &std::io::Error) -> Stop {
    Stop::Failed(format!("cannot read {}: {error}", path.display()))
}
