//! The searches without intrinsics: for other machines, and for what is left after the last vector.

// With vectors at hand, only some of these are called.
#![allow(dead_code)]

use super::{Counts, LaneLayout, ROOM, Tokens, Vectors};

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

/// For each byte, how many newlines come before it. No count can pass 255.
pub(crate) fn running_newlines(bytes: &[u8; 256]) -> [u8; 256] {
    let mut count = 0_u8;
    bytes.map(|byte| {
        let before = count;
        count = count.wrapping_add(u8::from(byte == b'\n'));
        before
    })
}

/// The vectors that work on a block uses.
pub(crate) fn widest() -> Vectors {
    Vectors::Portable
}

/// Asks for the memory at index `at` of `bytes`, which may be past their end.
#[inline(always)]
pub(crate) fn prefetch(_bytes: &[u8], _at: usize) {}

/// Writes the class of each byte to `out`, if that can be done faster than one at a time.
pub(crate) fn classify(_classes: &[u8; 256], _bytes: &[u8], _out: &mut [u8]) -> bool {
    false
}

/// Cuts a block into tokens. `states[1..]` has the lane state after each byte.
///
/// First every *boundary*, where a token starts, is found with the state before it. Then each two
/// in a row make a token, which is kept only if it has something to do. After the kept tokens comes
/// the start of the unfinished one.
pub(crate) fn cut(states: &[u16], layout: LaneLayout, out: &mut Tokens) -> Counts {
    let found = find_boundaries(states, layout, out, 0, 0);
    keep_tokens(layout, out, found, 0, 0)
}

/// Goes on from offset `from`, with `found` boundaries so far.
#[inline]
pub(super) fn find_boundaries(
    states: &[u16],
    layout: LaneLayout,
    out: &mut Tokens,
    from: usize,
    mut found: usize,
) -> usize {
    for (offset, pair) in (from..).zip(states[from..].windows(2)) {
        (out.starts[found % ROOM], out.states[found % ROOM]) = (offset as u16, pair[0]);
        found += usize::from(pair[1].wrapping_sub(layout.first) < layout.firsts);
    }
    found
}

/// Goes on from boundary `from`, with `kept` tokens so far.
#[inline]
pub(super) fn keep_tokens(
    layout: LaneLayout,
    out: &mut Tokens,
    found: usize,
    from: usize,
    mut kept: usize,
) -> Counts {
    for index in from + 1..found {
        let (start, end) = (out.starts[(index - 1) % ROOM], out.starts[index % ROOM]);
        let (state, at) = (out.states[index % ROOM], kept % ROOM);
        (out.starts[at], out.ends[at], out.states[at]) = (start, end, state);
        kept += usize::from(state >= layout.kept);
    }
    out.starts[kept % ROOM] = out.starts[found.saturating_sub(1) % ROOM];
    Counts {
        boundaries: found,
        tokens: kept,
    }
}
