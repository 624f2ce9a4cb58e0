//! Matching one block: eight lanes at once, then their seams, then the cut into tokens.

use alloc::vec::Vec;

use super::{Column, LaneTable, cell};
use crate::hooks::count_steps;
use crate::simd::{self, SLACK};

/// Enough loads in flight to hide their latency, and few enough states to stay in registers.
const LANES: usize = 8;

/// The lengths of a lane. Neither is near a power of two, so lanes fall in different cache sets.
const SHORT_LANE: usize = 272;
const LONG_LANE: usize = 2112;

pub(super) const SMALL: usize = LANES * SHORT_LANE;
pub(super) const LARGE: usize = LANES * LONG_LANE;

/// Where a match starts and ends in its block, and the state that it ends in.
#[derive(Clone, Copy)]
pub(super) struct Token(pub u64);

impl Token {
    #[inline(always)]
    pub fn start(self) -> usize {
        usize::from(self.0 as u16)
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        usize::from((self.0 >> 32) as u16)
    }

    #[inline(always)]
    pub fn state(self) -> u16 {
        (self.0 >> 48) as u16
    }
}

/// The buffers are used again for each block, so they are longer than what they hold.
#[derive(Default)]
pub(super) struct Block {
    pub len: usize,
    /// The start state, and then the state after each byte.
    pub states: Vec<u16>,
    boundaries: Vec<u32>,
    /// The tokens that have an action. The one at `last` is unfinished, and so has none.
    pub tokens: Vec<u64>,
    pub last: usize,
    /// How many matches there are, with or without an action.
    pub matches: usize,
    /// How many bytes had to be matched again at seams.
    pub repaired: usize,
}

impl Block {
    /// Matches `bytes`, which are [`SMALL`] or [`LARGE`] in number, from the state `start`.
    pub fn fill<const N: usize>(&mut self, lanes: &LaneTable<N>, bytes: &[u8], start: u16) {
        self.len = bytes.len();
        if self.states.len() <= self.len {
            self.states.resize(self.len + 1, 0);
            self.boundaries.resize(self.len + SLACK, 0);
            self.tokens.resize(self.len + SLACK, 0);
        }
        self.states[0] = start;
        let states = &mut self.states[1..=self.len];
        match self.len {
            SMALL => run::<N, SHORT_LANE>(lanes.columns, bytes, start, states),
            _ => run::<N, LONG_LANE>(lanes.columns, bytes, start, states),
        }
        self.repaired = repair(lanes.columns, bytes, states);
        count_steps(self.len + self.repaired);

        let states = &self.states[..=self.len];
        let counts = simd::cut(states, lanes.layout, &mut self.boundaries, &mut self.tokens);
        (self.matches, self.last) = (counts.boundaries, counts.tokens);
        let unfinished = self.boundaries[counts.boundaries - 1];
        self.tokens[self.last] = u64::from(unfinished) | 0xFFFF << 48;
    }
}

/// Steps all lanes in one loop. Each starts from `start`, which for all but the first is a guess.
#[inline(never)]
fn run<const N: usize, const LANE: usize>(
    columns: &[&Column<N>; 256],
    bytes: &[u8],
    start: u16,
    states: &mut [u16],
) {
    let bytes = &bytes.as_chunks::<LANE>().0[..LANES];
    let states = &mut states.as_chunks_mut::<LANE>().0[..LANES];
    let mut current = [start; LANES];
    for offset in 0..LANE {
        for lane in 0..LANES {
            current[lane] = cell(columns[usize::from(bytes[lane][offset])], current[lane]);
            states[lane][offset] = current[lane];
        }
    }
}

/// Carries the true state over each seam until it meets the guess, and says how far that was.
#[inline(never)]
fn repair<const N: usize>(columns: &[&Column<N>; 256], bytes: &[u8], states: &mut [u16]) -> usize {
    let (lane, states) = (bytes.len() / LANES, &mut states[..bytes.len()]);
    let (mut seam, mut repaired) = (lane, 0);
    while seam < bytes.len() {
        let (mut at, mut state) = (seam, states[seam - 1]);
        while at < bytes.len() {
            let next = cell(columns[usize::from(bytes[at])], state);
            if next == states[at] {
                break;
            }
            states[at] = next;
            at += 1;
            if next == state {
                // A wrong guess is mostly inside a comment or string. While the state stays as
                // it is, no load waits for the one before it.
                while at < bytes.len()
                    && cell(columns[usize::from(bytes[at])], state) == state
                    && states[at] != state
                {
                    states[at] = state;
                    at += 1;
                }
            }
            state = next;
        }
        repaired += at - seam;
        seam = (at / lane + 1) * lane;
    }
    repaired
}
