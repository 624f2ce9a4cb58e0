//! A sequence of entries in which a splice also moves every later offset, without visiting it.
//!
//! Entries lie in chunks, and each chunk has one shift that is added to all its offsets. So a
//! splice rebuilds the chunks that it touches, and changes three numbers for each later one.

use alloc::vec::Vec;
use core::ops::Range;

use super::entry::{Entry, Offsets};

/// Balances the entries that a splice moves against the heads that it updates, at 10 MB of code.
const FULL: usize = if cfg!(test) { 8 } else { 512 };

#[derive(Clone)]
pub(super) struct Chunks<K> {
    /// Kept apart from the entries, so that a pass over them stays in the cache.
    heads: Vec<Head>,
    /// None is empty.
    chunks: Vec<Vec<Entry<K>>>,
}

#[derive(Clone, Copy)]
struct Head {
    /// The index of the chunk's first entry.
    first: usize,
    /// Wraps around, to stand for a move to the left.
    shift: usize,
    /// The furthest reach in the chunk, shift included.
    reach: usize,
}

impl<K> Chunks<K> {
    pub fn new() -> Self {
        Self {
            heads: Vec::new(),
            chunks: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.heads
            .last()
            .zip(self.chunks.last())
            .map_or(0, |(head, last)| head.first + last.len())
    }

    /// An entry and its true offsets.
    pub fn get(&self, index: usize) -> Option<(&Entry<K>, Offsets)> {
        let chunk = self.chunk_of(index);
        let head = self.heads.get(chunk)?;
        let entry = self.chunks[chunk].get(index - head.first)?;
        Some((entry, entry.offsets.shifted(head.shift)))
    }

    /// The entries from `index` on, and their true offsets.
    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = (&Entry<K>, Offsets)> {
        let chunk = self.chunk_of(index);
        self.heads[chunk..]
            .iter()
            .zip(&self.chunks[chunk..])
            .flat_map(move |(head, entries)| {
                let entries = entries.iter().skip(index.saturating_sub(head.first));
                entries.map(|entry| (entry, entry.offsets.shifted(head.shift)))
            })
    }

    /// The index of the first entry that looked at `offset` or further, or else the length.
    pub fn first_reaching(&self, offset: usize) -> usize {
        let Some(head) = self.heads.iter().find(|head| head.reach > offset) else {
            return self.len();
        };
        let before = self
            .iter_from(head.first)
            .take_while(|(_, at)| at.reach <= offset);
        head.first + before.count()
    }

    /// Puts `new` in the place of `old`, and moves the entries after them by `shift`.
    pub fn splice(&mut self, old: Range<usize>, new: impl Iterator<Item = Entry<K>>, shift: usize) {
        let from = self.chunk_of(old.start);
        let mut to = self.chunks.len().min(self.chunk_of(old.end) + 1);
        let (first, old_len) = (
            self.heads.get(from).map_or(0, |head| head.first),
            self.len(),
        );
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for chunk in from..to {
            let (head, mut entries) = (self.heads[chunk], self.take(chunk));
            after.extend(entries.drain(old.end.saturating_sub(head.first).min(entries.len())..));
            if chunk == from {
                entries.truncate(old.start - head.first);
                before = entries;
            }
        }
        if before.len() + new.size_hint().0 + after.len() < FULL / 4 && to < self.chunks.len() {
            after.append(&mut self.take(to));
            to += 1;
        }
        after
            .iter_mut()
            .for_each(|entry| entry.offsets = entry.offsets.shifted(shift));
        let built = fill(before, new.chain(after));

        let mut end = first;
        let head_of = |entries: &Vec<Entry<K>>| {
            let reach = entries
                .iter()
                .map(|entry| entry.offsets.reach)
                .max()
                .unwrap_or(0);
            end += entries.len();
            Head {
                first: end - entries.len(),
                shift: 0,
                reach,
            }
        };
        let heads: Vec<Head> = built.iter().map(head_of).collect();
        let growth = end.wrapping_sub(self.heads.get(to).map_or(old_len, |head| head.first));
        for head in &mut self.heads[to..] {
            head.first = head.first.wrapping_add(growth);
            head.shift = head.shift.wrapping_add(shift);
            head.reach = head.reach.wrapping_add(shift);
        }
        self.heads.splice(from..to, heads);
        self.chunks.splice(from..to, built);
    }

    /// The chunk that holds `index`, or the last one, or 0.
    fn chunk_of(&self, index: usize) -> usize {
        self.heads
            .partition_point(|head| head.first <= index)
            .saturating_sub(1)
    }

    /// Empties a chunk, and gives its entries with their true offsets.
    fn take(&mut self, chunk: usize) -> Vec<Entry<K>> {
        let (shift, mut entries) = (
            self.heads[chunk].shift,
            core::mem::take(&mut self.chunks[chunk]),
        );
        entries
            .iter_mut()
            .for_each(|entry| entry.offsets = entry.offsets.shifted(shift));
        entries
    }
}

/// Cuts `chunk` and `rest` into chunks. If there are several, each is at least half full.
fn fill<T>(mut chunk: Vec<T>, rest: impl Iterator<Item = T>) -> Vec<Vec<T>> {
    let mut chunks = Vec::new();
    for entry in rest {
        if chunk.len() == FULL {
            chunks.push(core::mem::replace(&mut chunk, Vec::with_capacity(FULL)));
        }
        chunk.push(entry);
    }
    if let Some(full) = chunks.last_mut().filter(|_| chunk.len() < FULL / 2) {
        chunk.splice(..0, full.drain(FULL / 2..));
    }
    if !chunk.is_empty() {
        chunks.push(chunk);
    }
    chunks
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(kind: usize, offsets: Offsets) -> Entry<usize> {
        Entry {
            kind,
            offsets,
            state: None,
            at_bol: false,
            matched: true,
        }
    }

    #[test]
    fn splices_agree_with_a_plain_vector() {
        let mut seed = 1_u64;
        let mut below = |bound: usize| {
            seed = seed
                .wrapping_mul(6364136223846793005)
                .wrapping_add(1442695040888963407);
            (seed >> 33) as usize % bound
        };
        let (mut chunks, mut plain) = (Chunks::new(), Vec::<(usize, Offsets)>::new());
        for round in 0..4000 {
            let most = if round % 16 == 0 { 60 } else { 4 };
            let start = below(plain.len() + 1);
            let old = start..plain.len().min(start + below(most));
            let shift = below(7).wrapping_sub(3);
            let mut random = |_| {
                let start = 20_000 + below(100);
                (
                    round,
                    Offsets {
                        start,
                        end: start + 1,
                        next: start + 2,
                        reach: start + 3,
                    },
                )
            };
            let new: Vec<_> = (0..round % most).map(&mut random).collect();
            chunks.splice(
                old.clone(),
                new.iter().map(|&(kind, at)| entry(kind, at)),
                shift,
            );
            plain[old.end..]
                .iter_mut()
                .for_each(|(_, at)| *at = at.shifted(shift));
            plain.splice(old, new);

            let (index, offset) = (below(plain.len() + 2), 20_000 + below(150));
            let view = |(entry, at): (&Entry<usize>, Offsets)| (entry.kind, at);
            assert_eq!(chunks.len(), plain.len());
            assert_eq!(chunks.get(index).map(view), plain.get(index).copied());
            assert!(
                chunks
                    .iter_from(index)
                    .map(view)
                    .eq(plain.iter().copied().skip(index))
            );
            let reaching = plain
                .iter()
                .take_while(|(_, at)| at.reach <= offset)
                .count();
            assert_eq!(chunks.first_reaching(offset), reaching);
            let sizes = || chunks.chunks.iter().map(Vec::len);
            assert!(sizes().all(|size| (1..=FULL).contains(&size)));
            assert!(sizes().rev().skip(1).all(|size| size >= FULL / 4));
        }
    }
}
