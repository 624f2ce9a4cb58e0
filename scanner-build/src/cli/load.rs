//! A spec as far as its automaton. Actions are only skimmed, so a flex file will do.

use std::path::{Path, PathBuf};

use super::Stop;
use super::terminal::Terminal;
use super::trailing::Trailing;
use crate::action::{Effect, Effects};
use crate::cargo::find::{Found, Package};
use crate::cargo::include;
use crate::error::Problem;
use crate::pipeline;
use scanner_core::automata::alphabet::Alphabet;
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::{RuleId, TooLarge};
use scanner_core::diagnostic::render::{self, printable};
use scanner_core::diagnostic::{Failed, Report, Source, suggest};
use scanner_core::limits::Limits;
use scanner_core::spec::{ConditionId, Rule, Spec};
use scanner_core::syntax::Dialect;

const FLEX_EXTENSIONS: [&str; 7] = ["l", "ll", "l++", "lpp", "lxx", "fl", "flex"];

#[derive(clap::Args)]
pub(super) struct SpecFile {
    /// The spec [default: the only one in the current package]
    file: Option<PathBuf>,
    /// Read it as a flex file with C actions, whatever its name
    #[arg(long)]
    flex: bool,
}

pub(super) struct Scanner {
    pub source: Source,
    pub dialect: Dialect,
    pub spec: Spec,
    pub effects: Effects,
    pub dfa: Dfa,
}

impl SpecFile {
    pub fn load(&self, terminal: &mut Terminal) -> Result<Scanner, Stop> {
        Scanner::load(
            &one_spec(self.file.as_deref(), terminal)?,
            self.flex,
            terminal,
        )
    }
}

impl Scanner {
    pub fn load(path: &Path, flex: bool, terminal: &mut Terminal) -> Result<Self, Stop> {
        let (source, limits) = (read(path, terminal)?, &Limits::default());
        let dialect = if flex {
            Dialect::C
        } else {
            dialect(path, &source)
        };
        let (spec, effects, dfa) = reported(&source, terminal, |report| {
            let spec = pipeline::front(&source, dialect, limits, report)?;
            report.check_errors()?;
            let effects = Effects::of(&spec, &source);
            let dfa =
                pipeline::automaton(&spec, &pipeline::rules(&spec, &effects), limits, report)?;
            Ok((spec, effects, dfa))
        })?;
        Ok(Self {
            source,
            dialect,
            spec,
            effects,
            dfa,
        })
    }

