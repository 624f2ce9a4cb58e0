//! A perfect hash of words, for `scanner_rt`'s `Keywords`.
//!
//! Words are hashed into buckets. Each bucket, the fullest first, takes the least displacement
//! that moves all of its words to free slots.

use scanner_core::sort;
use scanner_rt::internal::{Keyword, KeywordHash};

/// The most slots that a table may have in order to need no displacements. A larger one would
/// crowd the first-level cache.
const MOST_SPARSE: usize = 512;

pub(crate) struct WordTable {
    pub hash: KeywordHash,
    pub displacements: Vec<u16>,
    /// The key and the value in each slot. No word has the key of a free slot, 0.
    pub slots: Vec<(u128, Keyword)>,
}

impl WordTable {
    /// The table of `words`, each with a key of its own, unless no seed tells them apart.
    pub(super) fn of(words: &[(u128, Keyword)], folds: bool) -> Option<Self> {
        let halves = sort::distinct(words.iter().map(|word| word.0 as u64).collect());
        let is_long = halves.len() < words.len();
        let next = |seed: &u64| Some(seed.wrapping_mul(0xD134_2543_DE82_EF95).rotate_left(29) | 1);
        let seeds = std::iter::successors(Some(0x9E37_79B9_7F4A_7C15), next);
        let hashes = seeds.map(|seed| KeywordHash {
            seed,
            folds,
            is_long,
        });
        // With so many slots, about one seed in 400 or more puts no two words in one.
        let sparse = (words.len().pow(2) / 12)
            .max(2 * words.len())
            .next_power_of_two();
        let mut hopeful = hashes
            .clone()
            .take(if sparse <= MOST_SPARSE { 2_000 } else { 0 });
        if let Some(table) = hopeful.find_map(|hash| Self::scatter(words, hash, sparse)) {
            return Some(table);
        }
        let dense = (words.len() * 5 / 4).max(2).next_power_of_two();
        let mut attempts = hashes.zip(0..48);
        attempts.find_map(|(hash, attempt)| Self::place(words, hash, dense << (attempt / 16)))
    }

    pub fn words(&self) -> impl Iterator<Item = (u128, Keyword)> {
        self.slots.iter().copied().filter(|slot| slot.0 != 0)
    }

    fn empty(hash: KeywordHash, slots: usize) -> Self {
        Self {
            hash,
            displacements: Vec::new(),
            slots: vec![(0, Keyword::UNKNOWN); slots],
        }
    }

    fn scatter(words: &[(u128, Keyword)], hash: KeywordHash, slots: usize) -> Option<Self> {
        let mut is_taken = [false; MOST_SPARSE];
        let home = |key| hash.place(key, slots).0;
        if words
            .iter()
            .any(|&(key, _)| std::mem::replace(&mut is_taken[home(key)], true))
        {
            return None;
        }
        let mut table = Self::empty(hash, slots);
        for &(key, value) in words {
            table.slots[home(key)] = (key, value);
        }
        Some(table)
    }

    fn place(words: &[(u128, Keyword)], hash: KeywordHash, slots: usize) -> Option<Self> {
        let mut buckets: Vec<_> = (0..slots).map(|bucket| (bucket, Vec::new())).collect();
        for &(key, value) in words {
            let (home, bucket) = hash.place(key, slots);
            let (_, bucket) = &mut buckets[bucket];
            if bucket.iter().any(|&(other, _)| other == home) {
                return None;
            }
            bucket.push((home, (key, value)));
        }
        sort::by_key(&mut buckets, |(_, words)| std::cmp::Reverse(words.len()));
        let mut table = Self::empty(hash, slots);
        table.displacements = vec![0; slots];
        for (bucket, words) in buckets {
            let is_free = |home, by| table.slots[KeywordHash::displace(home, by)].0 == 0;
            let mut displacements = (0..slots).map(|by| by as u16);
            let by = displacements.find(|&by| words.iter().all(|word| is_free(word.0, by)))?;
            table.displacements[bucket] = by;
            for (home, word) in words {
                table.slots[KeywordHash::displace(home, by)] = word;
            }
        }
        Some(table)
    }
}
