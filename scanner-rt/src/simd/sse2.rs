//! Runs and newlines, 16 bytes at a time. The JSON and `line()` benchmarks rest on these.
//!
//! This module is compiled only where SSE2 is enabled, which is all that its intrinsics ask for.
//! Memory is read through references to whole arrays, so no read can pass the end of the input.

use core::arch::x86_64::*;

use super::portable;
pub(crate) use super::portable::count_newlines;

/// The first index from `at` whose byte is in none of the inclusive `ranges`, or the end.
#[inline(always)]
pub fn skip_while<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    skip(bytes, at, ranges, true)
}

/// The first index from `at` whose byte is in one of the inclusive `ranges`, or the end.
#[inline(always)]
pub fn skip_until<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    skip(bytes, at, ranges, false)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skip<const N: usize>(bytes: &[u8], mut at: usize, ranges: [(u8, u8); N], inside: bool) -> usize {
    while let Some(chunk) = chunk_at(bytes, at) {
        let stops = within(chunk, ranges) ^ if inside { 0xFFFF } else { 0 };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    core::hint::cold_path();
    // The last 16 bytes overlap what has been passed, but spare a short input a slow loop.
    match bytes.last_chunk() {
        Some(last) if at < bytes.len() => {
            let stops = within(last, ranges) ^ if inside { 0xFFFF } else { 0 };
            at + ((stops | 0x1_0000) >> (at + 16 - bytes.len())).trailing_zeros() as usize
        }
        _ => portable::skip(bytes, at, ranges, inside),
    }
}

/// The index after the first `pair` that starts at or after `at`.
#[inline]
pub fn find_pair(bytes: &[u8], mut at: usize, [first, second]: [u8; 2]) -> Option<usize> {
    while let Some(chunk) = chunk_at(bytes, at)
        && let Some(next) = chunk_at(bytes, at + 1)
    {
        let found = within(chunk, [(first, first)]) & within(next, [(second, second)]);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize + 2);
        }
        at += 16;
    }
    portable::find_pair(bytes, at, [first, second])
}

/// The newlines in the `len` bytes at `from`, if there is a quick way to count them.
#[inline(always)]
pub(crate) fn count_newlines_near(bytes: &[u8], from: usize, len: usize) -> Option<usize> {
    const WINDOW: [u8; 64] = {
        let mut window = [0; 64];
        let mut index = 0;
        while index < 32 {
            window[index] = 1;
            index += 1;
        }
        window
    };
    let text = bytes.get(from..)?.first_chunk::<32>()?.as_chunks().0;
    let wanted = WINDOW[32usize.checked_sub(len)?..][..32].as_chunks().0;
    // SAFETY: SSE2 is enabled.
    let count = unsafe {
        let half = |index: usize| {
            let newlines = _mm_cmpeq_epi8(load(&text[index]), _mm_set1_epi8(b'\n' as i8));
            _mm_and_si128(newlines, load(&wanted[index]))
        };
        let sums = _mm_sad_epu8(_mm_add_epi8(half(0), half(1)), _mm_setzero_si128());
        _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_unpackhi_epi64(sums, sums)))
    };
    Some(count as usize)
}

#[inline(always)]
fn chunk_at(bytes: &[u8], at: usize) -> Option<&[u8; 16]> {
    // No slice is this long, so the sum cannot wrap, and one comparison is enough.
    let at = at & isize::MAX as usize;
    bytes.get(at..at + 16)?.try_into().ok()
}

#[inline(always)]
fn load(chunk: &[u8; 16]) -> __m128i {
    // SAFETY: both types are 16 bytes, of which any value is valid.
    unsafe { core::mem::transmute(*chunk) }
}

/// A bit for each byte that is in one of `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn within<const N: usize>(chunk: &[u8; 16], ranges: [(u8, u8); N]) -> u32 {
    // SAFETY: SSE2 is enabled.
    unsafe {
        let (chunk, mut found, mut index) = (load(chunk), _mm_setzero_si128(), 0);
        while index < N {
            let (low, high) = ranges[index];
            let inside = if low == high {
                _mm_cmpeq_epi8(chunk, _mm_set1_epi8(low as i8))
            } else {
                let offset = _mm_sub_epi8(chunk, _mm_set1_epi8(low as i8));
                let width = _mm_set1_epi8(high.wrapping_sub(low) as i8);
                _mm_cmpeq_epi8(_mm_min_epu8(offset, width), offset)
            };
            found = _mm_or_si128(found, inside);
            index += 1;
        }
        _mm_movemask_epi8(found) as u32
    }
}
