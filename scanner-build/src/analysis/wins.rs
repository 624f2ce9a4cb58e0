//! What one rule really wins, and to whom it loses.

use std::collections::{HashMap, VecDeque};

use super::Scanner;
use crate::action::Form;
use crate::lint::{example, probe};
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::search::sample_bytes;
use scanner_core::automata::{RuleId, StateId};
use scanner_core::limits::Limits;

/// How many of the rules that it loses to are shown.
const MAX_SHOWN: usize = 5;

/// The matches that a rule is given in some places.
pub struct Won {
    /// Such as "`INITIAL` at the start of a line".
    pub places: String,
    /// What to add if `language` holds more than tokens.
    pub context: &'static str,
    /// Unless it is empty.
    pub language: Option<Dfa>,
}

pub fn of(scanner: &Scanner, id: RuleId) -> Vec<Won> {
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
    let end = if rule.at_end {
        ", where the input ends,"
    } else {
        ""
    };
    let won = |(language, places): (Dfa, Vec<String>)| Won {
        places: places.join(", ") + end,
        context,
        language: (language.starts[0] != StateId::DEAD).then_some(language),
    };
    groups.into_iter().map(won).collect()
}

/// Up to `count` members of `language`, the shortest first. They differ in the way that they take
/// through the automaton, and not just in a letter.
pub fn examples(language: &Dfa, count: usize) -> Vec<Vec<u8>> {
    let bytes = sample_bytes(&[language]);
    let mut visits = vec![0; language.state_count()];
    // Each step is kept with the one before it.
    let mut steps: Vec<(Option<usize>, u8)> = Vec::new();
    let mut pending = VecDeque::from([(language.starts[0], None)]);
    let mut found = Vec::new();
    while let Some((state, last)) = pending.pop_front().filter(|_| found.len() < count) {
        if language.is_accepting(state) {
            let way = std::iter::successors(last, |&step: &usize| steps[step].0);
            let mut input: Vec<_> = way.map(|step| steps[step].1).collect();
            input.reverse();
            found.push(input);
        }
        let mut reached = vec![StateId::DEAD];
        for &byte in &bytes {
            let next = language.step(state, byte);
            if !reached.contains(&next) && visits[next.index()] < count {
                reached.push(next);
                visits[next.index()] += 1;
                pending.push_back((next, Some(steps.len())));
                steps.push((last, byte));
            }
        }
    }
    found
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

/// A sentence for each rule that it loses to.
pub fn losses(scanner: &Scanner, id: RuleId, limits: &Limits) -> Vec<String> {
    let probe = probe(&scanner.spec.rules[id.index()]);
    let rival = |_, rules: &[RuleId]| rival(scanner, id, rules);
    let findings = scanner.dfa.probe(&[probe], MAX_SHOWN + 1, rival, limits);
    let winners = findings
        .iter()
        .flatten()
        .flat_map(|findings| &findings.winners);
    let sentences = winners.enumerate().map(|(index, winner)| {
        let (input, rival) = (example(&winner.input), scanner.rule_name(winner.rule));
        match index {
            MAX_SHOWN => "it loses more to other rules".to_owned(),
            _ => format!("it loses {input} to {rival}"),
        }
    });
    sentences.collect()
}
