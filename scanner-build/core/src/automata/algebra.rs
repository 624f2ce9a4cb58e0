//! Operations on languages. A language is a DFA with one start, whose accepting states all hold
//! rule 0. Every result is minimal.

use super::alphabet::Alphabet;
use super::budget::{Budget, Limit};
use super::dfa::{Dfa, RuleId, StateId};
use super::graph::Graph;
use super::nfa::{Edge, Nfa};
use super::regex::{Node, Regex};
use super::search::{Search, sample_bytes};
use super::subset::{self, Classes};
use super::thompson::{Fragments, Link, Thompson};

/// A new language made from the units of another's strings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rearrangement {
    Reversal,
    Prefixes,
    Suffixes,
    Subsequences,
}

impl Nfa {
    /// The subset construction from `kernel`, with every rule reported. It is not minimal.
    pub(crate) fn determinize(&self, kernel: &[u32], budget: &mut Budget) -> Result<Dfa, Limit> {
        let (classes, rejects) = (Classes::of(self, &[]), vec![true; self.starts.len()]);
        subset::determinize(self, &[kernel.to_vec()], &classes, &rejects, budget)
            .map_err(|refusal| refusal.limit)
    }
}

impl Dfa {
    /// The language of the strings from `start` whose accepted rules satisfy `wanted`.
    pub fn select(&self, start: StateId, wanted: impl Fn(&[RuleId]) -> bool) -> Dfa {
        let accept = |rules: &Vec<RuleId>| Vec::from_iter(wanted(rules).then_some(RuleId(0)));
        let selected = Dfa {
            next: self.next.clone(),
            accepts: self.accepts.iter().map(accept).collect(),
            starts: vec![start],
            ..*self
        };
        selected.minimize()
    }

    /// The strings for which `wanted` holds, given whether each language has them. It must not
    /// hold for those that neither has.
    pub(crate) fn combine(
        &self,
        other: &Dfa,
        wanted: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Dfa, Limit> {
        let mut both = Nfa::from_dfa(self);
        both.append(other, RuleId(1));
        both.product(wanted, budget)
    }

    /// A shortest string that one language has and the other lacks.
    pub(crate) fn counter_example(
        &self,
        other: &Dfa,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u8>>, Limit> {
        let bytes = sample_bytes(&[self, other]);
        let mut search = Search::new([(self.starts[0], other.starts[0])]);
        while let Some((visit, (own, others))) = search.visit() {
            if self.is_accepting(own) != other.is_accepting(others) {
                return Ok(Some(search.input(visit)));
            }
            budget.spend(4 * bytes.len(), 16)?;
            for &byte in &bytes {
                search.reach(
                    visit,
                    byte,
                    (self.step(own, byte), other.step(others, byte)),
                );
            }
        }
        Ok(None)
    }

    pub(crate) fn rearranged(
        &self,
        how: Rearrangement,
        alphabet: Alphabet,
        budget: &mut Budget,
    ) -> Result<Dfa, Limit> {
        use Rearrangement::{Prefixes, Reversal, Subsequences, Suffixes};
        let (minimal, limit) = (self.minimize(), budget.limits.nfa_states);
        if minimal.starts[0] == StateId::DEAD {
            return Ok(minimal);
        }
        let graph = Graph::of(&minimal, &[minimal.starts[0].0], alphabet, limit)
            .ok_or(Limit::NfaStates(limit))?;
        let count = graph.states.len();
        let (mut entry, mut exit) = (count, count + 1);
        let nothing = Regex::new(Node::Literal(Vec::new()));
        let mut links = Vec::new();
        let mut link = |from, regex: &Regex, to| {
            let (from, to) = if how == Reversal {
                (to, from)
            } else {
                (from, to)
            };
            let regex = regex.clone();
            links.push(Link { from, regex, to });
        };
        for (from, vertex) in graph.states.iter().enumerate() {
            if from == graph.starts[0] || how == Suffixes {
                link(entry, &nothing, from);
            }
            if !vertex.accepts.is_empty() || how == Prefixes {
                link(from, &nothing, exit);
            }
            for (units, to) in &vertex.edges {
                link(from, &alphabet.regex(units), *to);
                if how == Subsequences {
                    link(from, &nothing, *to);
                }
            }
        }
        if how == Reversal {
            (entry, exit) = (exit, entry);
        }
        let mut fragments = Fragments::default();
        let mut thompson = Thompson::new(&mut fragments, budget);
        thompson.network(count + 2, &links, entry, exit)?;
        let nfa = thompson.nfa;
        Ok(nfa.determinize(&nfa.starts, budget)?.minimize())
    }

    /// Brzozowski's minimisation. The subset construction gives a minimal automaton if its input
    /// is the reverse of a DFA whose states are all reachable, so two reversals do it.
    pub(crate) fn brzozowski(&self, budget: &mut Budget) -> Result<Dfa, Limit> {
        self.backwards(budget)?.backwards(budget)
    }

    /// The same strings with their bytes in the opposite order, by the subset construction alone.
    fn backwards(&self, budget: &mut Budget) -> Result<Dfa, Limit> {
        let states = (0..self.state_count() as u32).map(StateId);
        let mut incoming = vec![Vec::new(); self.state_count()];
        for state in states.clone() {
            for edge in self.edges(state) {
                incoming[edge.to as usize].push(Edge {
                    to: state.0,
                    ..edge
                });
            }
        }
        let mut nfa = Nfa::default();
        for edges in &incoming {
            let state = nfa.add();
            nfa.set_edges(state, edges);
        }
        nfa.states[self.starts[0].index()].accept = Some(RuleId(0));
        nfa.starts.push(0);
        let ends: Vec<u32> = states
            .filter(|&s| self.is_accepting(s))
            .map(|s| s.0)
            .collect();
        nfa.determinize(&ends, budget)
    }
}

impl Nfa {
    /// The strings for which `wanted` holds, given whether each of this automaton's two rules
    /// matches them. The subset construction of two rules that both report is their product.
    pub(super) fn product(
        &self,
        wanted: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Dfa, Limit> {
        let dfa = self.determinize(&self.starts, budget)?;
        budget.spend(5_000 + 10 * dfa.next.len() + 600 * dfa.state_count(), 0)?;
        let has = |rules: &[RuleId], rule| rules.contains(&RuleId(rule));
        Ok(dfa.select(dfa.starts[0], |rules| wanted(has(rules, 0), has(rules, 1))))
    }
}
