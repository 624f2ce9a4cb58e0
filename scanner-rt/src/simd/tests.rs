//! Each search against a plain loop, on input that ends where readable memory does.

use alloc::vec::Vec;

use super::*;

pub(crate) fn noise(seed: u64, len: usize, alphabet: &[u8]) -> Vec<u8> {
    let mut state = seed;
    let mut next = || {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 33) as usize
    };
    // Mostly the first letter, so that runs are long.
    let rarity = 1 + next() % 24;
    (0..len)
        .map(|_| {
            alphabet
                .get(next() % (rarity * alphabet.len()))
                .unwrap_or(&alphabet[0])
        })
        .copied()
        .collect()
}

fn check_searches(bytes: &[u8]) {
    let ranges = [(b'a', b'z'), (b'_', b'_'), (0x80, 0xFF)];
    let inside = |byte: u8| byte.is_ascii_lowercase() || byte == b'_' || byte >= 0x80;
    for at in 0..=bytes.len() {
        let first = |stops: &dyn Fn(u8) -> bool| {
            (at..bytes.len())
                .find(|&index| stops(bytes[index]))
                .unwrap_or(bytes.len())
        };
        assert_eq!(skip_while(bytes, at, &ranges), first(&|byte| !inside(byte)));
        for start in at.saturating_sub(20)..at + 2 {
            let end = skip_again(bytes, start, at, &ranges);
            assert_eq!(end, first(&|byte| !inside(byte)));
        }
        assert_eq!(
            skip_until(bytes, at, &[(0, b'*')]),
            first(&|byte| byte <= b'*')
        );
        let closer = (at + 2..=bytes.len()).find(|&end| bytes[..end].ends_with(b"*/"));
        assert_eq!(find_pair(bytes, at, *b"*/"), closer);
        for len in 0..=bytes.len() - at {
            let newlines = bytes[at..at + len].split(|&byte| byte == b'\n').count() - 1;
            assert_eq!(count(&bytes[at..at + len], |byte| byte == b'\n'), newlines);
        }
        if let Some(block) = chunk_at::<BLOCK>(bytes, at) {
            classify(&SETS, block, CheckSorting);
            portable::classify(&SETS, block, CheckSorting);
        }
    }
}

#[test]
fn a_count_does_not_overflow() {
    let bytes = [7; 20_001];
    assert_eq!(count(&bytes, |byte| byte == 7), bytes.len());
}

struct CheckSorting;

impl BlockWork for CheckSorting {
    fn run<const N: usize>(self, masks: Masks, block: &[u8; N]) {
        for (offset, &byte) in block.iter().enumerate() {
            let kind = KINDS[usize::from(byte)];
            let bits = masks.map(|mask| mask >> offset & 1 == 1);
            assert_eq!(bits, [kind & 1 != 0, kind & 4 != 0, byte == b'\n']);
        }
    }
}

const KINDS: [u8; 256] = {
    let mut kinds = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        kinds[byte] = (byte * byte % 251) as u8;
        byte += 1;
    }
    kinds
};

static SETS: ByteSets = ByteSets::new(&KINDS, [1, 4]);

#[cfg(target_os = "linux")]
#[test]
fn searches_agree_with_plain_loops_beside_guard_pages() {
    use core::ffi::c_void;
    unsafe extern "C" {
        fn mmap(at: *mut c_void, len: usize, prot: i32, flags: i32, fd: i32, from: i64) -> *mut u8;
        fn mprotect(at: *mut u8, len: usize, prot: i32) -> i32;
    }
    const PAGE: usize = 1 << 16;
    const PRIVATE_ANONYMOUS: i32 = 0x22;
    // SAFETY: the slice is the middle third of a new mapping, which is never unmapped.
    let page = unsafe {
        let mapping = mmap(core::ptr::null_mut(), 3 * PAGE, 0, PRIVATE_ANONYMOUS, -1, 0);
        assert_eq!(mprotect(mapping.wrapping_add(PAGE), PAGE, 3), 0);
        core::slice::from_raw_parts_mut(mapping.add(PAGE), PAGE)
    };
    for len in 0..70 {
        for from in [0, PAGE - len] {
            page[from..from + len].copy_from_slice(&noise(from as u64, len, b"a\n*/_\xFF"));
            check_searches(&page[from..from + len]);
        }
    }
}

#[test]
fn searches_agree_with_plain_loops() {
    for seed in 0..150 {
        check_searches(&noise(seed, seed as usize % 70, b"az`{_*/\n\0\x7F\x80\xFF"));
    }
}

#[test]
fn every_byte_is_sorted_alike_with_and_without_vectors() {
    let bytes: Vec<u8> = (0..=255).collect();
    check_searches(&bytes);
}

#[test]
fn every_range_holds_just_its_bytes() {
    let bytes: Vec<u8> = (0..=255).collect();
    for low in 0..=255 {
        for high in low..=255 {
            assert_eq!(skip_until(&bytes, 0, &[(low, high)]), low.into());
            assert_eq!(
                skip_while(&bytes, low.into(), &[(low, high)]),
                usize::from(high) + 1
            );
        }
    }
}

#[test]
fn running_counts_agree_with_counting_afresh() {
    for seed in 0..100 {
        let bytes = noise(seed, 256, [b"\na", b"a\n", b"\n\n"][seed as usize % 3]);
        let expected = (0..256).map(|len| bytes[..len].split(|&byte| byte == b'\n').count() - 1);
        for running in [running_newlines, portable::running_newlines] {
            assert!(
                running(bytes.first_chunk().unwrap())
                    .into_iter()
                    .map(usize::from)
                    .eq(expected.clone())
            );
        }
    }
}
