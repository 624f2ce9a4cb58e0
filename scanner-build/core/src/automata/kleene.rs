//! From a DFA back to a pattern: Kleene's construction, by state elimination.
//!
//! Edges carry patterns. To remove a state with the loop `l`, each way in `i` and way out `o` are
//! joined by an edge `il*o`. What is left at last is one edge from a new entry to a new exit. The
//! order decides the size, so the state whose removal copies the least text goes first.
//!
//! No build script needs this. All of it is `#[inline]`, so it is compiled only where it is called.

use std::collections::{BTreeMap, BTreeSet};

use super::alphabet::{Alphabet, Units};
use super::dfa::Dfa;
use super::graph::Graph;
use super::notation;
use super::term::{Term, Terms, concat, depth, size};

/// Brackets nest no deeper than this, so that the pattern can be parsed again.
const MAX_DEPTH: usize = 64;

impl Dfa {
    /// A pattern for what the first start accepts, unless that takes more than `max_len` bytes.
    #[inline]
    pub fn to_pattern(&self, alphabet: Alphabet, max_len: usize) -> Option<String> {
        let minimal = self.select(self.starts[0], |rules| !rules.is_empty());
        // A count lets a short pattern have many states, but there must be some bound on the work.
        let graph = Graph::of(
            &minimal,
            &[minimal.starts[0].0],
            alphabet,
            max_len.max(10_000),
        )?;
        let (terms, count) = (Terms(alphabet), graph.states.len());
        let (entry, exit) = (count, count + 1);
        let mut network = Network {
            terms,
            outgoing: vec![BTreeMap::new(); count + 2],
            incoming: vec![BTreeSet::new(); count + 2],
        };
        network.add(entry, graph.starts[0], Term::new());
        // Naming a large class is slow, and the same few come again and again.
        let mut classes = BTreeMap::new();
        for (from, vertex) in graph.states.iter().enumerate() {
            for (units, to) in &vertex.edges {
                let class = classes.entry(units.ranges());
                let class = class.or_insert_with(|| terms.class(units.clone()));
                network.add(from, *to, class.clone());
            }
            if !vertex.accepts.is_empty() {
                network.add(from, exit, Term::new());
            }
        }
        network.eliminate_below(count, max_len)?;
        let text = match network.outgoing[entry].get(&exit) {
            Some(term) => terms.write(term),
            None => notation::class(&Units::empty(), alphabet),
        };
        (text.len() <= max_len).then_some(text)
    }
}

struct Network {
    terms: Terms,
    outgoing: Vec<BTreeMap<usize, Term>>,
    /// The other states with an edge to each.
    incoming: Vec<BTreeSet<usize>>,
}

impl Network {
    #[inline]
    fn add(&mut self, from: usize, to: usize, mut term: Term) -> &Term {
        if let Some(known) = self.outgoing[from].remove(&to) {
            term = self.terms.union(&known, &term);
        }
        if from != to {
            self.incoming[to].insert(from);
        }
        self.outgoing[from].entry(to).or_insert(term)
    }

    /// Removes the first `count` states, or gives up once the text has far outgrown `max_len`.
    #[inline]
    fn eliminate_below(&mut self, count: usize, max_len: usize) -> Option<()> {
        // Edges shrink a little when they merge, so they get some room.
        let max_edge = max_len.saturating_mul(2).max(100);
        let mut allowance = max_len.saturating_mul(100).max(10_000_000);
        // Later states go first in a tie, so that patterns are factored from the left.
        let entry = |state: usize, cost: usize| (cost, count - state);
        let mut costs: Vec<usize> = (0..count).map(|state| self.cost(state)).collect();
        let mut queue: BTreeSet<_> = (0..count).map(|s| entry(s, costs[s])).collect();
        while let Some((_, from_end)) = queue.pop_first() {
            let state = count - from_end;
            let mut outgoing = std::mem::take(&mut self.outgoing[state]);
            let incoming = std::mem::take(&mut self.incoming[state]);
            let around = self.terms.star(outgoing.remove(&state).unwrap_or_default());
            for to in outgoing.keys() {
                self.incoming[*to].remove(&state);
            }
            for &from in &incoming {
                let way_in = concat(&self.outgoing[from].remove(&state)?, &around);
                for (&to, way_out) in &outgoing {
                    let edge = self.add(from, to, concat(&way_in, way_out));
                    allowance = allowance.checked_sub(20 + size(edge))?;
                    if size(edge) > max_edge || depth(edge) > MAX_DEPTH {
                        return None;
                    }
                }
            }
            for &other in incoming.iter().chain(outgoing.keys()) {
                if other < count {
                    queue.remove(&entry(other, costs[other]));
                    costs[other] = self.cost(other);
                    queue.insert(entry(other, costs[other]));
                }
            }
        }
        Some(())
    }

    /// How much text the removal of `state` would add.
    #[inline]
    fn cost(&self, state: usize) -> usize {
        let (incoming, outgoing) = (&self.incoming[state], &self.outgoing[state]);
        let around = outgoing.get(&state).map(|term| size(term));
        let (ins, outs) = (
            incoming.len(),
            outgoing.len() - usize::from(around.is_some()),
        );
        let copies = |len: usize, uses: usize| len * uses.saturating_sub(1);
        let way_in = |&from: &usize| size(&self.outgoing[from][&state]);
        let around = around.unwrap_or(0);
        let ways_out = outgoing.values().map(|term| size(term)).sum::<usize>() - around;
        // A state with one way out copies no way in, so its many sources need not be read.
        let ways_in = if outs > 1 {
            incoming.iter().map(way_in).sum()
        } else {
            0
        };
        copies(ways_in, outs) + copies(ways_out, ins) + copies(around, ins * outs)
    }
}
