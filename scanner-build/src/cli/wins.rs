//! `cargo lex explain --rule`: what one rule really wins, as a pattern, and to whom it loses.

use std::collections::HashMap;

use super::load::Scanner;
use super::terminal::{GOOD, HEADING, Stream};
use crate::action::Form;
use crate::lint::{example, probe};
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::{RuleId, StateId};
use scanner_core::limits::Limits;

/// How many of the rules that it loses to are shown.
const MAX_SHOWN: usize = 5;

pub(super) fn write(scanner: &Scanner, id: RuleId, max_len: usize, out: &mut Stream) {
    out.line(out.paint(HEADING, scanner.rule_name(id)));
    for half in scanner.halves(id).into_iter().rev() {
        write_losses(scanner, half, out);
        write_wins(scanner, half, max_len, out);
    }
}

fn write_wins(scanner: &Scanner, id: RuleId, max_len: usize, out: &mut Stream) {
    let rule = &scanner.spec.rules[id.index()];
    // The places where it wins the same strings are told together.
    let mut groups: Vec<(Dfa, Vec<String>)> = Vec::new();
    let mut by_start = HashMap::new();
    for &condition in &rule.conditions {
        let mut group_of = |start: usize| {
            let start = scanner.dfa.starts[start];
            *by_start.entry(start).or_insert_with(|| {
                let language = won(scanner, start, id);
                let known = groups.iter().position(|group| group.0 == language);
                known.unwrap_or_else(|| {
                    groups.push((language, Vec::new()));
                    groups.len() - 1
                })
            })
        };
        let own: Vec<usize> = rule
            .entries(condition)
            .map(|entry| group_of(entry.index()))
            .collect();
        const MIDDLE: &str = " in the middle of a line";
        const LINE: &str = " at the start of a line";
        const INPUT: &str = " at the start of the input";
        let places: &[&str] = match own[..] {
            [middle, line, first] if middle == line && line == first => &[""],
            [_, line, first] if line == first => &[MIDDLE, LINE],
            [_, _, _] => &[MIDDLE, LINE, INPUT],
            [line, first] if line == first => &[LINE],
            [_, _] => &[LINE, INPUT],
            _ => &[INPUT],
        };
        let name = &scanner.spec.conditions[condition.0].name;
        for (group, place) in own.into_iter().zip(places) {
            groups[group].1.push(format!("`{name}`{place}"));
        }
    }
    let context = if rule.tail.is_some() {
        ", trailing context included"
    } else {
        ""
    };
    for (language, places) in groups {
        let places = places.join(", ")
            + if rule.at_end {
                ", where the input ends,"
            } else {
                ""
            };
        if language.starts[0] == StateId::DEAD {
            out.line(format_args!("in {places} it wins nothing"));
        } else if let Some(pattern) = language.to_pattern(scanner.alphabet(), max_len) {
            out.line(format_args!("in {places} it wins{context}:"));
            out.line(format_args!("  {}", out.paint(GOOD, pattern)));
        } else {
            out.line(format_args!(
                "in {places} it wins more than a pattern of {max_len} bytes can say; see `--max-size`"
            ));
        }
    }
}

/// The language of the matches that `rule` is given from `start`.
fn won(scanner: &Scanner, start: StateId, rule: RuleId) -> Dfa {
    // An empty match is never taken, so the language starts at a copy that does not accept.
    let mut dfa = scanner.dfa.clone();
    let (copy, row) = (StateId(dfa.state_count() as u32), dfa.row(start).to_vec());
    dfa.next.extend(row);
    dfa.accepts.push(Vec::new());
    dfa.select(copy, |rules| {
        rival(scanner, rule, rules).is_none() && rules.contains(&rule)
    })
}

/// The one of `rules`, which all match some text, that keeps it from `id`.
fn rival(scanner: &Scanner, id: RuleId, rules: &[RuleId]) -> Option<RuleId> {
    let keeps = |&other: &RuleId| {
        let rejects = scanner
            .rule(other)
            .is_some_and(|own| scanner.effects.may_use(own.action, Form::Reject));
        other < id && !rejects && scanner.needs_end(other) == scanner.needs_end(id)
    };
    rules.iter().copied().find(keeps)
}

fn write_losses(scanner: &Scanner, id: RuleId, out: &mut Stream) {
    let probe = probe(&scanner.spec.rules[id.index()]);
    let rival = |_, rules: &[RuleId]| rival(scanner, id, rules);
    let findings = scanner
        .dfa
        .probe(&[probe], MAX_SHOWN + 1, rival, &Limits::default());
    let winners = findings
        .iter()
        .flatten()
        .flat_map(|findings| &findings.winners);
    for (index, winner) in winners.enumerate() {
        let (input, rival) = (example(&winner.input), scanner.rule_name(winner.rule));
        match index {
            MAX_SHOWN => out.line("it loses more to other rules"),
            _ => out.line(format_args!("it loses {input} to {rival}")),
        }
    }
}
