//! SSE2 for runs and newlines, which the JSON and `line()` benchmarks rest on, and AVX2 for
//! blocks, which the C benchmark rests on.
//!
//! This module is compiled only where SSE2 is enabled, which is all that its intrinsics ask for.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::portable;
use super::sets::{BITS, BLOCK, BlockWork, ByteSets, Masks};
use crate::hooks::allows_avx2;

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
    // The shift repeats the last answer. Adding one makes the lowest clear bit the lowest set bit.
    let found = within(chunk, ranges).cast_signed() >> passed;
    first(found.cast_unsigned().wrapping_add(inside.into()))
}

/// The first offset at which `chunk` has the first of `pair` and `next` the second.
#[inline(always)]
pub(super) fn first_pair(chunk: &[u8; WIDTH], next: &[u8; WIDTH], pair: [u8; 2]) -> Option<usize> {
    first(within(chunk, &[(pair[0], pair[0])]) & within(next, &[(pair[1], pair[1])]))
}

/// Sorts the start of `block` for `work`, with the widest vectors that the processor has.
#[inline(always)]
pub(crate) fn classify<const N: usize>(sets: &ByteSets, block: &[u8; N], work: impl BlockWork) {
    #[target_feature(enable = "avx2,bmi1,lzcnt")]
    fn with_avx2<const N: usize>(sets: &ByteSets, block: &[u8; N], work: impl BlockWork) {
        if let Some(head) = block.first_chunk() {
            work.run(masks(sets, head), block);
        }
    }
    match has_avx2() && allows_avx2() {
        // SAFETY: the processor has the features that the function enables.
        true => unsafe { with_avx2(sets, block, work) },
        false => portable::classify(sets, block, work),
    }
}

/// Whether the processor has AVX2, BMI1 and LZCNT. Asking for each at every block costs too much.
#[cfg(feature = "std")]
#[inline(always)]
fn has_avx2() -> bool {
    use std::is_x86_feature_detected as has;
    static HAS: std::sync::LazyLock<bool> =
        std::sync::LazyLock::new(|| has!("avx2") && has!("bmi1") && has!("lzcnt"));
    *HAS
}

#[cfg(not(feature = "std"))]
#[inline(always)]
fn has_avx2() -> bool {
    cfg!(all(
        target_feature = "avx2",
        target_feature = "bmi1",
        target_feature = "lzcnt"
    ))
}

#[target_feature(enable = "avx2")]
#[inline]
fn masks(sets: &ByteSets, block: &[u8; BLOCK]) -> Masks {
    let shuffle = |table, by| _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(table)), by);
    let equal = |left, right| _mm256_movemask_epi8(_mm256_cmpeq_epi8(left, right)) as u32;
    let mut masks = [0; 3];
    for (index, half) in block.as_chunks().0.iter().enumerate() {
        // SAFETY: both types are 32 bytes, of which any value is valid.
        let bytes = unsafe { transmute::<[u8; 32], __m256i>(*half) };
        let high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(0xF));
        let bit = shuffle(&BITS, high);
        // A shuffle gives zero for a byte with its top bit set, so each table sees only its own.
        let flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
        for (mask, [ascii, rest]) in masks.iter_mut().zip(&sets.shuffles) {
            let row = _mm256_or_si256(shuffle(ascii, bytes), shuffle(rest, flipped));
            *mask |= u64::from(equal(_mm256_and_si256(row, bit), bit)) << (32 * index);
        }
        masks[2] |= u64::from(equal(bytes, _mm256_set1_epi8(b'\n' as i8))) << (32 * index);
    }
    masks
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
            *counts =
                transmute::<__m128i, [u8; 16]>(_mm_sub_epi8(earlier, _mm_sub_epi8(sums, own)));
            let last = _mm_shufflehi_epi16(_mm_unpackhi_epi8(sums, sums), 0xFF);
            earlier = _mm_sub_epi8(earlier, _mm_shuffle_epi32(last, 0xFF));
        }
    }
    counts
}

#[inline(always)]
fn first(found: u16) -> Option<usize> {
    (found != 0).then(|| found.trailing_zeros() as usize)
}

#[inline(always)]
fn load(chunk: &[u8; WIDTH]) -> __m128i {
    // SAFETY: both types are 16 bytes, of which any value is valid.
    unsafe { transmute(*chunk) }
}

/// A bit for each byte that is in one of `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn within<const N: usize>(chunk: &[u8; WIDTH], ranges: &[(u8, u8); N]) -> u16 {
    let chunk = load(chunk);
    // SAFETY: SSE2 is enabled.
    unsafe {
        let mut found = _mm_setzero_si128();
        let mut index = 0;
        while index < N {
            let (low, high) = ranges[index];
            let inside = if low == high {
                _mm_cmpeq_epi8(chunk, _mm_set1_epi8(low as i8))
            } else {
                // This moves the range to the least signed bytes.
                let moved = _mm_add_epi8(chunk, _mm_set1_epi8(0x80_u8.wrapping_sub(low) as i8));
                match i8::MIN
                    .checked_add_unsigned(high.wrapping_sub(low))
                    .and_then(|last| last.checked_add(1))
                {
                    Some(beyond) => _mm_cmplt_epi8(moved, _mm_set1_epi8(beyond)),
                    None => _mm_set1_epi8(-1),
                }
            };
            found = _mm_or_si128(found, inside);
            index += 1;
        }
        _mm_movemask_epi8(found) as u16
    }
}
