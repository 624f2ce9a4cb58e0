//! The loops over a slice, whatever the vector. Memory is read only through references to whole
//! arrays, so no read can pass the end of the input.

use core::ops::Range;

use super::barrier::opaque;
use super::native::{self, WIDTH};

/// The first index from `at` whose byte is in none of the inclusive `ranges`, or the end.
#[inline(always)]
pub fn skip_while<const N: usize>(bytes: &[u8], at: usize, ranges: &[(u8, u8); N]) -> usize {
    skip(bytes, at, ranges, true)
}

/// The same for a later run of a match that began at `start`, such as the digits after a point.
///
/// It reads from `start`, so the load need not wait for the end of the run before.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_again<const N: usize>(
    bytes: &[u8],
    start: usize,
    mut at: usize,
    ranges: &[(u8, u8); N],
) -> usize {
    let passed = at.wrapping_sub(start);
    if let Some(chunk) = chunk_at(bytes, start).filter(|_| passed < WIDTH) {
        if let Some(offset) = native::first_stop(chunk, ranges, true, passed) {
            return at + offset;
        }
        at = start + WIDTH;
    }
    skip(bytes, at, ranges, true)
}

/// As [`skip_while`] among the indices `within`, or their end. It reads little past that.
#[inline(always)]
pub fn skip_within<const N: usize>(
    bytes: &[u8],
    within: Range<usize>,
    ranges: &[(u8, u8); N],
) -> usize {
    let near = &bytes[..bytes.len().min(within.end.saturating_add(WIDTH))];
    skip(near, within.start, ranges, true).min(within.end)
}

/// The first index from `at` whose byte is in one of the inclusive `ranges`, or the end.
#[inline(always)]
pub fn skip_until<const N: usize>(bytes: &[u8], at: usize, ranges: &[(u8, u8); N]) -> usize {
    skip(bytes, at, ranges, false)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skip<const N: usize>(
    bytes: &[u8],
    mut at: usize,
    ranges: &[(u8, u8); N],
    inside: bool,
) -> usize {
    while let Some(chunk) = chunk_at(bytes, at) {
        if let Some(offset) = native::first_stop(chunk, ranges, inside, 0) {
            return at + offset;
        }
        // Most runs end in their first vector.
        crate::hint::cold_path();
        at = opaque(at + WIDTH);
    }
    skip_last(bytes, at, ranges, inside)
}

#[cold]
#[inline(never)]
pub(crate) fn skip_last(bytes: &[u8], at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    let is_inside = |byte| {
        ranges
            .iter()
            .any(|&(low, high)| (low..=high).contains(byte))
    };
    let rest = bytes.iter().skip(at);
    at + rest.take_while(|&byte| is_inside(byte) == inside).count()
}

/// The index after the first `pair` that starts at or after `at`.
#[inline]
pub fn find_pair(bytes: &[u8], mut at: usize, pair: [u8; 2]) -> Option<usize> {
    while let Some(chunk) = chunk_at(bytes, at)
        && let Some(next) = chunk_at(bytes, at + 1)
    {
        if let Some(offset) = native::first_pair(chunk, next, pair) {
            return Some(at + offset + 2);
        }
        at += WIDTH;
    }
    let offset = bytes.get(at..)?.windows(2).position(|two| two == pair)?;
    Some(at + offset + 2)
}

#[inline(always)]
pub(crate) fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..)?.first_chunk()
}
