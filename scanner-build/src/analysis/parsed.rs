//! A file as far as its meaning. Every analysis starts from this, so none parses it again.

use std::path::Path;

use scanner_core::diagnostic::{Failed, Report, Source};
use scanner_core::limits::Limits;
use scanner_core::spec::{self, Spec};
use scanner_core::syntax::{self, Ast, Dialect};

use crate::action::Effects;
use crate::{lint, pipeline};

const FLEX_EXTENSIONS: [&str; 7] = ["l", "ll", "l++", "lpp", "lxx", "fl", "flex"];
const OUR_LINES: [&str; 8] = [
    "%macro",
    "%lifetime",
    "%token",
    "%error",
    "%field",
    "%param",
    "%init",
    "%before",
];
const C_LINES: [&str; 3] = ["#include <", "#include \"", "#define "];

pub struct Parsed {
    pub source: Source,
    pub ast: Ast,
    pub spec: Spec,
    /// What has been found so far.
    pub report: Report,
    /// Whether a mistake hid the rest of the file. The parts before it are here.
    pub is_cut_short: bool,
}

impl Parsed {
    pub fn new(source: Source, dialect: Dialect) -> Self {
        let mut report = Report::default();
        let (ast, outcome) = syntax::parse(&source, dialect, &mut report);
        let unheard = &mut Report::default();
        let heard = if outcome.is_ok() {
            &mut report
        } else {
            unheard
        };
        let spec = spec::lower(&ast, &source, &Limits::default(), heard);
        Self {
            source,
            ast,
            spec,
            report,
            is_cut_short: outcome.is_err(),
        }
    }

    /// As a build would take it, if its name is that of a spec.
    pub fn as_built(source: Source, path: &Path) -> Self {
        match path.extension().is_some_and(|own| own == "lex") {
            true => Self::new(source, Dialect::Rust),
            false => Self::as_it_looks(source, path),
        }
    }

    /// Flex files are often called `.lex` too. Only one with errors is tried in the other dialect.
    pub fn as_it_looks(source: Source, path: &Path) -> Self {
        let has = |starts: &[&str]| {
            let mut lines = source.text.lines().map(str::trim_start);
            lines.any(|line| starts.iter().any(|start| line.starts_with(start)))
        };
        let extension = path.extension().unwrap_or_default();
        if has(&OUR_LINES) {
            return Self::new(source, Dialect::Rust);
        } else if FLEX_EXTENSIONS.iter().any(|known| extension == *known) {
            return Self::new(source, Dialect::C);
        }
        let is_valid = |parsed: &Self| parsed.report.check_errors().is_ok();
        if has(&C_LINES) {
            let flex = Self::new(source, Dialect::C);
            return if is_valid(&flex) {
                flex
            } else {
                Self::new(flex.source, Dialect::Rust)
            };
        }
        let ours = Self::new(source, Dialect::Rust);
        let flex = (!is_valid(&ours)).then(|| Self::new(ours.source.clone(), Dialect::C));
        flex.filter(is_valid).unwrap_or(ours)
    }

    /// Adds all that the later stages find to `report`, which starts as a copy of this file's own.
    /// `on_read` hears of it once the Rust has been read.
    pub fn check(&self, limits: &Limits, report: &mut Report, on_read: &dyn Fn(&Report)) {
        let _ = match self.spec.dialect {
            _ if self.is_cut_short => Ok(()),
            Dialect::Rust => pipeline::plan(
                self.spec.clone(),
                &self.source,
                limits,
                report,
                on_read,
                |_| (),
            ),
            Dialect::C => self.check_patterns(limits, report),
        };
    }

    fn check_patterns(&self, limits: &Limits, report: &mut Report) -> Result<(), Failed> {
        let Self { spec, source, .. } = self;
        report.check_errors()?;
        let effects = &Effects::of(spec, source);
        let dfa = pipeline::automaton(spec, &pipeline::rules(spec, effects), limits, report)?;
        lint::check(spec, effects, &dfa, source, limits, report);
        Ok(())
    }
}
