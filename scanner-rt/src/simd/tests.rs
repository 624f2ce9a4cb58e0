//! Each search against a plain loop, on input that ends where readable memory does.

use alloc::vec;
use alloc::vec::Vec;

use super::*;

fn noise(seed: u64, len: usize, alphabet: &[u8]) -> Vec<u8> {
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
        for skip in [skip_while, portable::skip_while] {
            assert_eq!(skip(bytes, at, ranges), first(&|byte| !inside(byte)));
        }
        for skip in [skip_until, portable::skip_until] {
            assert_eq!(skip(bytes, at, [(0, b'*')]), first(&|byte| byte <= b'*'));
        }
        let closer = (at + 2..=bytes.len()).find(|&end| bytes[..end].ends_with(b"*/"));
        assert_eq!(find_pair(bytes, at, *b"*/"), closer);
        for len in 0..=bytes.len() - at {
            let newlines = bytes[at..at + len].split(|&byte| byte == b'\n').count() - 1;
            assert_eq!(count_newlines(&bytes[at..at + len]), newlines);
        }
        let classes = core::array::from_fn(|byte| (byte * 7 % 251) as u8);
        let mut found = vec![0; bytes.len() - at];
        if classify(&classes, &bytes[at..], &mut found) {
            assert!(
                found
                    .iter()
                    .eq(bytes[at..].iter().map(|&byte| &classes[usize::from(byte)]))
            );
        }
    }
}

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
fn every_width_cuts_alike() {
    let layout = LaneLayout {
        first: 0x7F00,
        firsts: 0x200,
        kept: 0x8000,
    };
    for seed in 0..300 {
        let states = noise(seed, 1 + seed as usize, b"\x80\x7F\x7E\x81\x00\xFF");
        let states: Vec<_> = states
            .into_iter()
            .map(|high| u16::from(high) << 8)
            .collect();
        let is_first = |&offset: &usize| (0x7F00..0x8100).contains(&states[offset + 1]);
        let starts: Vec<_> = (0..states.len() - 1).filter(is_first).collect();
        let tokens = starts
            .windows(2)
            .map(|pair| [pair[0], pair[1], states[pair[1]].into()]);
        let expected: Vec<_> = tokens.filter(|token| token[2] >= 0x8000).collect();

        let check = |cut: &dyn Fn(&mut Tokens) -> Counts| {
            let [mut first, mut last, mut ended_in] = [[0; ROOM]; 3];
            let counts = cut(&mut Tokens {
                starts: &mut first,
                ends: &mut last,
                states: &mut ended_in,
            });
            let token =
                |index: usize| [first[index], last[index], ended_in[index]].map(usize::from);
            assert_eq!(counts.boundaries, starts.len());
            assert_eq!((0..counts.tokens).map(token).collect::<Vec<_>>(), expected);
            assert!(
                starts
                    .last()
                    .is_none_or(|&start| start == token(counts.tokens)[0])
            );
        };
        check(&|tokens| cut(&states, layout, tokens));
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "portable")
        ))]
        for width in [Vectors::Portable, Vectors::Avx2] {
            check(&|tokens| wide::cut_with(width, &states, layout, tokens));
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