    pub fn name(&self) -> String {
        printable(&self.source.name)
    }

    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.spec.options.bytes)
    }

    pub fn condition(&self, name: &str) -> Result<ConditionId, Stop> {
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

    /// Any rule but the default one.
    pub fn rule(&self, id: RuleId) -> Option<&Rule> {
        self.spec.rules.get(id.index())
    }

    /// Whether the rule matches only up to the end of the input.
    pub fn needs_end(&self, id: RuleId) -> bool {
        self.rule(id).is_some_and(|rule| rule.at_end)
    }

    /// The rules that a line of the spec has become.
    pub fn halves(&self, id: RuleId) -> Vec<RuleId> {
        let all = (0..).map(RuleId).zip(&self.spec.rules);
        let span = self.spec.rules[id.index()].span;
        all.filter(|own| own.1.span == span)
            .map(|own| own.0)
            .collect()
    }

    pub fn effect(&self, id: RuleId) -> Option<&Effect> {
        self.rule(id)
            .map(|rule| &self.effects.actions[rule.action.0])
    }

    pub fn rule_on(&self, line: usize) -> Result<RuleId, Stop> {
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

    /// Such as "line 3: [a-z]+".
    pub fn rule_name(&self, id: RuleId) -> String {
        match self.rule(id) {
            Some(rule) => {
                let pattern = shortened(&printable(self.source.slice(rule.span)), 32);
                format!(
                    "{}: {pattern}",
                    printable(&self.source.cite(rule.span.start))
                )
            }
            None if self.spec.options.echo_unmatched => "the default rule".into(),
            None => "no rule".into(),
        }
    }

    pub fn trailing(&self, terminal: &mut Terminal) -> Result<Trailing, Stop> {
        Trailing::of(&self.spec, &Limits::default())
            .map_err(|refusal| self.refuse(refusal, terminal))
    }

    pub fn refuse(&self, refusal: TooLarge, terminal: &mut Terminal) -> Stop {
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
    source: &Source,
    terminal: &mut Terminal,
    stages: impl FnOnce(&mut Report) -> Result<T, Failed>,
) -> Result<T, Stop> {
    let mut report = Report::default();
    stages(&mut report).map_err(|Failed| {
        let mut errors = report.finish();
        errors.retain(|diagnostic| diagnostic.is_error());
        terminal.message(render::all(&errors, source, terminal.err.colour));
        Stop::Found
    })
}

pub(super) fn read(path: &Path, terminal: &mut Terminal) -> Result<Source, Stop> {
    include::read(path, &path.to_string_lossy(), &Limits::default()).map_err(|Problem(text)| {
        terminal.message(text);
        Stop::Found
    })
}

/// Flex files are often called `.lex` too. One of ours has no preprocessor lines.
pub(super) fn dialect(path: &Path, source: &Source) -> Dialect {
    let has = |starts: &[&str]| {
        source.text.lines().any(|line| {
            starts
                .iter()
                .any(|start| line.trim_start().starts_with(start))
        })
    };
    let is_valid = |dialect| {
        let report = &mut Report::default();
        pipeline::front(source, dialect, &Limits::default(), report).is_ok()
            && report.check_errors().is_ok()
    };
    let is_named = path
        .extension()
        .is_some_and(|own| FLEX_EXTENSIONS.iter().any(|known| own == *known));
    let is_ours = has(&[
        "%macro",
        "%lifetime",
        "%token",
        "%error",
        "%field",
        "%param",
        "%init",
        "%before",
    ]);
    let is_c = || has(&["#include <", "#include \"", "#define "]) || !is_valid(Dialect::Rust);
    if !is_ours && (is_named || is_c() && is_valid(Dialect::C)) {
        Dialect::C
    } else {
        Dialect::Rust
    }
}

/// The specs of the package around the current folder, with paths that lead there from it.
pub(super) fn package_specs(terminal: &mut Terminal) -> Result<Vec<Found>, Stop> {
    let here = std::env::current_dir()
        .and_then(|here| here.canonicalize())
        .unwrap_or_default();
    let Some(root) = Package::root_above(&here) else {
        return Err(Stop::Usage(
            "name a file: there is no Cargo.toml in this folder or above".into(),
        ));
    };
    let (mut specs, problems) = Package::new(root).find(&[], &[]);
    include::remove_parts(&mut specs, &Limits::default());
    problems
        .iter()
        .for_each(|Problem(text)| terminal.message(text));
    for spec in &mut specs {
        spec.path = spec
            .path
            .strip_prefix(&here)
            .unwrap_or(&spec.path)
            .to_owned();
    }
    match specs.is_empty() {
        _ if !problems.is_empty() => Err(Stop::Found),
        true => Err(Stop::Usage(format!(
            "name a file: the package in {} has no .lex file",
            root.display()
        ))),
        false => Ok(specs),
    }
}

pub(super) fn one_spec(named: Option<&Path>, terminal: &mut Terminal) -> Result<PathBuf, Stop> {
    if let Some(path) = named {
        return Ok(path.to_owned());
    }
    let specs = package_specs(terminal)?;
    let paths: Vec<_> = specs
        .iter()
        .map(|spec| spec.path.to_string_lossy())
        .collect();
    match &specs[..] {
        [only] => Ok(only.path.clone()),
        _ => Err(Stop::Usage(format!(
            "name one of the package's specs: {}",
            paths.join(", ")
        ))),
    }
}

pub(super) fn unreadable(path: &Path, error: &std::io::Error) -> Stop {
    Stop::Failed(format!("cannot read {}: {error}", path.display()))
}

pub(super) fn shortened(text: &str, max_chars: usize) -> String {
    match text.chars().count() > max_chars {
        true => text.chars().take(max_chars - 1).chain(['…']).collect(),
        false => text.to_owned(),
    }
}
