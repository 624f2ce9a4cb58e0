//! Input that no rule matches, in a spec whose `%option nodefault` says that there is none.

use scanner_rt::internal::Entry;

use super::conditions::has_rules;
use super::{Subject, example};
use scanner_core::automata::alphabet::Units;
use scanner_core::automata::graph::Decoder;
use scanner_core::automata::search::{Search, sample_bytes};
use scanner_core::automata::{RuleId, StateId, notation};
use scanner_core::diagnostic::{Diagnostic, Report};
use scanner_core::spec::ConditionId;

/// A longer class would hide the message.
const MAX_CLASS_LEN: usize = 60;

pub(super) fn check(subject: &Subject, report: &mut Report) {
    let (spec, dfa) = (subject.spec, subject.dfa);
    let default = [RuleId(spec.rules.len() as u32)];
    let Some(option) = spec.options.nodefault else {
        return;
    };
    if !dfa.accepts.iter().any(|rules| *rules == default) {
        return;
    }
    let bytes = sample_bytes(&[dfa]);
    for (id, has_rules) in has_rules(spec).into_iter().enumerate() {
        let condition = &spec.conditions[id];
        let unmatched = |start| Some((start, unmatched(subject, start, &bytes)?));
        let [within, at_bol] = Entry::both(id).map(|entry| dfa.starts[entry.index()]);
        // The start of a line has every rule that the middle has, so it lacks less.
        let found = unmatched(at_bol).or_else(|| unmatched(within));
        let Some((start, input)) = found.filter(|_| has_rules || id == 0) else {
            continue;
        };
        let mid_line = match start == at_bol {
            true => "",
            false => " in the middle of a line",
        };
        let place = subject.place(ConditionId(id));
        let message = format!("no rule matches {}{place}{mid_line}", example(&input));
        let mut warning = Diagnostic::warning("unmatched-input", message);
        if let Some(declared) = condition.declared {
            warning = warning.label(declared, "");
        }
        warning = warning.label(option, "this makes unmatched input an error");
        if dfa
            .row(dfa.run(start, &input))
            .iter()
            .any(|&to| to != StateId::DEAD)
        {
            warning = warning.note("it is matched only as the start of something longer");
        }
        let prefix = condition.declared.map(|_| format!("<{}>", condition.name));
        let class = all_unmatched(subject, within);
        let rule = format!("{}{class}", prefix.unwrap_or_default());
        report.add(warning.help(format!("add a last rule for `{rule}`")));
    }
}

/// A unit that only the default rule matches.
fn unmatched(subject: &Subject, start: StateId, bytes: &[u8]) -> Option<Vec<u8>> {
    let (dfa, default) = (subject.dfa, [RuleId(subject.spec.rules.len() as u32)]);
    let mut search = Search::new([start]);
    while let Some((visit, state)) = search.visit() {
        // Some rule takes each whole unit, so the states that do not accept lie within the first.
        if search.is_root(visit) || !dfa.is_accepting(state) {
            for &byte in bytes {
                search.reach(visit, byte, dfa.step(state, byte));
            }
        } else if dfa.accepts[state.index()] == default {
            return Some(search.input(visit));
        }
    }
    None
}

/// A pattern for every unit that only the default rule matches.
fn all_unmatched(subject: &Subject, start: StateId) -> String {
    let (dfa, default) = (subject.dfa, [RuleId(subject.spec.rules.len() as u32)]);
    let mut all = Units::empty();
    for (units, to) in Decoder::new(dfa, subject.alphabet()).edges(start.0) {
        if dfa.accepts[to as usize] == default {
            all.union(&units);
        }
    }
    if let Some(symbols) = &subject.spec.symbols {
        all = symbols.widen(&all);
    }
    let class = notation::class(&all, subject.alphabet());
    match class.len() > MAX_CLASS_LEN || class == "(?s:.)" {
        true => r".|\n".into(),
        false => class,
    }
}
