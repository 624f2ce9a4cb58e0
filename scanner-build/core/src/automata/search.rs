//! Breadth-first search over inputs, which is where every shortest example comes from.
//!
//! The caller says what a state is and where each byte leads. States come back in the order of
//! their shortest inputs, and among inputs of one length the more readable comes first.

use std::collections::HashSet;
use std::hash::Hash;

use super::dfa::Dfa;

/// A state's place in the order of discovery.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Visit(usize);

pub struct Search<S> {
    found: Vec<Found<S>>,
    seen: HashSet<S>,
    done: usize,
}

struct Found<S> {
    state: S,
    root: usize,
    from: Option<(Visit, u8)>,
}

impl<S: Clone + Eq + Hash> Search<S> {
    /// Each root comes back first with the empty input, and again if a longer one leads to it.
    /// Of equal roots only the first is searched.
    pub fn new(roots: impl IntoIterator<Item = S>) -> Self {
        let mut distinct = HashSet::new();
        let roots = roots.into_iter().enumerate();
        let roots = roots.filter(|(_, state)| distinct.insert(state.clone()));
        let from = None;
        Self {
            found: roots
                .map(|(root, state)| Found { state, root, from })
                .collect(),
            seen: HashSet::new(),
            done: 0,
        }
    }

    /// The next state whose successors have yet to be given to [`Search::reach`].
    pub fn visit(&mut self) -> Option<(Visit, S)> {
        let state = self.found.get(self.done)?.state.clone();
        self.done += 1;
        Some((Visit(self.done - 1), state))
    }

    pub fn reach(&mut self, from: Visit, byte: u8, state: S) {
        if self.seen.insert(state.clone()) {
            let (root, from) = (self.found[from.0].root, Some((from, byte)));
            self.found.push(Found { state, root, from });
        }
    }

    /// Whether the input of `visit` is empty.
    pub fn is_root(&self, visit: Visit) -> bool {
        self.found[visit.0].from.is_none()
    }

    /// The index of the root at which the input of `visit` begins.
    pub fn root(&self, visit: Visit) -> usize {
        self.found[visit.0].root
    }

    pub fn input(&self, mut visit: Visit) -> Vec<u8> {
        let mut input = Vec::new();
        while let Some((from, byte)) = self.found[visit.0].from {
            input.push(byte);
            visit = from;
        }
        input.reverse();
        input
    }
}

/// One byte for each set of bytes that none of `dfas` tells apart, the most readable first.
pub fn sample_bytes(dfas: &[&Dfa]) -> Vec<u8> {
    let visible = [b'a'..=b'z', b'A'..=b'Z', b'0'..=b'9', b'!'..=b'~'];
    // Where any character outside ASCII will do, these make it `é`.
    let readable = visible.into_iter().flatten().chain(" \n\té".bytes());
    let mut seen = HashSet::new();
    let columns = |byte: u8| dfas.iter().map(move |dfa| dfa.classes[byte as usize]);
    (readable.chain(0..=255))
        .filter(|&byte| seen.insert(columns(byte).collect::<Vec<u8>>()))
        .collect()
}
