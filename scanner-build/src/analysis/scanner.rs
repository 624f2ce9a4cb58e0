//! A spec as far as its automaton. Actions are only skimmed, so a flex file will do.

use scanner_core::automata::RuleId;
use scanner_core::automata::alphabet::Alphabet;
use scanner_core::automata::dfa::Dfa;
use scanner_core::diagnostic::render::printable;
use scanner_core::diagnostic::{Failed, Report, Source};
use scanner_core::limits::Limits;
use scanner_core::spec::{Rule, Spec};

use super::Parsed;
use crate::action::{Effect, Effects};
use crate::pipeline;

pub struct Scanner {
    pub source: Source,
    pub spec: Spec,
    pub effects: Effects,
    pub dfa: Dfa,
}

impl Scanner {
    /// `report` starts as a copy of that of `parsed`.
    pub fn of(parsed: &Parsed, limits: &Limits, report: &mut Report) -> Result<Self, Failed> {
        report.check_errors()?;
        let source = parsed.source.clone();
        let spec = parsed.spec.clone();
        let effects = Effects::of(&spec, &source);
        let dfa = pipeline::automaton(&spec, &pipeline::rules(&spec, &effects), limits, report)?;
        Ok(Self {
            source,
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
}

pub fn shortened(text: &str, max_chars: usize) -> String {
    match text.chars().count() > max_chars {
        true => text.chars().take(max_chars - 1).chain(['…']).collect(),
        false => text.to_owned(),
    }
}
