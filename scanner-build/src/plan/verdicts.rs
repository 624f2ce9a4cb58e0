//! From rules to *verdicts*: what the runtime does when a match ends in a state.
//!
//! With `n` actions, verdicts `1..=n` just run one. Later verdicts are [`Outcome`]s, which first
//! cut off trailing context or prepare for `REJECT`. Verdict 0 is no match.

use std::collections::HashMap;

use super::Rules;
use super::table::Table;
use crate::action::Program;
use crate::automata::dfa::Dfa;
use crate::automata::{self, Rule, RuleId, StateId, TooLarge};
use crate::limits::Limits;
use crate::spec::Spec;

pub(crate) struct Outcome {
    pub action: usize,
    pub split: Split,
    /// If the action can reject: the next verdict for the same text.
    pub rejected: Option<usize>,
}

/// Where a match ends and its trailing context starts.
#[derive(Clone)]
pub(crate) enum Split {
    Head(usize),
    Tail(usize),
    /// By an automaton with one start for the head, and one for the tail backwards.
    Search(std::rc::Rc<Table>),
}

/// A minimal automaton whose states have verdicts.
pub(super) struct Machine {
    pub dfa: Dfa,
    pub verdicts: Vec<usize>,
    actions: usize,
}

pub(super) struct Verdicts<'a> {
    pub outcomes: Vec<Outcome>,
    program: &'a Program,
    rules: &'a Rules,
    splits: Vec<Option<Split>>,
    /// The verdict for a rule that has this verdict behind it.
    known: HashMap<(RuleId, usize), usize>,
}

impl Machine {
    /// The action of a match that ends in `state`, if running it is all there is to do.
    pub fn action(&self, state: StateId) -> Option<usize> {
        self.verdicts[state.index()]
            .checked_sub(1)
            .filter(|&action| action < self.actions)
    }

    pub fn accepts(&self, state: StateId) -> bool {
        self.verdicts[state.index()] != 0
    }

    /// `dfa`, where the first rule of a state is its verdict plus `offset`.
    fn new(dfa: Dfa, offset: usize, actions: usize) -> Self {
        let verdict = |rules: &Vec<RuleId>| rules.first().map_or(0, |rule| rule.index() + offset);
        Self {
            verdicts: dfa.accepts.iter().map(verdict).collect(),
            dfa,
            actions,
        }
    }
}

impl<'a> Verdicts<'a> {
    pub fn new(
        spec: &Spec,
        program: &'a Program,
        rules: &'a Rules,
        limits: &Limits,
    ) -> Result<Self, TooLarge> {
        let mut splits = Vec::new();
        for (id, rule) in (0..).map(RuleId).zip(&spec.rules) {
            let Some(tail) = &rule.tail else {
                splits.push(None);
                continue;
            };
            splits.push(Some(match (rule.head.fixed_len(), tail.fixed_len()) {
                (_, Some(len)) => Split::Tail(len),
                (Some(len), _) => Split::Head(len),
                _ => {
                    let parts = [rule.head.clone(), tail.reversed()];
                    let parts = parts.map(|regex| Rule {
                        regex,
                        rejects: false,
                    });
                    let dfa =
                        automata::compile(&parts, &[vec![RuleId(0)], vec![RuleId(1)]], limits)
                            .map_err(|refusal| TooLarge {
                                rule: id,
                                ..refusal
                            })?;
                    Split::Search(Table::of(&Machine::new(dfa.minimize(), 1, 2)).into())
                }
            }));
        }
        splits.push(None);
        Ok(Self {
            outcomes: Vec::new(),
            program,
            rules,
            splits,
            known: HashMap::new(),
        })
    }

    /// Gives the states of `dfa` their verdicts, and merges those that no longer differ.
    pub fn label(&mut self, dfa: &Dfa) -> Machine {
        let mut labelled = dfa.clone();
        for rules in labelled
            .accepts
            .iter_mut()
            .filter(|rules| !rules.is_empty())
        {
            let verdict = rules
                .iter()
                .rfold(0, |behind, &rule| self.verdict(rule, behind));
            rules.truncate(1);
            rules[0] = RuleId(verdict as u32);
        }
        Machine::new(labelled.minimize(), 0, self.program.actions.len())
    }

    fn verdict(&mut self, rule: RuleId, behind: usize) -> usize {
        let (action, split) = (
            self.program.of_rule[rule.index()],
            &self.splits[rule.index()],
        );
        let rejects = self.rules.rules[rule.index()].rejects;
        if split.is_none() && !rejects {
            return action + 1;
        }
        *self.known.entry((rule, behind)).or_insert_with(|| {
            let split = split.clone().unwrap_or(Split::Tail(0));
            self.outcomes.push(Outcome {
                action,
                split,
                rejected: rejects.then_some(behind),
            });
            self.program.actions.len() + self.outcomes.len()
        })
    }
}
