//! Nondeterministic automata over bytes, with all edges in one list.

use super::dfa::{Dfa, RuleId, StateId};

/// A move on any byte of `lo..=hi`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub lo: u8,
    pub hi: u8,
    pub to: u32,
}

/// The default state has no way out and accepts nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct State {
    /// Its part of [`Nfa::edges`].
    pub edges: (u32, u32),
    /// Its part of [`Nfa::jumps`].
    pub jumps: (u32, u32),
    pub accept: Option<RuleId>,
}

#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub states: Vec<State>,
    pub edges: Vec<Edge>,
    /// The targets of the moves that read nothing.
    pub jumps: Vec<u32>,
    /// The entry of each rule.
    pub starts: Vec<u32>,
}

impl Nfa {
    /// The automaton of `dfa`, state for state, with the first rule of each accepting one.
    pub fn from_dfa(dfa: &Dfa) -> Self {
        let mut nfa = Self::default();
        nfa.append(dfa, RuleId(0));
        nfa
    }

    /// Adds the states and the starts of `dfa`, with its rules numbered from `first_rule`.
    pub fn append(&mut self, dfa: &Dfa, first_rule: RuleId) {
        let offset = self.states.len() as u32;
        for (state, accepts) in (0..).zip(&dfa.accepts) {
            let mut edges = dfa.edges(StateId(state));
            edges.iter_mut().for_each(|edge| edge.to += offset);
            let state = self.add();
            self.set_edges(state, &edges);
            let accept = accepts.first().map(|rule| RuleId(first_rule.0 + rule.0));
            self.states[state as usize].accept = accept;
        }
        self.starts
            .extend(dfa.starts.iter().map(|start| offset + start.0));
    }

    /// Whether some rule matches all of `input`, by following every path at once.
    pub fn matches(&self, input: &[u8]) -> bool {
        let mut seen = vec![usize::MAX; self.states.len()];
        let mut close = |mut pending: Vec<u32>, at: usize| {
            let mut closure = Vec::new();
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut seen[state as usize], at) != at {
                    closure.push(state);
                    pending.extend(self.jumps_of(state));
                }
            }
            closure
        };
        let mut states = close(self.starts.clone(), 0);
        for (at, byte) in input.iter().enumerate() {
            let edges = states.iter().flat_map(|&state| self.edges_of(state));
            let taken = edges.filter(|edge| (edge.lo..=edge.hi).contains(byte));
            states = close(taken.map(|edge| edge.to).collect(), at + 1);
        }
        (states.iter()).any(|&state| self.states[state as usize].accept.is_some())
    }

    /// Adds a state with no way out yet.
    pub fn add(&mut self) -> u32 {
        self.states.push(State {
            edges: (0, 0),
            jumps: (0, 0),
            accept: None,
        });
        self.states.len() as u32 - 1
    }

    pub fn set_edges(&mut self, state: u32, edges: &[Edge]) {
        let first = self.edges.len() as u32;
        self.edges.extend_from_slice(edges);
        self.states[state as usize].edges = (first, self.edges.len() as u32);
    }

    pub fn set_jumps(&mut self, state: u32, targets: &[u32]) {
        let first = self.jumps.len() as u32;
        self.jumps.extend_from_slice(targets);
        self.states[state as usize].jumps = (first, self.jumps.len() as u32);
    }

    pub fn edges_of(&self, state: u32) -> &[Edge] {
        let (first, end) = self.states[state as usize].edges;
        &self.edges[first as usize..end as usize]
    }

    pub fn jumps_of(&self, state: u32) -> &[u32] {
        let (first, end) = self.states[state as usize].jumps;
        &self.jumps[first as usize..end as usize]
    }
}
