//! From rules to *verdicts*: what the runtime does when a match ends in a state.

use std::collections::HashMap;

use scanner_rt::internal::Verdict;

use super::machine::Machine;
use super::split::Split;
use crate::action::{Effects, Form, Program};
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::{RuleId, TooLarge};
use scanner_core::limits::Limits;
use scanner_core::spec::Spec;

/// A match that must first have its trailing context cut off, be noted for its captures, or be
/// prepared for `REJECT`.
pub(crate) struct Outcome {
    pub action: usize,
    pub split: Split,
    /// If the action can reject: the number of the next verdict for the same text.
    pub rejected: Option<usize>,
}

/// Gives the states of `dfa`, the automaton of the rules, their verdicts, and merges those that no
/// longer differ.
pub(super) fn label(
    spec: &Spec,
    effects: &Effects,
    program: &Program,
    dfa: &Dfa,
    limits: &Limits,
) -> Result<(Machine, Vec<Outcome>), TooLarge> {
    let mut splits = Vec::new();
    for (id, rule) in (0..).map(RuleId).zip(&spec.rules) {
        let split = |tail| Split::of(spec, [&rule.head, tail], rule.lengths, limits);
        let split = rule.tail.as_ref().map(split).transpose();
        splits.push(split.map_err(|refusal| TooLarge {
            rule: id,
            ..refusal
        })?);
    }
    splits.push(None);

    let actions = program.actions.len();
    let mut outcomes = Vec::new();
    let mut known = HashMap::new();
    let mut verdict = |behind: usize, rule: &RuleId| {
        let action = program.of_rule[rule.index()];
        let split = &splits[rule.index()];
        let own = spec.rules.get(rule.index());
        let rejects = own.is_some_and(|own| effects.may_use(own.action, Form::Reject));
        if split.is_none() && !rejects && program.actions[action].rule.is_none() {
            return Verdict::Action(action).number(actions);
        }
        *known
            .entry((*rule, rejects.then_some(behind)))
            .or_insert_with(|| {
                outcomes.push(Outcome {
                    action,
                    split: split.clone().unwrap_or(Split::Tail(0)),
                    rejected: rejects.then_some(behind),
                });
                Verdict::Outcome(outcomes.len() - 1).number(actions)
            })
    };
    let mut labelled = match &spec.symbols {
        Some(symbols) => symbols.respell(dfa),
        None => dfa.clone(),
    };
    let mut pairs = Vec::new();
    let mut labels = HashMap::new();
    for rules in labelled
        .accepts
        .iter_mut()
        .filter(|rules| !rules.is_empty())
    {
        let is_at_end = |rule: &RuleId| spec.rules.get(rule.index()).is_some_and(|own| own.at_end);
        let (at_end, plain) = rules.split_at(rules.partition_point(is_at_end));
        let plain = plain.iter().rfold(0, &mut verdict);
        let at_end = if at_end.is_empty() {
            0
        } else {
            at_end.iter().rfold(plain, &mut verdict)
        };
        let label = *labels.entry([plain, at_end]).or_insert_with(|| {
            pairs.push([plain, at_end].map(|number| Verdict::numbered(number, actions)));
            pairs.len() - 1
        });
        rules.truncate(1);
        rules[0] = RuleId(label as u32);
    }
    let verdict = |label: RuleId| pairs[label.index()];
    Ok((Machine::of(spec, &labelled, verdict), outcomes))
}
