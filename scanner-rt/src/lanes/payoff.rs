//! What lanes gained on a block over direct code.
//!
//! Lanes pay for every byte. A token costs both about the same, unless direct code did not
//! expect it, so it wins on long tokens and on regular data. The costs are in tenths of a nanosecond,
//! fitted to `cargo xtask bench -b direct,lanes`; only their ratios matter.

use super::LaneTable;
use super::block::Block;
use crate::simd::{self, Vectors};

/// What lanes pay beyond direct code.
const REPAIRED_BYTE: isize = 10;
const ACTION: isize = 20;
/// What direct code pays beyond lanes.
const SKIP: isize = 10;
const SURPRISE: isize = 100;

/// How many tokens are looked at to tell how regular a block is.
const SAMPLE: usize = 160;

pub(super) fn gain<const N: usize>(lanes: &LaneTable<N>, block: &Block) -> isize {
    let byte = match simd::widest() {
        Vectors::Avx512 => 5,
        Vectors::Avx2 => 8,
        Vectors::Portable => 14,
    };
    let tokens = block.ended_in();
    let sample = &tokens[..tokens.len().min(SAMPLE)];
    let (mut predictor, mut sampled) = (
        Predictor {
            followers: [0; 256],
            history: 0,
        },
        0,
    );
    for &state in sample {
        // An action with code is a branch in lanes too.
        sampled += match (
            predictor.expects(state),
            usize::from(lanes.action(state)) < lanes.constants,
        ) {
            (true, true) => 0,
            (false, true) => SURPRISE,
            (true, false) => -ACTION,
            (false, false) => SURPRISE / 2 - ACTION,
        };
    }
    let [len, repaired, matches, tokens, sample] = [
        block.len,
        block.repaired,
        block.matches,
        tokens.len(),
        sample.len(),
    ]
    .map(|count| count as isize);
    SKIP * (matches - tokens) + sampled * tokens / sample.max(1)
        - byte * len
        - REPAIRED_BYTE * repaired
}

/// Expects what followed the same three tokens the last time, much as a branch predictor does.
struct Predictor {
    followers: [u16; 256],
    history: u64,
}

impl Predictor {
    #[inline]
    fn expects(&mut self, token: u16) -> bool {
        let slot = (self.history << 16).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56;
        self.history = self.history << 16 | u64::from(token);
        core::mem::replace(&mut self.followers[slot as usize], token) == token
    }
}
