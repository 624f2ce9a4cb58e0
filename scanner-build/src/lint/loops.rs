//! Rules that read nothing and leave the scanner where they will match again.
//!
//! A rule stalls if it gives all back with `yyless(0)`, or if its token is empty, as that of
//! `a*/b` is on `b`. That is fine when it changes the condition, so the stalls are followed on an
//! example input, and only a round that comes back to its start is reported.

use std::collections::{HashMap, HashSet};

use scanner_rt::internal::Entry;

use super::{Subject, example};
use crate::action::{Form, Switch};
use scanner_core::automata::probe::{Probe, Winner};
use scanner_core::automata::regex::{Node, Regex};
use scanner_core::automata::{self, RuleId};
use scanner_core::diagnostic::{Diagnostic, Report};
use scanner_core::spec::{ConditionId, Rule};

/// The forms by which an action can get out of a loop unseen.
const WAYS_OUT: [Form; 9] = [
    Form::Bump,
    Form::Pop,
    Form::Input,
    Form::Unput,
    Form::Reject,
    Form::Terminate,
    Form::SetBol,
    Form::PushBuffer,
    Form::PopBuffer,
];

struct Stall {
    /// The matches after which it has read nothing.
    on: Regex,
    /// The condition that it always enters, if any.
    enters: Option<ConditionId>,
}

pub(super) fn check(subject: &Subject, report: &mut Report) {
    let rules = &subject.spec.rules;
    let stall = |(id, rule)| Some((RuleId(id), stall(subject, rule)?));
    let stalls: HashMap<RuleId, Stall> = (0..).zip(rules).filter_map(stall).collect();
    let conditions = |id: &RuleId| rules[id.index()].conditions.iter().copied();
    let stalling: HashSet<ConditionId> = stalls.keys().flat_map(conditions).collect();
    let (mut probes, mut owners) = (Vec::new(), Vec::new());
    let ids = (0..rules.len() as u32).map(RuleId);
    for (id, stall) in ids.filter_map(|id| stalls.get_key_value(&id)) {
        for condition in conditions(id).filter(|&c| stalling.contains(&stall.enters.unwrap_or(c))) {
            let starts = rules[id.index()]
                .entries(condition)
                .map(Entry::index)
                .collect();
            let regex = stall.on.clone();
            probes.push(Probe { regex, starts });
            owners.push(*id);
        }
    }
    if probes.is_empty() {
        return;
    }
    let own =
        |probe: usize, rules: &[RuleId]| rules.first().copied().filter(|&r| r == owners[probe]);
    let findings = subject.dfa.probe(&probes, 1, own, subject.limits);
    let mut reported = HashSet::new();
    for first in findings
        .iter()
        .flatten()
        .flat_map(|findings| &findings.winners)
    {
        if !reported.contains(&first.rule)
            && let Some(round) = round(subject, &stalls, first)
        {
            report.add(warning(subject, first, &round));
            reported.extend(round.into_iter().map(|(rule, _)| rule));
        }
    }
}

fn stall(subject: &Subject, rule: &Rule) -> Option<Stall> {
    let (effects, effect) = (subject.effects, &subject.effects.actions[rule.action.0]);
    let on = match &rule.tail {
        _ if rule.at_end => return None,
        // After `yymore`, that gives back earlier text too, which other rules may take.
        _ if effect.keeps == Some(0) && !effects.uses(Form::More) => rule.whole(),
        Some(tail) if rule.head.matches_empty() => {
            let nothing = Regex::new(Node::Literal(Vec::new()));
            let something = Regex::new(Node::Difference(rule.head.clone(), nothing));
            let advancing = Regex::new(Node::Concat(vec![something, tail.clone()]));
            Regex::new(Node::Difference(tail.clone(), advancing))
        }
        _ => return None,
    };
    let switches_unseen = !effects.before.switches.is_empty()
        || (effect.calls_helper || effects.before.calls_helper || effect.returns)
            && !effects.elsewhere.switches.is_empty();
    if switches_unseen
        || effect.is_unread
        || WAYS_OUT
            .iter()
            .any(|&form| effects.may_use(rule.action, form))
    {
        return None;
    }
    let mut enters = None;
    for switch in &effect.switches {
        match *switch {
            (Switch::Begin(Some(to)) | Switch::Push(Some(to)), true) => enters = Some(to),
            _ => return None,
        }
    }
    Some(Stall { on, enters })
}

/// The rules that take turns for ever on the input of `first`, each with its condition.
fn round(
    subject: &Subject,
    stalls: &HashMap<RuleId, Stall>,
    first: &Winner,
) -> Option<Vec<(RuleId, ConditionId)>> {
    let dfa = subject.dfa;
    let entry = Entry::at(first.start);
    let home = ConditionId(entry.condition);
    let mut round = vec![(first.rule, home)];
    let mut condition = stalls[&first.rule].enters.unwrap_or(home);
    while round.iter().all(|&(_, seen)| seen != condition) {
        let start = dfa.starts[Entry {
            condition: condition.0,
            ..entry
        }
        .index()];
        let (len, rule) = dfa.longest_match(start, &first.input)?;
        let stall = stalls.get(&rule)?;
        let (regex, rejects) = (stall.on.clone(), false);
        let nfa = automata::thompson(&[automata::Rule { regex, rejects }], subject.limits).ok()?;
        if !nfa.matches(&first.input[..len]) {
            return None;
        }
        round.push((rule, condition));
        condition = stall.enters.unwrap_or(condition);
    }
    (condition == home).then_some(round)
}

fn warning(subject: &Subject, first: &Winner, round: &[(RuleId, ConditionId)]) -> Diagnostic {
    let message = format!("this rule loops for ever on {}", example(&first.input));
    let mut warning = Diagnostic::warning("endless-loop", message);
    let gives_back = |rule: &Rule| subject.effects.actions[rule.action.0].keeps == Some(0);
    for &(id, condition) in round {
        let rule = &subject.spec.rules[id.index()];
        let how = match gives_back(rule) {
            true => "`yyless(0)` gives back all that it matched",
            false => "its token is empty",
        };
        warning = warning.label(rule.span, format!("{how}{}", subject.place(condition)));
    }
    warning.help(match round.len() {
        1 if gives_back(&subject.spec.rules[first.rule.index()]) => {
            "keep some of the match, or enter another condition"
        }
        1 => {
            "make the part before the trailing context match something, or enter another condition"
        }
        _ => "these rules hand the input round: one of them must keep some of it",
    })
}
