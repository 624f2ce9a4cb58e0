//! Cutting a block into tokens with AVX2 or AVX-512. The C benchmark rests on this.
//!
//! Vectors are moved to and from arrays that safe indexing has found, so nothing here can reach
//! outside its slices.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{Counts, LaneLayout, Vectors, portable};

/// [`portable::cut`], with the widest vectors that this processor has.
pub(crate) fn cut(
    states: &[u16],
    layout: LaneLayout,
    boundaries: &mut [u32],
    tokens: &mut [u64],
) -> Counts {
    cut_with(
        crate::hooks::widest_allowed(),
        states,
        layout,
        boundaries,
        tokens,
    )
}

pub(super) fn cut_with(
    widest: Vectors,
    states: &[u16],
    layout: LaneLayout,
    boundaries: &mut [u32],
    tokens: &mut [u64],
) -> Counts {
    match widest.min(available()) {
        // SAFETY: the processor has the features that the function enables.
        Vectors::Avx512 => unsafe { cut_avx512(states, layout, boundaries, tokens) },
        // SAFETY: as above; `available` reports AVX-512 only together with AVX2.
        Vectors::Avx2 => unsafe { cut_avx2(states, layout, boundaries, tokens) },
        Vectors::Portable => portable::cut(states, layout, boundaries, tokens),
    }
}

fn available() -> Vectors {
    #[cfg(feature = "std")]
    use std::is_x86_feature_detected as has;
    #[cfg(not(feature = "std"))]
    macro_rules! has {
        ($feature:tt) => {
            cfg!(target_feature = $feature)
        };
    }
    match (has!("avx2"), has!("popcnt"), has!("avx512f")) {
        (true, true, true) => Vectors::Avx512,
        (true, true, false) => Vectors::Avx2,
        _ => Vectors::Portable,
    }
}

#[target_feature(enable = "avx512f,popcnt")]
fn cut_avx512(
    states: &[u16],
    layout: LaneLayout,
    boundaries: &mut [u32],
    tokens: &mut [u64],
) -> Counts {
    let splat = |value: u16| _mm512_set1_epi32(value.into());
    // SAFETY: the types have one size, and any value of either is valid.
    let widen = |states| _mm512_cvtepu16_epi32(unsafe { transmute::<[u16; 16], __m256i>(states) });
    let mut offsets = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    let (mut done, mut found) = (0, 0);
    for (&before, &after) in neighbours(states) {
        let rank = _mm512_sub_epi32(widen(after), splat(layout.first));
        let firsts = _mm512_cmplt_epu32_mask(rank, splat(layout.firsts));
        let all = _mm512_or_si512(offsets, _mm512_slli_epi32(widen(before), 16));
        let packed = _mm512_mask_compress_epi32(all, firsts, all);
        // SAFETY: as above.
        let packed = unsafe { transmute::<__m512i, [u32; 16]>(packed) };
        boundaries[found..found + 16].copy_from_slice(&packed);
        found += firsts.count_ones() as usize;
        offsets = _mm512_add_epi32(offsets, splat(16));
        done += 16;
    }
    let found = portable::find_boundaries(states, done, layout, boundaries, found);

    // SAFETY: as above.
    let widen = |ends| _mm512_cvtepu32_epi64(unsafe { transmute::<[u32; 8], __m256i>(ends) });
    let least = _mm512_set1_epi64((u64::from(layout.kept) << 48) as i64);
    let (mut done, mut kept) = (0, 0);
    for (&starts, &ends) in neighbours(&boundaries[..found]) {
        let all = _mm512_or_si512(widen(starts), _mm512_slli_epi64(widen(ends), 32));
        let wanted = _mm512_cmpge_epu64_mask(all, least);
        let packed = _mm512_mask_compress_epi64(all, wanted, all);
        // SAFETY: as above.
        let packed = unsafe { transmute::<__m512i, [u64; 8]>(packed) };
        tokens[kept..kept + 8].copy_from_slice(&packed);
        kept += wanted.count_ones() as usize;
        done += 8;
    }
    kept += portable::keep_tokens(&boundaries[done..found], layout, &mut tokens[kept..]);
    Counts {
        boundaries: found,
        tokens: kept,
    }
}

#[target_feature(enable = "avx2,popcnt")]
fn cut_avx2(
    states: &[u16],
    layout: LaneLayout,
    boundaries: &mut [u32],
    tokens: &mut [u64],
) -> Counts {
    let splat = |value: i32| _mm256_set1_epi32(value);
    // SAFETY: the types have one size, and any value of either is valid.
    let widen = |states| _mm256_cvtepu16_epi32(unsafe { transmute::<[u16; 8], __m128i>(states) });
    let (first, end) = (
        i32::from(layout.first),
        i32::from(layout.first) + i32::from(layout.firsts),
    );
    let mut offsets = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    let (mut done, mut found) = (0, 0);
    for (&before, &after) in neighbours(states) {
        let below = |limit| _mm256_cmpgt_epi32(splat(limit), widen(after));
        let firsts = _mm256_andnot_si256(below(first), below(end));
        let firsts = _mm256_movemask_ps(_mm256_castsi256_ps(firsts)) as u8;
        let all = _mm256_or_si256(offsets, _mm256_slli_epi32(widen(before), 16));
        let order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(SET_BITS[usize::from(firsts)]));
        let packed = _mm256_permutevar8x32_epi32(all, order);
        // SAFETY: as above.
        let packed = unsafe { transmute::<__m256i, [u32; 8]>(packed) };
        boundaries[found..found + 8].copy_from_slice(&packed);
        found += firsts.count_ones() as usize;
        offsets = _mm256_add_epi32(offsets, splat(8));
        done += 8;
    }
    let found = portable::find_boundaries(states, done, layout, boundaries, found);
    Counts {
        boundaries: found,
        tokens: portable::keep_tokens(&boundaries[..found], layout, tokens),
    }
}

/// Each whole chunk of `items`, beside the chunk that starts one item later.
#[inline(always)]
fn neighbours<T, const N: usize>(items: &[T]) -> impl Iterator<Item = (&[T; N], &[T; N])> {
    let later = items.get(1..).unwrap_or_default();
    items.as_chunks().0.iter().zip(later.as_chunks().0)
}

/// For each byte, the numbers of its set bits, one to a byte.
static SET_BITS: [i64; 256] = {
    let mut table = [0; 256];
    let mut mask = 1usize;
    while mask < 256 {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as i64;
        mask += 1;
    }
    table
};
