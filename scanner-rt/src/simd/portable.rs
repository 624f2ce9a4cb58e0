//! The searches without intrinsics: for other machines, and for what is left after the last vector.

// With vectors at hand, only some of these are called.
#![allow(dead_code)]

use super::{Counts, LaneLayout};

/// The first index from `at` whose byte is in none of the inclusive `ranges`, or the end.
#[inline]
pub fn skip_while<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    skip(bytes, at, ranges, true)
}

/// The first index from `at` whose byte is in one of the inclusive `ranges`, or the end.
#[inline]
pub fn skip_until<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    skip(bytes, at, ranges, false)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip<const N: usize>(
    bytes: &[u8],
    mut at: usize,
    ranges: [(u8, u8); N],
    inside: bool,
) -> usize {
    while let Some(&byte) = bytes.get(at) {
        let (mut found, mut index) = (false, 0);
        while index < N {
            let (low, high) = ranges[index];
            found |= byte.wrapping_sub(low) <= high.wrapping_sub(low);
            index += 1;
        }
        if found != inside {
            break;
        }
        at += 1;
    }
    at
}

/// The index after the first `pair` that starts at or after `at`.
#[inline]
pub fn find_pair(bytes: &[u8], at: usize, pair: [u8; 2]) -> Option<usize> {
    let offset = bytes
        .get(at..)?
        .windows(2)
        .position(|window| window == pair)?;
    Some(at + offset + 2)
}

pub(crate) fn count_newlines(bytes: &[u8]) -> usize {
    // Bytes summed in `u8` vectorise; 224 of them cannot overflow it.
    let count = |chunk: &[u8]| {
        chunk
            .iter()
            .fold(0, |sum, &byte| sum + u8::from(byte == b'\n'))
    };
    bytes
        .chunks(224)
        .map(|chunk| usize::from(count(chunk)))
        .sum()
}

/// The newlines in the `len` bytes at `from`, if there is a quick way to count them.
#[inline(always)]
pub(crate) fn count_newlines_near(_bytes: &[u8], _from: usize, _len: usize) -> Option<usize> {
    None
}

/// Cuts a block into tokens. `states[1..]` has the lane state after each byte.
///
/// A *boundary* is an offset where a token starts, with the state before it in the high half.
/// A *token* is two boundaries in a row, and is kept only if it has something to do.
pub(crate) fn cut(
    states: &[u16],
    layout: LaneLayout,
    boundaries: &mut [u32],
    tokens: &mut [u64],
) -> Counts {
    let found = find_boundaries(states, 0, layout, boundaries, 0);
    Counts {
        boundaries: found,
        tokens: keep_tokens(&boundaries[..found], layout, tokens),
    }
}

/// Goes on from offset `from`, with `found` boundaries so far.
#[inline]
pub(super) fn find_boundaries(
    states: &[u16],
    from: usize,
    layout: LaneLayout,
    boundaries: &mut [u32],
    mut found: usize,
) -> usize {
    for (offset, pair) in (from as u32..).zip(states[from..].windows(2)) {
        boundaries[found] = offset | u32::from(pair[0]) << 16;
        found += usize::from(pair[1].wrapping_sub(layout.first) < layout.firsts);
    }
    found
}

#[inline]
pub(super) fn keep_tokens(boundaries: &[u32], layout: LaneLayout, tokens: &mut [u64]) -> usize {
    let mut kept = 0;
    for pair in boundaries.windows(2) {
        tokens[kept] = u64::from(pair[0]) | u64::from(pair[1]) << 32;
        kept += usize::from(pair[1] >= u32::from(layout.kept) << 16);
    }
    kept
}
