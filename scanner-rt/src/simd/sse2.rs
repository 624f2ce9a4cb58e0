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
    let stops = |chunk| within(chunk, ranges) ^ if inside { 0xFFFF } else { 0 };
    // Most runs end in their first vector, which outside the loop takes no jump.
    if let Some(chunk) = chunk_at(bytes, at) {
        let found = stops(chunk);
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        core::hint::cold_path();
        at += 16;
        while let Some(chunk) = chunk_at(bytes, at) {
            let found = stops(chunk);
            if found != 0 {
                return at + found.trailing_zeros() as usize;
            }
            at += 16;
        }
    }
    core::hint::cold_path();
    // The last 16 bytes overlap what has been passed, but spare a short input a slow loop.
    match bytes.last_chunk() {
        Some(last) if at < bytes.len() => {
            at + ((stops(last) | 0x1_0000) >> (at + 16 - bytes.len())).trailing_zeros() as usize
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

/// For each byte, how many newlines come before it.
#[inline]
pub(crate) fn running_newlines(bytes: &[u8; 256]) -> [u8; 256] {
    let mut counts = [0; 256];
    // SAFETY: SSE2 is enabled, and any vector is a valid array of its size.
    unsafe {
        let mut earlier = _mm_setzero_si128();
        for (chunk, counts) in bytes.as_chunks().0.iter().zip(counts.as_chunks_mut().0) {
            // A newline is -1, so these are the running sums with their signs turned.
            let own = _mm_cmpeq_epi8(load(chunk), _mm_set1_epi8(b'\n' as i8));
            let sums = _mm_add_epi8(own, _mm_slli_si128(own, 1));
            let sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 2));
            let sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 4));
            let sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 8));
            *counts = core::mem::transmute::<__m128i, [u8; 16]>(_mm_sub_epi8(
                earlier,
                _mm_sub_epi8(sums, own),
            ));
            let last = _mm_shufflehi_epi16(_mm_unpackhi_epi8(sums, sums), 0xFF);
            earlier = _mm_sub_epi8(earlier, _mm_shuffle_epi32(last, 0xFF));
        }
    }
    counts
}

/// Asks for the memory at index `at` of `bytes`, which may be past their end.
#[inline(always)]
pub(crate) fn prefetch(bytes: &[u8], at: usize) {
    // SAFETY: SSE2 is enabled, and a prefetch is only a hint, which cannot fault.
    unsafe { _mm_prefetch(bytes.as_ptr().wrapping_add(at).cast(), _MM_HINT_T1) }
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
