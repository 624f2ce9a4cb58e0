//! One edit: where to scan from, where to stop, and which tokens differ.
//!
//! A token stands if neither it nor any before it looked at the edited bytes. Scanning restarts
//! after the last such token that has a saved state. It stops behind the edit, as soon as the
//! scanner is where the old run was and in the same state, since the rest would be the same.

use alloc::vec::Vec;
use core::ops::Range;

use super::chunks::Chunks;
use super::entry::{Entry, Offsets, Recorder};
use super::{Change, Depends, Rescan};
use crate::text::Text;
use crate::{Error, ErrorKind};

/// The bytes `start..old_end` have become `start..new_end`.
pub(super) struct Edit {
    start: usize,
    old_end: usize,
    new_end: usize,
    /// The first position in the new text at which the old tokens may be taken up again.
    rejoin_from: usize,
}

impl Edit {
    /// Checks that replacing `replaced` in a text of `old_len` bytes can have given `text`.
    pub fn new<T: Text + ?Sized>(
        replaced: Range<usize>,
        old_len: usize,
        text: &T,
        depends: Depends,
    ) -> Result<Self, Error> {
        let Range {
            start,
            end: old_end,
        } = replaced;
        let bytes = text.raw();
        let new_end = (old_len.checked_sub(old_end))
            .and_then(|kept| bytes.len().checked_sub(kept))
            .filter(|&new_end| start <= old_end.min(new_end))
            .filter(|&new_end| text.is_boundary(start) && text.is_boundary(new_end))
            .ok_or_else(|| Error::new(ErrorKind::BadOffset, replaced))?;
        let rejoin_from = match depends {
            Depends::Nothing => new_end,
            Depends::Column => (bytes[new_end..].iter().position(|&byte| byte == b'\n'))
                .map_or(usize::MAX, |newline| new_end + newline + 1),
            Depends::Position => usize::MAX,
        };
        Ok(Self {
            start,
            old_end,
            new_end,
            rejoin_from,
        })
    }

    /// Brings `entries` up to date. `origin` is where the run that made them began.
    pub fn apply<'input, S, K: PartialEq>(
        &self,
        entries: &mut Chunks<K>,
        origin: &mut Entry<()>,
        mut recorder: Recorder<S, impl FnMut(S::Item) -> K>,
    ) -> Result<Change, Error>
    where
        S: Rescan<'input, Fields: Send + Sync + 'static>,
    {
        let new_origin = recorder.origin();
        let same_origin = new_origin.offsets == origin.offsets && recorder.agrees_with(origin);
        let standing = if same_origin {
            entries.first_reaching(self.start)
        } else {
            0
        };
        let restart = (0..standing).rev().find_map(|index| {
            let (entry, at) = entries.get(index)?;
            is_seam(entries, entry, index).then_some((index, entry, at))
        });
        let from = restart.map_or(0, |(index, ..)| index + 1);
        if let Some((_, entry, at)) = restart {
            recorder.resume(entry, at.next)?;
        }
        let (new, to) = self.rescan(entries, from, recorder);
        let change = self.difference(entries, from..to, &new);
        entries.splice(from..to, new.into_iter(), self.shift());
        *origin = new_origin;
        Ok(change)
    }

    /// The entries that replace those from `from` on, and the index of the first that stays.
    fn rescan<'input, S, K>(
        &self,
        entries: &Chunks<K>,
        from: usize,
        mut recorder: Recorder<S, impl FnMut(S::Item) -> K>,
    ) -> (Vec<Entry<K>>, usize)
    where
        S: Rescan<'input, Fields: Send + Sync + 'static>,
    {
        let mut old = (from..).zip(entries.iter_from(from)).peekable();
        let mut new = Vec::new();
        while let Some(entry) = recorder.next() {
            let next = entry.offsets.next;
            new.push(entry);
            if next < self.rejoin_from {
                continue;
            }
            let target = next.wrapping_sub(self.shift());
            while old.next_if(|(_, (_, at))| at.next < target).is_some() {}
            if let Some((index, (entry, _))) = old.next_if(|(_, (_, at))| at.next == target)
                && is_seam(entries, entry, index)
                && recorder.agrees_with(entry)
            {
                return (new, index + 1);
            }
        }
        (new, entries.len())
    }

    /// Leaves out the tokens at both ends that were scanned again only to come out the same.
    fn difference<K: PartialEq>(
        &self,
        entries: &Chunks<K>,
        old: Range<usize>,
        new: &[Entry<K>],
    ) -> Change {
        let is_same = |old: &Entry<K>, at: Offsets, new: &Entry<K>| {
            (at.start, at.end) == (new.offsets.start, new.offsets.end) && old.kind == new.kind
        };
        let before = (entries.iter_from(old.start).take(old.len()).zip(new))
            .take_while(|&((old, at), new)| at.end <= self.start && is_same(old, at, new))
            .count();
        let start = old.start + before;
        let backwards = (start..old.end)
            .rev()
            .filter_map(|index| entries.get(index));
        let after = (backwards.zip(new[before..].iter().rev()))
            .take_while(|&((old, at), new)| {
                at.start >= self.old_end && is_same(old, at.shifted(self.shift()), new)
            })
            .count();
        Change {
            old: start..old.end - after,
            new: start..old.start + new.len() - after,
        }
    }

    fn shift(&self) -> usize {
        self.new_end.wrapping_sub(self.old_end)
    }
}

/// Whether the tokens after `entry`, which is at `index`, follow from its state and the text alone.
fn is_seam<K>(entries: &Chunks<K>, entry: &Entry<K>, index: usize) -> bool {
    entry.state.is_some() && entries.get(index + 1).is_none_or(|(next, _)| next.matched)
}
