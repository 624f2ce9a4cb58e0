//! flex's automaton, read from its `--trace`, and inputs that visit all of it.

use crate::input::Input;
use anyhow::{Context, Result};
use reference::Rng;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// Enough to cross many surveyed blocks, and to refill a stream.
const LONG_INPUT: usize = 40_000;

/// For each state, the bytes that lead to each other state. Starts come first, two to a condition.
pub struct Automaton(Vec<BTreeMap<usize, Vec<u8>>>);

impl Automaton {
    /// `trace` is from a run without equivalence classes, so that moves are labelled with bytes.
    pub fn read(trace: &str) -> Result<Self> {
        let (_, dump) = trace
            .split_once("DFA Dump:")
            .context("flex's trace has no automaton")?;
        let mut states: Vec<BTreeMap<_, Vec<_>>> = Vec::new();
        for line in dump.lines() {
            if line.starts_with("state #") && line.ends_with(':') {
                states.push(BTreeMap::new());
            } else if let Some((byte, target)) = line.trim_start().split_once('\t')
                && let (Ok(byte), Ok(target @ 1..)) = (byte.parse::<u16>(), target.parse::<usize>())
                && let Some(moves) = states.last_mut()
            {
                // States count from 1, and NUL is 256.
                moves.entry(target - 1).or_default().push(byte as u8);
            }
        }
        Ok(Self(states))
    }

    /// For each start, the shortest way to every state that is new, some of them carried on at
    /// random; and one long input of such texts.
    pub fn inputs(&self, conditions: usize, rng: &mut Rng) -> Vec<Input> {
        let mut inputs = Vec::new();
        let mut covered = BTreeSet::new();
        for start in 0..2 * conditions {
            let input = |text| Input {
                condition: start / 2,
                at_bol: start % 2 == 1,
                text,
            };
            let paths = self.shortest_paths(start, rng);
            for (state, path) in &paths {
                if covered.insert(*state) || path.len() < 2 {
                    inputs.push(input(path.clone()));
                    inputs.push(input(self.carry_on(*state, path, rng)));
                }
            }
            if start % 2 == 1 {
                let len = if start < 8 {
                    LONG_INPUT
                } else {
                    LONG_INPUT / 10
                };
                let mut text = Vec::new();
                while text.len() < len {
                    let (state, path) = &paths[rng.usize(..paths.len())];
                    text.extend(self.carry_on(*state, path, rng));
                }
                inputs.push(input(text));
            }
        }
        inputs
    }

    fn shortest_paths(&self, start: usize, rng: &mut Rng) -> Vec<(usize, Vec<u8>)> {
        let mut seen = BTreeSet::from([start]);
        let mut queue = VecDeque::from([(start, Vec::new())]);
        let mut paths = Vec::new();
        while let Some((state, path)) = queue.pop_front() {
            for (&target, bytes) in &self.0[state] {
                if seen.insert(target) {
                    queue.push_back((target, [&path[..], &[*rng.choice(bytes).unwrap()]].concat()));
                }
            }
            paths.push((state, path));
        }
        paths
    }

    /// `path`, some moves on from its `state`, and often a byte that need not fit.
    fn carry_on(&self, mut state: usize, path: &[u8], rng: &mut Rng) -> Vec<u8> {
        let mut text = path.to_vec();
        for _ in 0..rng.choice([0, 1, 2, 4, 30]).unwrap() {
            let Some((&target, bytes)) = rng.choice(&self.0[state]) else {
                break;
            };
            text.extend(rng.choice(bytes));
            state = target;
        }
        match rng.u8(..4) {
            0 => text.push(rng.u8(..)),
            1 => text.extend(rng.choice(b" \n")),
            _ => {}
        }
        text
    }
}
