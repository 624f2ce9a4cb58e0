//! Rules that never win: earlier ones take all that they match, or they match nothing.

use std::collections::HashSet;

use scanner_rt::internal::Entry;

use super::{Subject, example, probe};
use scanner_core::automata::probe::{Findings, Probe};
use scanner_core::automata::{RuleId, StateId};
use scanner_core::diagnostic::{Diagnostic, Report};
use scanner_core::spec::{ConditionId, Rule};

/// How many of the rules that hide one are shown.
const MAX_SHOWN: usize = 3;

pub(super) fn check(subject: &Subject, report: &mut Report) {
    let wins = winning(subject);
    // A rule that may also end with the input is two, and one of them is enough.
    let rules = subject.spec.rules.iter().zip(wins);
    let ends = subject.spec.rules.iter().take_while(|rule| rule.at_end);
    let ends: HashSet<_> = ends.map(|rule| rule.span).collect();
    let losers: Vec<&Rule> = rules
        .filter_map(|(rule, wins)| (!wins && !ends.contains(&rule.span)).then_some(rule))
        .collect();
    if losers.is_empty() {
        return;
    }
    let probes: Vec<Probe> = losers.iter().copied().map(probe).collect();
    // Of the rules that accept, only the last keeps the match from those behind it.
    let hider = |_, rules: &[RuleId]| rules.last().copied();
    let findings = subject
        .dfa
        .probe(&probes, MAX_SHOWN + 1, hider, subject.limits);
    for (index, rule) in losers.into_iter().enumerate() {
        report.add(match findings.as_ref().map(|all| &all[index]) {
            Ok(findings) if findings.winners.is_empty() => matches_nothing(rule, findings),
            Ok(findings) => hidden(subject, rule, findings),
            // The examples would cost too much, but the warning stands without them.
            Err(_) => never_matches(rule),
        });
    }
}

/// For each rule, whether it is given some match that is not empty.
fn winning(subject: &Subject) -> Vec<bool> {
    let dfa = subject.dfa;
    let mut entered = vec![true; dfa.state_count()];
    // A move leads to every state but the starts, and those only matter if they accept.
    if dfa.starts.iter().any(|&start| dfa.is_accepting(start)) {
        entered.fill(false);
        dfa.next
            .iter()
            .for_each(|to: &StateId| entered[to.index()] = true);
    }
    let mut wins = vec![false; subject.spec.rules.len() + 1];
    for (rules, _) in dfa.accepts.iter().zip(entered).filter(|state| state.1) {
        rules.iter().for_each(|rule| wins[rule.index()] = true);
    }
    wins
}

fn never_matches(rule: &Rule) -> Diagnostic {
    Diagnostic::warning("unreachable-rule", "this rule can never match").label(rule.span, "")
}

fn hidden(subject: &Subject, rule: &Rule, findings: &Findings) -> Diagnostic {
    let (source, rules) = (subject.source, &subject.spec.rules);
    let mut warning = never_matches(rule);
    for winner in findings.winners.iter().take(MAX_SHOWN) {
        let place = match rule.conditions.len() {
            1 => String::new(),
            _ if rules[winner.rule.index()].conditions == rule.conditions => String::new(),
            _ => subject.place(ConditionId(Entry::at(winner.start).condition)),
        };
        let input = example(&winner.input);
        let text = format!("this rule also matches {input}{place}, and comes first");
        warning = warning.label(rules[winner.rule.index()].span, text);
    }
    if findings.winners.len() > MAX_SHOWN {
        warning = warning.note("other earlier rules take the rest of what it matches");
    }
    let hiders = findings
        .winners
        .iter()
        .map(|winner| rules[winner.rule.index()].span);
    let first = hiders.min().unwrap_or(rule.span);
    let line = source.cite(first.start);
    warning.help(match findings.winners.len() {
        1 if source.slice(first) == source.slice(rule.span) => {
            format!("{line} has the same pattern: remove one of the two")
        }
        1 => format!("move it above {line}"),
        _ => format!("remove it, or move it above {line}"),
    })
}

fn matches_nothing(rule: &Rule, findings: &Findings) -> Diagnostic {
    let (message, note) = match findings.matches_empty {
        true => (
            "this pattern matches only the empty string",
            "an empty match is never taken",
        ),
        false => (
            "this pattern matches nothing",
            "a class, a difference or an intersection in it is empty",
        ),
    };
    let warning = Diagnostic::warning("empty-pattern", message).label(rule.span, "");
    warning
        .note(note)
        .help("correct the pattern, or remove the rule")
}
