//! What only a cursor over input in memory can do: lend text for long, and jump.

use core::ops::Range;
use core::sync::atomic::Ordering::Relaxed;

use super::exceptions::Exceptions;
use super::state::{Conditions, Cursor};
use crate::text::Text;
use crate::{Error, ErrorKind};

/// What a cursor between two plain matches consists of, but for its place.
#[derive(Clone, PartialEq, Eq)]
pub struct Standing {
    conditions: Conditions,
    line_shift: isize,
}

impl<'input, T: Text + ?Sized> Cursor<&'input T> {
    /// The text of the last match, for as long as the input lives.
    #[inline(always)]
    pub fn lend(&self) -> &'input T {
        self.source.part(self.start()..self.end())
    }

    /// The newest part of a match that `yymore` has joined.
    #[inline]
    pub fn lend_piece(&self) -> &'input T {
        self.source
            .part(self.start() + self.piece_offset()..self.end())
    }

    /// These bytes of the input, or nothing if they are not whole units of it.
    #[inline(always)]
    pub fn lend_part(&self, range: Range<usize>) -> &'input T {
        self.source.try_part(range)
    }

    /// The input, and the part of it in which captures lie.
    #[inline(always)]
    pub fn captured(&self) -> (&'input [u8], Range<usize>) {
        (self.source.raw(), self.whole.clone())
    }

    /// The input after the match.
    #[inline]
    pub fn remainder(&self) -> &'input T {
        let source = self.all();
        source.part(self.end()..source.raw().len())
    }

    /// All the input of the current buffer.
    #[inline]
    pub fn all(&self) -> &'input T {
        self.has_lent_rest.store(true, Relaxed);
        self.source
    }

    /// `yybump`.
    #[inline]
    pub fn bump(&mut self, len: usize) -> Result<(), Error> {
        self.lengthen(len)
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
        let exceptions = self.gate.close();
        *exceptions = Exceptions {
            rare: exceptions.rare.take(),
            ..Exceptions::NONE
        };
        if let Some(rare) = &mut exceptions.rare {
            rare.used_bol = None;
            rare.attempt = None;
        }
        self.more = false;
        self.move_to(offset);
        self.heed_failures();
        Ok(())
    }

    /// Takes over what `old` has learnt of the input, if it is the same input.
    pub fn inherit(&mut self, old: &mut Self) {
        if !core::ptr::eq(self.source, old.source) {
            return;
        }
        self.place.learn(&mut old.place, self.start());
        self.heed_failures();
        // What an action saw by `peek`, or before `restore`, still counts as looked at.
        *self.has_lent_rest.get_mut() |= *old.has_lent_rest.get_mut();
        let rare = old.gate.exceptions().rare.as_ref();
        if let Some(reach) = rare.and_then(|rare| rare.reach) {
            self.gate.close().note_reach(reach);
        }
    }

    pub(crate) fn stack_depth(&self) -> usize {
        self.conditions.stack.len()
    }

    /// The end of what has been looked at since the last call. The first call starts the record.
    pub(crate) fn take_reach(&mut self) -> usize {
        let reach = self.gate.close().rare().reach.replace(0).unwrap_or(0);
        match core::mem::take(self.has_lent_rest.get_mut()) {
            true => self.outermost().raw().len() + 1,
            false => reach,
        }
    }

    pub(crate) fn is_in_outermost(&self) -> bool {
        self.gate.exceptions().is_in_outermost()
    }

    /// Whether a [`Standing`], a position and `at_bol` tell all there is about this cursor.
    pub(crate) fn is_resumable(&self) -> bool {
        let exceptions = self.gate.exceptions();
        let has_ended = exceptions.finished || exceptions.ended_in.is_some();
        let is_busy = self.more || exceptions.rejected || exceptions.is_switching();
        !has_ended && !is_busy && exceptions.is_in_outermost()
    }

    pub(crate) fn standing(&self) -> Standing {
        Standing {
            conditions: self.conditions.clone(),
            line_shift: self.place.shift,
        }
    }

    pub(crate) fn stands_as(&self, standing: &Standing) -> bool {
        self.place.shift == standing.line_shift && self.conditions == standing.conditions
    }

    pub(crate) fn resume(
        &mut self,
        standing: &Standing,
        at: usize,
        bol: bool,
    ) -> Result<(), Error> {
        self.seek(at)?;
        self.conditions = standing.conditions.clone();
        self.place.shift = standing.line_shift;
        self.started = true;
        self.gate.close().bol = Some(bol);
        Ok(())
    }
}
