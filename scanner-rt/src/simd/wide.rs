//! Work on a whole block with AVX2 or AVX-512. The C benchmark rests on this.
//!
//! Vectors are moved to and from arrays that safe indexing has found, so nothing here can reach
//! outside its slices.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{Counts, LaneLayout, Tokens, Vectors, portable};
use crate::hooks::widest_allowed;

/// The vectors that work on a block uses.
pub(crate) fn widest() -> Vectors {
    widest_allowed().min(available())
}

/// Writes the class of each byte to `out`, if that can be done faster than one at a time.
pub(crate) fn classify(classes: &[u8; 256], bytes: &[u8], out: &mut [u8]) -> bool {
    let is_quick = widest() == Vectors::Avx512;
    if is_quick {
        // SAFETY: the processor has the features that the function enables.
        unsafe { classify_avx512(classes, bytes, out) };
    }
    is_quick
}

/// [`portable::cut`], with the widest vectors that this processor has.
pub(crate) fn cut(states: &[u16], layout: LaneLayout, out: &mut Tokens) -> Counts {
    cut_with(widest_allowed(), states, layout, out)
}

pub(super) fn cut_with(
    widest: Vectors,
    states: &[u16],
    layout: LaneLayout,
    out: &mut Tokens,
) -> Counts {
    match widest.min(available()) {
        // SAFETY: the processor has the features that the function enables.
        Vectors::Avx512 => unsafe { cut_avx512(states, layout, out) },
        // SAFETY: as above; `available` reports AVX-512 only together with AVX2.
        Vectors::Avx2 => unsafe { cut_avx2(states, layout, out) },
        Vectors::Portable => portable::cut(states, layout, out),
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
    let has_avx512 = [has!("avx512bw"), has!("avx512vbmi"), has!("avx512vbmi2")] == [true; 3];
    match [has!("avx2"), has!("popcnt"), has_avx512] {
        [true, true, true] => Vectors::Avx512,
        [true, true, false] => Vectors::Avx2,
        _ => Vectors::Portable,
    }
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
fn classify_avx512(classes: &[u8; 256], bytes: &[u8], out: &mut [u8]) {
    // SAFETY: the types have one size, and any value of either is valid.
    let [a, b, c, d] = unsafe { transmute::<[u8; 256], [__m512i; 4]>(*classes) };
    let ((chunks, rest), (outs, out_rest)) = (bytes.as_chunks(), out.as_chunks_mut());
    for (&chunk, out) in chunks.iter().zip(outs) {
        // SAFETY: as above.
        let chunk = unsafe { transmute::<[u8; 64], __m512i>(chunk) };
        let (low, high) = (
            _mm512_permutex2var_epi8(a, chunk, b),
            _mm512_permutex2var_epi8(c, chunk, d),
        );
        let found = _mm512_mask_blend_epi8(_mm512_movepi8_mask(chunk), low, high);
        // SAFETY: as above.
        *out = unsafe { transmute::<__m512i, [u8; 64]>(found) };
    }
    for (&byte, out) in rest.iter().zip(out_rest) {
        *out = classes[usize::from(byte)];
    }
}

/// The two passes of [`portable::cut`], on `$width` states at a time. `$below` makes a mask of the
/// states below a limit, and `$pack` moves the states that a mask picks to the front.
macro_rules! cut_in_vectors {
    ($states:ident, $layout:ident, $out:ident, $vector:ty, $width:literal, $splat:ident, $add:ident, $below:ident, $pack:ident) => {{
        // SAFETY: the types have one size, and any value of either is valid.
        let vector = |array| unsafe { transmute::<[u16; $width], $vector>(array) };
        let load = |from: &[u16], at: usize| {
            vector(from[at..at + $width].try_into().unwrap_or([0; $width]))
        };
        let store = |to: &mut [u16], at: usize, vector| {
            // SAFETY: as above.
            let array = unsafe { transmute::<$vector, [u16; $width]>(vector) };
            to[at..at + $width].copy_from_slice(&array);
        };
        let splat = |value: u16| $splat(value as i16);

        let mut offsets = vector(core::array::from_fn(|offset| offset as u16));
        let (mut done, mut found) = (0, 0);
        while done + $width < $states.len() {
            let rank = $add(load($states, done + 1), splat($layout.first.wrapping_neg()));
            let firsts = $below(rank, splat($layout.firsts));
            store($out.starts, found, $pack(firsts, offsets));
            store($out.states, found, $pack(firsts, load($states, done)));
            (offsets, done) = ($add(offsets, splat($width)), done + $width);
            found += firsts.count_ones() as usize;
        }
        let found = portable::find_boundaries($states, $layout, $out, done, found);

        // Each store ends before the next load begins, so this can work in place.
        let (mut done, mut kept) = (0, 0);
        while done + $width < found {
            let (starts, ends) = (load($out.starts, done), load($out.starts, done + 1));
            let states = load($out.states, done + 1);
            let wanted = !$below(states, splat($layout.kept));
            store($out.starts, kept, $pack(wanted, starts));
            store($out.ends, kept, $pack(wanted, ends));
            store($out.states, kept, $pack(wanted, states));
            (done, kept) = (done + $width, kept + wanted.count_ones() as usize);
        }
        portable::keep_tokens($layout, $out, found, done, kept)
    }};
}

#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn cut_avx512(states: &[u16], layout: LaneLayout, out: &mut Tokens) -> Counts {
    let below = |states, limit| _mm512_cmplt_epu16_mask(states, limit);
    // The form that zeroes the rest waits for its register's old value on some processors.
    let pack = |mask, all| _mm512_mask_compress_epi16(all, mask, all);
    cut_in_vectors!(
        states,
        layout,
        out,
        __m512i,
        32,
        _mm512_set1_epi16,
        _mm512_add_epi16,
        below,
        pack
    )
}

#[target_feature(enable = "avx2,popcnt")]
fn cut_avx2(states: &[u16], layout: LaneLayout, out: &mut Tokens) -> Counts {
    let below = |states, limit| {
        let reached = _mm_cmpeq_epi16(_mm_max_epu16(states, limit), states);
        !(_mm_movemask_epi8(_mm_packs_epi16(reached, reached)) as u8)
    };
    // SAFETY: the types have one size, and any value of either is valid.
    let order = |mask: u8| unsafe { transmute::<u128, __m128i>(PACKING[usize::from(mask)]) };
    let pack = |mask, all| _mm_shuffle_epi8(all, order(mask));
    cut_in_vectors!(
        states,
        layout,
        out,
        __m128i,
        8,
        _mm_set1_epi16,
        _mm_add_epi16,
        below,
        pack
    )
}

/// For each mask, the bytes of the 16-bit numbers that it picks.
static PACKING: [u128; 256] = {
    let mut table = [0; 256];
    let mut mask = 1usize;
    while mask < 256 {
        table[mask] =
            table[mask & (mask - 1)] << 16 | (0x0100 + 0x0202 * mask.trailing_zeros() as u128);
        mask += 1;
    }
    table
};
