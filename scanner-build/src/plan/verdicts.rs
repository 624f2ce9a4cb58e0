//! From rules to *verdicts*: what the runtime does when a match ends in a state.

use std::collections::HashMap;

use scanner_rt::internal::Verdict;

use super::machine::Machine;
use super::split::Split;
use crate::action::Program;
use crate::automata::dfa::Dfa;
use crate::automata::{Rule, RuleId, TooLarge};
use crate::limits::Limits;
use crate::spec::Spec;

/// A match that must first have its trailing context cut off, or be prepared for `REJECT`.
pub(crate) struct Outcome {
    pub action: usize,
    pub split: Split,
    /// If the action can reject: the number of the next verdict for the same text.
    pub rejected: Option<usize>,
}

/// Gives the states of `dfa`, the automaton of `rules`, their verdicts, and merges those that no
/// longer differ.
pub(super) fn label(
    spec: &Spec,
    program: &Program,
    rules: &[Rule],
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
        let rejects = rules[rule.index()].rejects;
        if split.is_none() && !rejects {
            return Verdict::Action(action).number(actions);
        }
        *known.entry((*rule, behind)).or_insert_with(|| {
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
    for rules in labelled
        .accepts
        .iter_mut()
        .filter(|rules| !rules.is_empty())
    {
        let number = rules.iter().rfold(0, &mut verdict);
        rules.truncate(1);
        rules[0] = RuleId(number as u32);
    }
    let verdict = |label: RuleId| Verdict::numbered(label.index(), actions);
    Ok((Machine::of(spec, &labelled, verdict), outcomes))
}
