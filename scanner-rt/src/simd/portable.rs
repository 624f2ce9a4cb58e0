//! The searches without intrinsics, on a word of eight bytes at a time.
//!
//! A test leaves its answer in the high bit of each byte. With those bits cleared first, a sum of
//! two bytes cannot carry into the next, so each byte is tested by itself.

// With vectors at hand, only some of these are called.
#![allow(dead_code)]

use super::sets::{BLOCK, BlockWork, ByteSets, Masks};

pub(super) const WIDTH: usize = 8;

const ONES: u64 = u64::from_le_bytes([1; WIDTH]);
const HIGH: u64 = 0x80 * ONES;

/// The offset of the first byte that is outside `ranges`, or in them if the run is not `inside`.
/// It counts from the first byte that is not `passed`, which must be in the chunk.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn first_stop<const N: usize>(
    chunk: &[u8; WIDTH],
    ranges: &[(u8, u8); N],
    inside: bool,
    passed: usize,
) -> Option<usize> {
    let word = u64::from_le_bytes(*chunk);
    let mut found = 0;
    let mut index = 0;
    while index < N {
        found |= within(word, ranges[index]);
        index += 1;
    }
    first(if inside { !found } else { found } >> (8 * passed))
}

/// The first offset at which `chunk` has the first of `pair` and `next` the second.
#[inline(always)]
pub(super) fn first_pair(chunk: &[u8; WIDTH], next: &[u8; WIDTH], pair: [u8; 2]) -> Option<usize> {
    let differences = |chunk, byte| u64::from_le_bytes(chunk) ^ (u64::from(byte) * ONES);
    first(within(
        differences(*chunk, pair[0]) | differences(*next, pair[1]),
        (0, 0),
    ))
}

#[inline(always)]
fn within(word: u64, (low, high): (u8, u8)) -> u64 {
    let beyond = high.checked_add(1).map_or(0, |next| at_least(word, next));
    at_least(word, low) & !beyond
}

#[inline(always)]
fn at_least(word: u64, least: u8) -> u64 {
    let by_low_bits = (word & !HIGH) + u64::from(0x80 - (least & 0x7F)) * ONES;
    match least {
        0 => HIGH,
        1..0x80 => by_low_bits | word,
        0x80 => word,
        _ => by_low_bits & word,
    }
}

#[inline(always)]
fn first(answers: u64) -> Option<usize> {
    (answers & HIGH != 0).then(|| (answers & HIGH).trailing_zeros() as usize / 8)
}

/// Sorts the start of `block` for `work`.
#[inline(never)]
pub(crate) fn classify<const N: usize>(sets: &ByteSets, block: &[u8; N], work: impl BlockWork) {
    if let Some(head) = block.first_chunk() {
        work.run(masks(sets, head), block);
    }
}

/// Each word gathers 16 bits of all three masks, with one load and one addition for a byte.
#[inline(always)]
fn masks(sets: &ByteSets, block: &[u8; BLOCK]) -> Masks {
    let mut masks = [0; 3];
    for (index, chunk) in block.as_chunks::<16>().0.iter().enumerate() {
        let lanes = chunk
            .iter()
            .rfold(0, |lanes, &byte| 2 * lanes + sets.lanes[usize::from(byte)]);
        for (lane, mask) in masks.iter_mut().enumerate() {
            *mask |= (lanes >> (16 * lane) & 0xFFFF) << (16 * index);
        }
    }
    masks
}

/// For each byte, how many newlines come before it. No count can pass 255.
pub(crate) fn running_newlines(bytes: &[u8; 256]) -> [u8; 256] {
    let mut counts = [0; 256];
    let mut earlier = 0u64;
    for (chunk, counts) in bytes.as_chunks().0.iter().zip(counts.as_chunks_mut().0) {
        let own = (within(u64::from_le_bytes(*chunk), (b'\n', b'\n')) & HIGH) >> 7;
        // The product has in each byte the sum of those up to it.
        let sums = own.wrapping_mul(ONES);
        *counts = (earlier * ONES + (sums - own)).to_le_bytes();
        earlier += sums >> 56;
    }
    counts
}
