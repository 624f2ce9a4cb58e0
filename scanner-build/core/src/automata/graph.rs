//! An automaton as its author thinks of it: one edge for a whole class of units, and no states in
//! the middle of a character. Pictures, patterns and operations on characters all start here.

use std::collections::HashMap;
use std::rc::Rc;

use super::alphabet::{Alphabet, Units, units};
use super::dfa::{Dfa, RuleId, StateId};
use super::nfa::{Edge, Nfa};
use crate::sort;

/// States are numbered breadth-first from the starts, which reach them all.
pub struct Graph {
    pub states: Vec<Vertex>,
    pub starts: Vec<usize>,
}

pub struct Vertex {
    /// At most one for each target, in the order of their first units.
    pub edges: Vec<(Units, usize)>,
    pub jumps: Vec<usize>,
    pub accepts: Vec<RuleId>,
}

/// An automaton over bytes, of either kind.
pub trait Automaton {
    fn edges(&self, state: u32) -> Vec<Edge>;
    fn jumps(&self, state: u32) -> &[u32];
    fn accepts(&self, state: u32) -> &[RuleId];
}

/// Reads the moves on whole units out of an automaton over bytes.
pub struct Decoder<'a> {
    automaton: &'a dyn Automaton,
    alphabet: Alphabet,
    /// By state and number of bytes still to come.
    endings: HashMap<(u32, usize), Rc<[Run]>>,
}

/// The values `lo..=hi` all lead to the state `to`.
#[derive(Clone, Copy)]
struct Run {
    lo: u32,
    hi: u32,
    to: u32,
}

impl Graph {
    /// The part of `automaton` that `starts` reach, unless it has more than `max_states`.
    pub fn of(
        automaton: &dyn Automaton,
        starts: &[u32],
        alphabet: Alphabet,
        max_states: usize,
    ) -> Option<Self> {
        let mut decoder = Decoder::new(automaton, alphabet);
        let mut numbers = HashMap::new();
        let mut origins = Vec::new();
        let mut number = |state: u32, origins: &mut Vec<u32>| {
            *numbers.entry(state).or_insert_with(|| {
                origins.push(state);
                origins.len() - 1
            })
        };
        let starts = starts.iter().map(|&s| number(s, &mut origins)).collect();
        let mut states = Vec::new();
        while let Some(&origin) = origins.get(states.len()) {
            if origins.len() > max_states {
                return None;
            }
            let (edges, jumps) = (decoder.edges(origin), automaton.jumps(origin));
            let renumber = |(units, to)| (units, number(to, &mut origins));
            states.push(Vertex {
                edges: edges.into_iter().map(renumber).collect(),
                jumps: jumps.iter().map(|&to| number(to, &mut origins)).collect(),
                accepts: automaton.accepts(origin).to_vec(),
            });
        }
        Some(Self { states, starts })
    }
}

impl<'a> Decoder<'a> {
    /// For text, `automaton` must match only UTF-8, and never jump in the middle of a character.
    pub fn new(automaton: &'a dyn Automaton, alphabet: Alphabet) -> Self {
        Self {
            automaton,
            alphabet,
            endings: HashMap::new(),
        }
    }

    /// Where each unit leads from `state`, in the order of the first units.
    pub fn edges(&mut self, state: u32) -> Vec<(Units, u32)> {
        let mut runs = Vec::new();
        for Edge { lo, hi, to } in self.automaton.edges(state) {
            if self.alphabet == Alphabet::Bytes || hi.is_ascii() {
                let (lo, hi) = (lo.into(), hi.into());
                extend(&mut runs, Run { lo, hi, to });
                continue;
            }
            for byte in lo..=hi {
                let width = self.alphabet.width(byte);
                self.follow(byte & (0xFF >> width), to, width - 1, &mut runs);
            }
        }
        let mut ranges = Vec::new();
        for Run { lo, hi, to } in runs {
            ranges.push((to, char::from_u32(lo).zip(char::from_u32(hi))));
        }
        let by_target = sort::grouped(ranges).into_iter();
        let edges = by_target.map(|(to, all)| (units(all.into_iter().flatten()), to));
        let mut edges: Vec<_> = edges.collect();
        sort::by_key(&mut edges, |(units, _)| units.ranges().first().copied());
        edges
    }

    /// Adds the values that begin with `bits` and go on from `state` with `rest` more bytes.
    fn follow(&mut self, bits: u8, state: u32, rest: usize, runs: &mut Vec<Run>) {
        let base = u32::from(bits) << (6 * rest);
        if rest == 0 {
            let (lo, hi, to) = (base, base, state);
            return extend(runs, Run { lo, hi, to });
        }
        for &Run { lo, hi, to } in self.endings(state, rest).iter() {
            let (lo, hi) = (base + lo, base + hi);
            extend(runs, Run { lo, hi, to });
        }
    }

    fn endings(&mut self, state: u32, rest: usize) -> Rc<[Run]> {
        if let Some(known) = self.endings.get(&(state, rest)) {
            return known.clone();
        }
        let mut runs = Vec::new();
        for edge in self.automaton.edges(state) {
            for byte in edge.lo..=edge.hi {
                self.follow(byte & 0x3F, edge.to, rest - 1, &mut runs);
            }
        }
        let runs: Rc<[Run]> = runs.into();
        self.endings.insert((state, rest), runs.clone());
        runs
    }
}

impl Automaton for Nfa {
    fn edges(&self, state: u32) -> Vec<Edge> {
        self.edges_of(state).to_vec()
    }

    fn jumps(&self, state: u32) -> &[u32] {
        self.jumps_of(state)
    }

    fn accepts(&self, state: u32) -> &[RuleId] {
        self.states[state as usize].accept.as_slice()
    }
}

impl Automaton for Dfa {
    fn edges(&self, state: u32) -> Vec<Edge> {
        self.edges(StateId(state))
    }

    fn jumps(&self, _: u32) -> &[u32] {
        &[]
    }

    fn accepts(&self, state: u32) -> &[RuleId] {
        &self.accepts[state as usize]
    }
}

fn extend(runs: &mut Vec<Run>, run: Run) {
    // The surrogates are not characters, so they leave no gap.
    let adjacent = |hi: u32| hi + 1 == run.lo || (hi, run.lo) == (0xD7FF, 0xE000);
    match runs.last_mut() {
        Some(last) if last.to == run.to && adjacent(last.hi) => last.hi = run.hi,
        _ => runs.push(run),
    }
}
