//! Matching one block: eight lanes at once, then their seams, then the cut into tokens.

use alloc::boxed::Box;
use alloc::vec;

use super::LaneTable;
use crate::hooks::count_steps;
use crate::simd::{self, ROOM, Tokens};

/// Enough loads in flight to hide their latency, and few enough states to stay in registers.
const LANES: usize = 8;

/// The lengths of a lane. Neither is near a power of two, so lanes fall in different cache sets.
const SHORT_LANE: usize = 272;
const LONG_LANE: usize = 1_936;

pub(super) const SMALL: usize = LANES * SHORT_LANE;
pub(super) const LARGE: usize = LANES * LONG_LANE;

/// Where a match starts and ends in its block, and the state that it ends in.
#[derive(Clone, Copy)]
pub(super) struct Token {
    pub start: usize,
    pub end: usize,
    pub state: u16,
}

/// The arrays of a block's buffer. The last has the start state, and then the state after each byte.
const STARTS: usize = 0;
const ENDS: usize = ROOM + 352;
const ENDED_IN: usize = 2 * ENDS;
const STATES: usize = 3 * ENDS;
type Buffer = [u16; STATES + ROOM];

#[derive(Default)]
pub(super) struct Block {
    pub len: usize,
    buffer: Option<Box<Buffer>>,
    /// The bytes, or their classes, and then zeros up to the end of the last lane.
    input: Box<[u8]>,
    /// How many tokens have an action. The one after them is unfinished.
    pub last: usize,
    /// How many matches there are, with or without an action.
    pub matches: usize,
    /// How many bytes had to be matched again at seams.
    pub repaired: usize,
}

impl Block {
    pub fn has_buffers(&self) -> bool {
        self.buffer.is_some()
    }

    #[inline(always)]
    pub fn token(&self, index: usize) -> Option<Token> {
        let (buffer, index) = (self.buffer.as_ref()?, index % ROOM);
        Some(Token {
            start: buffer[STARTS + index].into(),
            end: buffer[ENDS + index].into(),
            state: buffer[ENDED_IN + index],
        })
    }

    /// The state in which each finished token ends.
    pub fn ended_in(&self) -> &[u16] {
        self.buffer
            .as_ref()
            .map_or(&[], |buffer| &buffer[ENDED_IN..][..self.last])
    }

    pub fn state_after(&self, offset: usize) -> u16 {
        self.buffer
            .as_ref()
            .map_or(0, |buffer| buffer[STATES + offset + 1])
    }

    /// The first token that starts at `offset` or later. It is seldom far from the token `near`.
    pub fn first_from(&self, offset: usize, near: usize) -> usize {
        let starts = self
            .buffer
            .as_ref()
            .map_or(&[][..], |buffer| &buffer[STARTS..][..self.last]);
        let is_before = |start: &u16| usize::from(*start) < offset;
        let nearby = starts
            .get(near.saturating_sub(1)..)
            .and_then(<[u16]>::first_chunk::<8>);
        match nearby.map(|nearby| nearby.iter().filter(|start| is_before(start)).count()) {
            Some(before @ 1..8) => near.saturating_sub(1) + before,
            _ => starts.partition_point(is_before),
        }
    }

    /// Matches up to `most` bytes of `rest`, which is [`SMALL`] or [`LARGE`]. The first lane starts
    /// from the first of `starts`, and the others from the second, which is a guess.
    pub fn fill<const N: usize>(
        &mut self,
        lanes: &LaneTable<N>,
        rest: &[u8],
        most: usize,
        starts: [u16; 2],
    ) {
        if self.buffer.is_none() {
            self.buffer = vec![0; size_of::<Buffer>() / 2].try_into().ok();
            self.input = vec![0; LARGE].into();
        }
        let Some(buffer) = &mut self.buffer else {
            return;
        };
        self.len = rest.len().min(most);
        let (bytes, later) = rest.split_at(self.len);
        let (tokens, states) = buffer.split_at_mut(STATES);
        states[0] = starts[0];

        let is_classified = simd::classify(lanes.classes, bytes, &mut self.input[..self.len]);
        if !is_classified && self.len < most {
            self.input[..self.len].copy_from_slice(bytes);
        }
        self.input[self.len..most].fill(0);
        let input = if is_classified || self.len < most {
            &self.input
        } else {
            bytes
        };
        let run = match (most, is_classified) {
            (SMALL, true) => run::<N, SHORT_LANE, true>,
            (SMALL, false) => run::<N, SHORT_LANE, false>,
            (_, true) => run::<N, LONG_LANE, true>,
            (_, false) => run::<N, LONG_LANE, false>,
        };
        run(lanes, input, later, starts, &mut states[1..]);
        self.repaired = repair(lanes, bytes, most / LANES, &mut states[1..]);
        count_steps(most + self.repaired);

        let mut arrays = tokens
            .as_chunks_mut::<ENDS>()
            .0
            .iter_mut()
            .filter_map(|array| array.first_chunk_mut());
        if let (Some(starts), Some(ends), Some(ended_in)) =
            (arrays.next(), arrays.next(), arrays.next())
        {
            let tokens = &mut Tokens {
                starts,
                ends,
                states: ended_in,
            };
            let counts = simd::cut(&states[..=self.len], lanes.layout, tokens);
            (self.matches, self.last) = (counts.boundaries, counts.tokens);
        }
    }
}

/// Steps all lanes in one loop, and has the `later` input fetched meanwhile.
#[inline(never)]
fn run<const N: usize, const LANE: usize, const CLASSIFIED: bool>(
    lanes: &LaneTable<N>,
    input: &[u8],
    later: &[u8],
    [start, guess]: [u16; 2],
    states: &mut [u16],
) {
    let input = &input.as_chunks::<LANE>().0[..LANES];
    let states = &mut states.as_chunks_mut::<LANE>().0[..LANES];
    let (cells, classes) = (lanes.cells, lanes.classes);
    let mut current = [usize::from(guess); LANES];
    current[0] = start.into();
    for offset in 0..LANE {
        simd::prefetch(later, offset * LANES);
        for lane in 0..LANES {
            let byte = input[lane][offset];
            let class = if CLASSIFIED {
                byte
            } else {
                classes[usize::from(byte)]
            };
            let state = u16::from_le_bytes(cells[current[lane] * N + usize::from(class)]);
            (states[lane][offset], current[lane]) = (state, state.into());
        }
    }
}

/// Carries the true state over each seam until it meets the guess, and says how far that was.
#[inline(never)]
fn repair<const N: usize>(
    lanes: &LaneTable<N>,
    bytes: &[u8],
    lane: usize,
    states: &mut [u16],
) -> usize {
    let states = &mut states[..bytes.len()];
    let (mut seam, mut repaired) = (lane, 0);
    while seam < bytes.len() {
        let (mut at, mut state) = (seam, states[seam - 1]);
        while at < bytes.len() {
            let next = lanes.step(state, bytes[at]);
            if next == states[at] {
                break;
            }
            states[at] = next;
            at += 1;
            if next == state {
                // A wrong guess is mostly inside a comment or string. While the state stays as
                // it is, no load waits for the one before it.
                while at < bytes.len()
                    && lanes.step(state, bytes[at]) == state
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
