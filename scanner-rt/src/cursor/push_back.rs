//! Putting text back before the input, which `unput` does and which may detach the match.

use super::state::Cursor;
use crate::source::{Detached, Held, Source};
use crate::text::Text;
use crate::{Error, ErrorKind};

impl<S: Source> Cursor<S> {
    /// Forgets a detached match. If it is to be `restored`, it is put before the input again.
    #[inline]
    pub(super) fn reattach(&mut self, restored: bool) -> Result<(), Error> {
        if let Some(detached) = self.source.take_detached().filter(|_| restored) {
            let end = self.position();
            self.push_back(detached.text())?;
            self.set_end(end);
        }
        Ok(())
    }

    /// `yyless` for a detached match.
    #[cold]
    pub(super) fn give_back_after(&mut self, len: usize) -> Result<(), Error> {
        let Some(detached) = self.source.detached() else {
            return Ok(());
        };
        let began_line = detached.columns[0] == 1;
        let whole = detached.len;
        let copy = detached.copy.clone();
        self.gate.close().ahead = 0;
        self.push_back(&copy.prefix(whole)[len..whole])?;
        self.source.shorten_detached(len);
        let last = copy.prefix(len).raw().last();
        let (bytes, base) = self.source.view();
        let next = bytes.get(self.position() - base).copied().unwrap_or(0);
        let ends_line = |&last: &u8| self.place.style.starts_line(&[last, next], 1);
        let bol = last.map_or(began_line, ends_line);
        self.gate.close().bol = Some(bol);
        Ok(())
    }

    /// Makes `copy` the text of the match, so that the window can change under it.
    pub(super) fn detach(&mut self, copy: Held<S>, invalid: usize) {
        let detached = Detached {
            len: copy.text().raw().len(),
            copy,
            invalid,
            position: self.start(),
            line: self.place.line_at_start(&self.source, self.start()),
            columns: [self.column(), self.column_utf16()],
        };
        self.source.detach(detached);
    }

    pub(super) fn is_just_behind(&self, text: &S::Text) -> bool {
        let (bytes, base) = self.source.view();
        bytes[1..self.position() - base].ends_with(text.raw())
    }

    /// Writes `text` before the input, and moves to its start.
    pub(super) fn push_back(&mut self, text: &S::Text) -> Result<(), Error> {
        let position = self.position();
        let real = self.source.real_from().max(position);
        let limit = self.token_limit();
        let from = position.checked_sub(text.raw().len());
        let Some(from) = from.filter(|&from| from > 0 && real - from <= limit) else {
            return Err(self.error(ErrorKind::TokenTooLong { limit }));
        };
        let is_there = self.is_just_behind(text) && self.place.can_return_to(from);
        let exceptions = self.gate.close();
        exceptions.ended_in = None;
        if !is_there {
            self.place.push_back(&self.source, position, text.raw());
            self.source.write_before(position, text);
        }
        if let Some(rare) = &mut exceptions.rare {
            rare.unfinished = None;
        }
        #[cfg_attr(
            not(feature = "std"),
            expect(unused_mut, reason = "it is a guard only under `std`")
        )]
        if let Some(mut failures) = self.place.learnt.failures().filter(|_| !is_there) {
            failures.forget_before(position);
        }
        self.move_to(from);
        Ok(())
    }
}
