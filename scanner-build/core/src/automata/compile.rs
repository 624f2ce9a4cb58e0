//! From rules to one DFA: words through tries, all else through an NFA and its subsets.

use super::budget::{Budget, Limit, TooLarge};
use super::dfa::{Dfa, RuleId};
use super::nfa::Nfa;
use super::regex::Regex;
use super::subset::{self, Classes};
use super::thompson::{Fragments, Thompson};
use super::trie::{Tries, Word};
use crate::limits::Limits;

#[derive(Clone, Debug)]
pub struct Rule {
    pub regex: Regex,
    /// Whether it may pass a match on, so that the rules behind it matter too.
    pub rejects: bool,
}

/// Builds a DFA with one start state for each list of active rules in `starts`.
///
/// The result is not minimal, and may hold states that no start reaches. A start state accepts
/// if one of its rules matches the empty string.
pub fn compile(rules: &[Rule], starts: &[Vec<RuleId>], limits: &Limits) -> Result<Dfa, TooLarge> {
    let mut budget = Budget::new(limits);
    let (groups, group_count) = group_by_starts(rules.len(), starts);
    let mut tries = Tries::new(group_count);
    let mut is_words = vec![false; rules.len()];
    let for_words = &mut Budget::for_words(limits);
    let nfa = build_nfa(rules, &mut budget, |rule| {
        let mut words = Vec::new();
        is_words[rule.index()] = Word::gather(&rules[rule.index()].regex, &mut words, for_words)?;
        if is_words[rule.index()] {
            tries.add(groups[rule.index()], rule, &words, for_words)?;
        }
        Ok(is_words[rule.index()])
    })?;

    let (mut entries, mut roots) = (Vec::new(), Vec::new());
    let mut last_start = vec![usize::MAX; group_count];
    for (start, active) in starts.iter().enumerate() {
        let (mut own_entries, mut own_roots) = (Vec::new(), Vec::new());
        for rule in active {
            let group = groups[rule.index()];
            if !is_words[rule.index()] {
                own_entries.push(nfa.starts[rule.index()]);
            } else if std::mem::replace(&mut last_start[group as usize], start) != start {
                own_roots.push(group);
            }
        }
        entries.push(own_entries);
        roots.push(own_roots);
    }

    let rejects: Vec<bool> = rules.iter().map(|rule| rule.rejects).collect();
    let classes = Classes::of(&nfa, &tries.bytes());
    let mut dfa = subset::determinize(&nfa, &entries, &classes, &rejects, &mut budget)?;
    tries.lay_over(&mut dfa, &roots, &rejects, for_words)?;
    Ok(dfa)
}

/// Thompson's automaton for all of `rules`, words included.
pub fn thompson(rules: &[Rule], limits: &Limits) -> Result<Nfa, TooLarge> {
    build_nfa(rules, &mut Budget::new(limits), |_| Ok(false))
}

/// The NFA of the rules that `take` leaves. A refusal names the rule that cost the most.
fn build_nfa(
    rules: &[Rule],
    budget: &mut Budget,
    mut take: impl FnMut(RuleId) -> Result<bool, Limit>,
) -> Result<Nfa, TooLarge> {
    let mut fragments = Fragments::default();
    let mut thompson = Thompson::new(&mut fragments, budget);
    let mut dearest = (0, RuleId(0));
    for (id, rule) in (0..).map(RuleId).zip(rules) {
        let before = thompson.budget.steps_left();
        let outcome = take(id).and_then(|taken| {
            if taken {
                thompson.skip_rule();
                return Ok(());
            }
            thompson.rule(&rule.regex)
        });
        dearest = dearest.max((before - thompson.budget.steps_left(), id));
        outcome.map_err(|limit| match limit {
            // Only an intersection or a difference within this very rule makes DFA states here.
            Limit::DfaStates(_) => TooLarge { rule: id, limit },
            _ => TooLarge {
                rule: dearest.1,
                limit,
            },
        })?;
    }
    Ok(thompson.nfa)
}

/// Gives rules one number if they are active in the same starts, and tells how many numbers there
/// are. Words that many conditions share are then built once.
fn group_by_starts(rule_count: usize, starts: &[Vec<RuleId>]) -> (Vec<u32>, usize) {
    let mut groups = vec![0u32; rule_count];
    // For each group, the last start that took rules from it, and the group they went to.
    let mut moved = vec![(usize::MAX, 0u32)];
    for (start, active) in starts.iter().enumerate() {
        for rule in active {
            let group = &mut groups[rule.index()];
            if moved[*group as usize].0 != start {
                moved[*group as usize] = (start, moved.len() as u32);
                moved.push((start, moved.len() as u32));
            }
            *group = moved[*group as usize].1;
        }
    }
    (groups, moved.len())
}
