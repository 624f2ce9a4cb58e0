//! Deterministic automata over bytes, as dense tables.

use super::nfa::Edge;

/// A rule's place in the list given to `compile`; the lower one wins a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub u32);

/// A row of [`Dfa::next`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub u32);

/// Two minimal automata are equal exactly when they accept the same strings by the same rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The column of each byte. Columns are numbered in the order of their first bytes.
    pub classes: [u8; 256],
    pub class_count: usize,
    /// A row for each state, a column for each class. Row 0 is [`StateId::DEAD`].
    pub next: Vec<StateId>,
    /// For each state the rules that match, in order, up to the first that cannot reject.
    pub accepts: Vec<Vec<RuleId>>,
    pub starts: Vec<StateId>,
}

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl StateId {
    /// The state that accepts nothing and leads only to itself.
    pub const DEAD: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Dfa {
    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        !self.accepts[state.index()].is_empty()
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.class_count..][..self.class_count]
    }

    pub fn step(&self, state: StateId, byte: u8) -> StateId {
        self.next[state.0 as usize * self.class_count + self.classes[byte as usize] as usize]
    }

    /// The state that `input` leads to.
    pub fn run(&self, from: StateId, input: &[u8]) -> StateId {
        input.iter().fold(from, |at, &byte| self.step(at, byte))
    }

    /// The length and the first rule of the longest match that is not empty.
    pub fn longest_match(&self, mut state: StateId, input: &[u8]) -> Option<(usize, RuleId)> {
        let mut longest = None;
        for (len, &byte) in (1..).zip(input) {
            state = self.step(state, byte);
            if let Some(&rule) = self.accepts[state.index()].first() {
                longest = Some((len, rule));
            }
        }
        longest
    }

    /// The ways out of `state`, as the widest ranges, in order, without those to the dead state.
    pub fn edges(&self, state: StateId) -> Vec<Edge> {
        let row = self.row(state);
        let mut edges = Vec::new();
        let mut byte = 0;
        while byte < 256 {
            let (lo, to) = (byte as u8, row[self.classes[byte] as usize].0);
            while byte < 256 && row[self.classes[byte] as usize].0 == to {
                byte += 1;
            }
            if to != 0 {
                let hi = (byte - 1) as u8;
                edges.push(Edge { lo, hi, to });
            }
        }
        edges
    }
}
