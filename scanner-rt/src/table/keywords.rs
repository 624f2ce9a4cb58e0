//! Words that direct code does not spell out, found by a perfect hash of the word just scanned.
//!
//! A word's hash picks a displacement, and the two together pick the one slot that can hold it.
//! A small table has no displacements, which saves a load that all else would wait for.

use crate::simd::{BLOCK, chunk_at};

/// A table with `SLOTS` slots, a power of two.
pub struct Keywords<const SLOTS: usize> {
    /// How words are hashed.
    pub hash: KeywordHash,
    /// For each bucket, in two bytes, or for none.
    pub displacements: &'static [u8],
    /// For each slot, [`KeywordHash::key`] in 16 bytes.
    pub keys: &'static [u8],
    /// For each slot, a [`Keyword`] in two bytes.
    pub values: &'static [u8],
    /// Whether any value is [special](Keyword::is_special).
    pub has_special: bool,
    /// Whether any value is [`Keyword::UNKNOWN`].
    pub has_unknown: bool,
}

/// The hash function of one table.
#[derive(Clone, Copy)]
pub struct KeywordHash {
    /// The multiplier.
    pub seed: u64,
    /// Whether the bit that tells the cases of a letter apart is ignored, in every byte.
    pub folds: bool,
    /// Whether the second half of a key is needed to tell the words apart.
    pub is_long: bool,
}

/// What a table says of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Keyword(u32);

impl Keyword {
    /// Only the automaton can tell. This also stands for any action with a number as high.
    pub const UNKNOWN: Self = Self(0x7FFF);

    const SPECIAL: u32 = 0x8000;

    /// A word with this action.
    pub fn new(action: usize, is_special: bool) -> Self {
        match action < Self::UNKNOWN.0 as usize {
            true if is_special => Self(action as u32 | Self::SPECIAL),
            true => Self(action as u32),
            false => Self::UNKNOWN,
        }
    }

    /// Its part of [`Keywords::values`].
    pub fn bytes(self) -> [u8; 2] {
        (self.0 as u16).to_le_bytes()
    }

    /// Whether a longer match may go on from it in another way than from other names, as `x'1F'`
    /// does from `x`.
    #[inline(always)]
    pub fn is_special(self) -> bool {
        self.0 & Self::SPECIAL != 0
    }
}

impl KeywordHash {
    /// How many bytes of a word count. Longer ones share the slot of their start.
    pub const WIDTH: usize = 16;

    /// The bit that `folds` ignores.
    pub const CASE: u8 = 0x20;

    /// The key of `word`, which holds no NUL.
    pub fn key(self, word: &[u8]) -> u128 {
        self.key_of_start(&load(word, 0), word.len().min(Self::WIDTH))
    }

    #[inline(always)]
    fn key_of_start(self, bytes: &[u8; Self::WIDTH], len: usize) -> u128 {
        let fold = u64::from_le_bytes([if self.folds { Self::CASE } else { 0 }; 8]);
        let half =
            |at: usize| (u64::from_le_bytes(bytes.as_chunks().0[at]) | fold) & MASKS[at][len];
        u128::from(half(1)) << 64 | u128::from(half(0))
    }

    /// The slot of `key` before displacement, among so many `slots`, and its bucket.
    #[inline(always)]
    pub fn place(self, key: u128, slots: usize) -> (usize, usize) {
        let second = if self.is_long { (key >> 64) as u64 } else { 0 };
        let hash = (key as u64 ^ second.rotate_left(29)).wrapping_mul(self.seed);
        let bits = slots.trailing_zeros();
        (
            (hash >> (64 - bits)) as usize,
            (hash >> (64 - 2 * bits)) as usize % slots,
        )
    }

    /// The slot that a displacement moves `home` to.
    #[inline(always)]
    pub fn displace(home: usize, displacement: u16) -> usize {
        home ^ usize::from(displacement)
    }
}

impl<const SLOTS: usize> Keywords<SLOTS> {
    /// What the table has for `bytes[start..end]`, or else the action `otherwise`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: u32) -> Keyword {
        self.find_start(&load(bytes, start), (end - start).min(BLOCK), otherwise)
    }

    /// The same for a word of `len` bytes, up to a block, that starts as `bytes` do.
    #[inline(always)]
    pub(crate) fn find_start(
        &self,
        bytes: &[u8; KeywordHash::WIDTH],
        len: usize,
        otherwise: u32,
    ) -> Keyword {
        let key = self.hash.key_of_start(bytes, len);
        let (mut slot, bucket) = self.hash.place(key, SLOTS);
        if !self.displacements.is_empty() {
            let displacement = u16::from_le_bytes(self.displacements.as_chunks().0[bucket]);
            slot = KeywordHash::displace(slot, displacement) % SLOTS;
        }
        let is_there = key == u128::from_le_bytes(self.keys.as_chunks().0[slot]);
        let value = u16::from_le_bytes(self.values.as_chunks().0[slot]);
        // Whether a word is a keyword is as good as random, so a branch here would often be missed.
        Keyword(core::hint::select_unpredictable(
            is_there,
            value.into(),
            otherwise,
        ))
    }

    /// The action of a word that [`find`](Self::find) gave, if it is known.
    #[inline(always)]
    pub fn action(&self, word: Keyword) -> Option<usize> {
        if self.has_unknown && word == Keyword::UNKNOWN {
            return None;
        }
        let special = if self.has_special {
            Keyword::SPECIAL
        } else {
            0
        };
        Some((word.0 & !special) as usize)
    }
}

/// The bytes that count in each half of a key, by the length of its word. With the halves side by
/// side, LLVM would mask them in a vector, and the way back from there takes longer.
const MASKS: &[[u64; BLOCK + 1]; 2] = &{
    let mut masks = [[u64::MAX; BLOCK + 1]; 2];
    let mut len = 0;
    while len < 8 {
        masks[0][len] = (1 << (8 * len)) - 1;
        masks[1][len] = 0;
        masks[1][len + 8] = masks[0][len];
        len += 1;
    }
    masks
};

/// The 16 bytes from `start`, with zeros past the end.
#[inline(always)]
fn load(bytes: &[u8], start: usize) -> [u8; KeywordHash::WIDTH] {
    #[cold]
    #[inline(never)]
    fn near_the_end(bytes: &[u8], start: usize) -> u128 {
        let rest = &bytes[start..];
        match bytes.last_chunk() {
            Some(&last) => u128::from_le_bytes(last).unbounded_shr(8 * (16 - rest.len() as u32)),
            None => (rest.iter()).rfold(0, |word, &byte| word << 8 | u128::from(byte)),
        }
    }
    match chunk_at(bytes, start) {
        Some(&chunk) => chunk,
        None => near_the_end(bytes, start).to_le_bytes(),
    }
}
