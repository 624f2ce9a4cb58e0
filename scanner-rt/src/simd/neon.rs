//! NEON for runs and blocks. It mirrors the x86 code, whose benchmarks stand in for its own.
//!
//! This module is compiled only where NEON is enabled, which is all that its intrinsics ask for.

use core::arch::aarch64::*;
use core::mem::transmute;

pub(crate) use super::portable::running_newlines;
use super::sets::{BITS, BLOCK, BlockWork, ByteSets, Masks};

pub(super) const WIDTH: usize = 16;

/// The offset of the first byte that is outside `ranges`, or in them if the run is not `inside`.
/// It counts from the first byte that is not `passed`, which must be in the chunk.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn first_stop<const N: usize>(
    chunk: &[u8; WIDTH],
    ranges: &[(u8, u8); N],
    inside: bool,
    passed: usize,
) -> Option<usize> {
    let chunk = load(chunk);
    // SAFETY: NEON is enabled.
    unsafe {
        let mut found = vdupq_n_u8(0);
        let mut index = 0;
        while index < N {
            let (low, high) = ranges[index];
            let offset = vsubq_u8(chunk, vdupq_n_u8(low));
            found = vorrq_u8(found, vcleq_u8(offset, vdupq_n_u8(high.wrapping_sub(low))));
            index += 1;
        }
        first(if inside { vmvnq_u8(found) } else { found }, passed)
    }
}

/// The first offset at which `chunk` has the first of `pair` and `next` the second.
#[inline(always)]
pub(super) fn first_pair(chunk: &[u8; WIDTH], next: &[u8; WIDTH], pair: [u8; 2]) -> Option<usize> {
    // SAFETY: NEON is enabled.
    unsafe {
        let opens = vceqq_u8(load(chunk), vdupq_n_u8(pair[0]));
        first(
            vandq_u8(opens, vceqq_u8(load(next), vdupq_n_u8(pair[1]))),
            0,
        )
    }
}

/// Sorts the start of `block` for `work`.
#[inline(never)]
pub(crate) fn classify<const N: usize>(sets: &ByteSets, block: &[u8; N], work: impl BlockWork) {
    if let Some(head) = block.first_chunk() {
        work.run(masks(sets, head), block);
    }
}

#[inline(always)]
fn masks(sets: &ByteSets, block: &[u8; BLOCK]) -> Masks {
    let chunks = block.as_chunks().0;
    let quarters = [0, 1, 2, 3].map(|index| load(&chunks[index]));
    // SAFETY: NEON is enabled.
    unsafe {
        let members = |[ascii, rest]: &[[u8; 16]; 2]| {
            let rows = uint8x16x2_t(load(ascii), load(rest));
            gather(quarters.map(|bytes| {
                // The top bit picks the table, and the low half the row in it.
                let row = vbslq_u8(vdupq_n_u8(0xF), bytes, vshrq_n_u8(bytes, 3));
                vtstq_u8(
                    vqtbl2q_u8(rows, row),
                    vqtbl1q_u8(load(&BITS), vshrq_n_u8(bytes, 4)),
                )
            }))
        };
        let newlines = gather(quarters.map(|bytes| vceqq_u8(bytes, vdupq_n_u8(b'\n'))));
        [
            members(&sets.shuffles[0]),
            members(&sets.shuffles[1]),
            newlines,
        ]
    }
}

/// A bit for each byte of `answers`, which are all ones or all zeros.
#[inline(always)]
fn gather(answers: [uint8x16_t; 4]) -> u64 {
    // SAFETY: NEON is enabled.
    unsafe {
        // Each of eight neighbours keeps a bit of its own, and three rounds of sums join them.
        let [a, b, c, d] = answers.map(|answers| vandq_u8(answers, load(&BITS)));
        let fours = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
        vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0)
    }
}

#[inline(always)]
fn first(answers: uint8x16_t, passed: usize) -> Option<usize> {
    // SAFETY: NEON is enabled.
    let found = unsafe {
        // Narrowing each pair by four bits leaves four of each byte.
        let narrow = vshrn_n_u16(vreinterpretq_u16_u8(answers), 4);
        vget_lane_u64(vreinterpret_u64_u8(narrow), 0) >> (4 * passed)
    };
    (found != 0).then(|| found.trailing_zeros() as usize / 4)
}

#[inline(always)]
fn load(chunk: &[u8; WIDTH]) -> uint8x16_t {
    // SAFETY: both types are 16 bytes, of which any value is valid.
    unsafe { transmute(*chunk) }
}
