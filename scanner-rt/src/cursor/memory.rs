//! What only a cursor over input in memory can do: lend text for long, copy itself, and jump.

use alloc::vec::Vec;
use core::mem::swap;

use super::{Cursor, Pending};
use crate::lanes::Cache;
use crate::text::Text;
use crate::{Error, ErrorKind};

/// What a cursor between two plain matches consists of, but for its place.
#[derive(Clone, PartialEq, Eq)]
pub struct Standing {
    condition: usize,
    stack: Vec<u16>,
    line_shift: isize,
}

impl<T: Text + ?Sized> Clone for Cursor<&T> {
    fn clone(&self) -> Self {
        Self {
            limit: 0,
            stack: self.stack.clone(),
            cache: Cache::new(self.end),
            place: self.place.clone(),
            rare: self.rare.clone(),
            ..*self
        }
    }
}

impl<'input, T: Text + ?Sized> Cursor<&'input T> {
    /// The text of the last match, for as long as the input lives.
    #[inline(always)]
    pub fn lend(&self) -> &'input T {
        &self.source[self.start..self.end]
    }

    /// `input`: reads the unit after the match.
    #[inline]
    pub fn input(&mut self) -> Option<T::Unit> {
        self.take_unit()
    }

    /// Makes the next match start at `offset`.
    pub fn seek(&mut self, offset: usize) -> Result<(), Error> {
        self.switch_buffers();
        if !self.source.is_boundary(offset) {
            return Err(Error::new(ErrorKind::BadOffset, offset..offset));
        }
        self.pending = Pending {
            started: self.pending.started,
            ..Pending::default()
        };
        if let Some(rare) = &mut self.rare {
            (rare.used_bol, rare.attempt) = (None, None);
        }
        self.move_to(offset);
        self.interrupt();
        Ok(())
    }

    /// Takes over what `old` has learnt of the input, if it is the same input.
    pub fn inherit(&mut self, old: &mut Self) {
        if core::ptr::eq(self.source, old.source) {
            old.interrupt();
            // What an action saw by `peek`, or before `restore`, still counts as looked at.
            if let Some(reach) = old.rare.as_ref().and_then(|rare| rare.reach) {
                self.note_reach(reach);
            }
            self.place.learn(&old.place, self.start);
            swap(&mut self.cache, &mut old.cache);
            if let Some(rare) = old.rare.as_mut().filter(|rare| rare.failures.horizon() > 0) {
                swap(&mut self.rare().failures, &mut rare.failures);
            }
        }
    }

    pub(crate) fn stack_depth(&self) -> usize {
        self.stack.len()
    }

    /// The end of what has been looked at since the last call. The first call starts the record.
    pub(crate) fn take_reach(&mut self) -> usize {
        self.interrupt();
        self.rare().reach.replace(0).unwrap_or(0)
    }

    pub(crate) fn is_in_outermost(&self) -> bool {
        self.rare
            .as_ref()
            .is_none_or(|rare| rare.buffers.is_outermost())
    }

    /// Whether a [`Standing`], a position and `at_bol` tell all there is about this cursor.
    pub(crate) fn is_resumable(&self) -> bool {
        let Pending {
            more,
            rejected,
            finished,
            ended_in,
            ..
        } = self.pending;
        let is_busy = more || rejected || finished || ended_in.is_some();
        !is_busy && self.is_in_outermost() && !self.is_switching()
    }

    pub(crate) fn standing(&self) -> Standing {
        let (condition, line_shift) = (self.condition, self.place.shift);
        Standing {
            condition,
            stack: self.stack.clone(),
            line_shift,
        }
    }

    pub(crate) fn stands_as(&self, standing: &Standing) -> bool {
        (self.condition, self.place.shift) == (standing.condition, standing.line_shift)
            && self.stack == standing.stack
    }

    pub(crate) fn resume(
        &mut self,
        standing: &Standing,
        at: usize,
        bol: bool,
    ) -> Result<(), Error> {
        self.seek(at)?;
        (self.condition, self.place.shift) = (standing.condition, standing.line_shift);
        self.stack.clone_from(&standing.stack);
        (self.pending.started, self.pending.bol) = (true, Some(bol));
        Ok(())
    }
}
