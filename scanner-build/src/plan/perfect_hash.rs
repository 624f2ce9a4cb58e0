//! A perfect hash of keywords, in the form that `scanner_rt`'s `Keywords` reads.
//!
//! Words are hashed into buckets. Each bucket, the fullest first, takes the least displacement
//! that moves all of its words to free slots.

use std::collections::BTreeMap;

/// The longest word that a table can hold.
pub(super) const WIDTH: usize = 16;

/// Each byte, and 0x20 beside it if it is a small letter that also stands for its capital.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Word(pub Vec<(u8, u8)>);

pub(crate) struct WordTable {
    pub seed: u64,
    pub displacements: Vec<u16>,
    pub words: Vec<u8>,
    pub folds: Vec<u8>,
    /// Each slot's action, above a byte for its word's length.
    pub actions: Vec<u32>,
}

impl Word {
    /// Whether a rule for names is likely to match it too. Operators are not worth trying.
    pub fn is_like_a_name(&self) -> bool {
        self.0
            .last()
            .is_some_and(|&(byte, _)| byte.is_ascii_alphanumeric() || byte == b'_')
    }

    fn hash(&self, folds: bool, seed: u64) -> u64 {
        let mut key = [if folds { 0x20 } else { 0 }; WIDTH];
        key.iter_mut()
            .zip(&self.0)
            .for_each(|(cell, (byte, _))| *cell |= byte);
        let key = u128::from_le_bytes(key);
        let high = ((key >> 64) as u64).wrapping_mul(seed).rotate_left(32);
        (key as u64 ^ high).wrapping_mul(seed)
    }
}

impl WordTable {
    pub fn count(&self) -> usize {
        self.actions.iter().filter(|&&entry| entry != 0).count()
    }
}

/// The table of `actions`. There is none if two words differ only in a case that others ignore.
pub(super) fn build(actions: &BTreeMap<&Word, usize>) -> Option<WordTable> {
    let folds = actions
        .keys()
        .any(|word| word.0.iter().any(|&(_, fold)| fold != 0));
    let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
    (0..48).find_map(|attempt| {
        let slots = (actions.len() * 5 / 4).max(2).next_power_of_two() << (attempt / 16);
        seed = seed.wrapping_mul(0xD134_2543_DE82_EF95).rotate_left(29) | 1;
        place(actions, folds, seed, slots)
    })
}

fn place(
    actions: &BTreeMap<&Word, usize>,
    folds: bool,
    seed: u64,
    slots: usize,
) -> Option<WordTable> {
    let bits = slots.trailing_zeros();
    let mut buckets: Vec<_> = (0..slots).map(|bucket| (bucket, Vec::new())).collect();
    for (&word, &action) in actions {
        let hash = word.hash(folds, seed);
        let (_, bucket) = &mut buckets[(hash >> (64 - bits)) as usize];
        let home = (hash >> (64 - 2 * bits)) as usize % slots;
        if bucket.iter().any(|&(other, _, _)| other == home) {
            return None;
        }
        bucket.push((home, word, action));
    }
    buckets.sort_by_key(|(_, words)| std::cmp::Reverse(words.len()));
    let mut table = WordTable {
        seed,
        displacements: vec![0; slots],
        words: vec![0; slots * WIDTH],
        folds: vec![0; if folds { slots * WIDTH } else { 0 }],
        actions: vec![0; slots],
    };
    for (bucket, words) in buckets {
        let is_free = |shift: &usize| words.iter().all(|word| table.actions[word.0 ^ shift] == 0);
        let shift = (0..slots).find(is_free)?;
        table.displacements[bucket] = shift as u16;
        for (home, word, action) in words {
            table.actions[home ^ shift] = (action << 8 | word.0.len()) as u32;
            for (at, &(byte, fold)) in ((home ^ shift) * WIDTH..).zip(&word.0) {
                table.words[at] = byte;
                if folds {
                    table.folds[at] = fold;
                }
            }
        }
    }
    Some(table)
}
