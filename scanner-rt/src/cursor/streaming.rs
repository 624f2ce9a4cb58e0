//! What only a cursor over a stream can do, or must do in its own way.

use core::ops::Range;

use super::state::Cursor;
use crate::source::{Held, Source};
use crate::stream::{Feed, Kept, Purpose, Pushed, Stream, Streamed};
use crate::{Error, ErrorKind};

impl<T: Streamed + ?Sized, F: Feed> Cursor<Stream<T, F>> {
    /// Sets how many bytes a token may have.
    pub fn set_token_limit(&mut self, limit: usize) {
        self.gate.close().rare().token_limit = limit;
    }

    /// How reading has failed, if it has.
    #[cfg(feature = "std")]
    pub fn read_failure(&self) -> Option<std::io::ErrorKind> {
        match self.source.failure {
            Some(ErrorKind::Read(kind)) => Some(kind),
            _ => None,
        }
    }

    /// Reads the unit after the match. There is none at the end, or before invalid UTF-8.
    pub fn try_input(&mut self) -> Result<Option<T::Unit>, Error> {
        self.switch_buffers();
        self.pass_mark()?;
        if self.position() == self.source.horizon() {
            let limit = self.token_limit();
            if self.position() - self.start() > limit {
                return Err(self.error(ErrorKind::TokenTooLong { limit }));
            }
            self.extend()?;
        }
        Ok(self.take_unit())
    }

    /// The same for a caller that cannot fail: an error comes before the next match.
    pub fn input(&mut self) -> Option<T::Unit> {
        let unit = self.try_input();
        self.defer(unit).flatten()
    }

    /// The same for `action`, which runs again from its start if a read fails.
    pub fn input_for(&mut self, action: usize) -> Result<Option<T::Unit>, Error> {
        let unit = self.try_input();
        unit.inspect_err(|error| self.run_again_after(error, action))
    }

    /// `yybump`, which reads as needed.
    pub fn bump(&mut self, len: usize) -> Result<(), Error> {
        self.reattach(true)?;
        let end = self.end().saturating_add(len);
        if end - self.start() > self.token_limit() {
            return Err(self.error(self.too_long()));
        }
        while end > self.source.horizon() && self.extend()? {}
        let before = self.end_before_bumps();
        self.lengthen(len)?;
        self.gate.close().rare().bumped = Some([self.start(), before, end]);
        Ok(())
    }

    /// The same for `action`, which runs again from its start if a read fails.
    pub fn bump_for(&mut self, action: usize, len: usize) -> Result<(), Error> {
        (self.bump(len)).inspect_err(|error| self.run_again_after(error, action))
    }

    fn run_again_after(&mut self, error: &Error, action: usize) {
        if error.kind().is_of_reading() && self.source.detached().is_none() {
            self.set_end(self.end_before_bumps());
            let exceptions = self.gate.close();
            exceptions.rare().stalled_at = core::mem::take(&mut exceptions.ahead);
            exceptions.rare().owed = Some(Ok(action));
        }
    }

    fn end_before_bumps(&self) -> usize {
        let rare = self.gate.exceptions().rare.as_ref();
        match rare.and_then(|rare| rare.bumped) {
            Some([start, before, after]) if [start, after] == [self.start(), self.end()] => before,
            _ => self.end(),
        }
    }

    /// A copy of the match, for [`Self::kept`].
    pub fn keep(&mut self) -> Kept<Stream<T, F>> {
        Kept::new(self.hold())
    }

    /// The match as it is now, in a form that does not borrow the cursor.
    #[inline]
    pub fn kept<'a>(&self, kept: &'a Kept<Stream<T, F>>) -> &'a T {
        let len = self.text_len();
        // Copying as much again keeps a loop of `yybump` linear.
        let text = kept.prefix(len, || match self.source.detached() {
            Some(detached) => detached.text(),
            None => {
                let window = self.source.window();
                let end = window.raw().len().min(self.start_index + 2 * len);
                &window[self.start_index..window.floor_boundary(end)]
            }
        });
        let addresses = text.raw().as_ptr_range();
        self.source.lent.set([
            addresses.start.addr(),
            addresses.end.addr(),
            self.first_position(),
        ]);
        text
    }

    fn hold(&mut self) -> Held<Stream<T, F>> {
        match self.source.detached() {
            Some(detached) => detached.copy.clone(),
            None => self.source.copy(Purpose::Text, self.start()..self.end()),
        }
    }

    /// A copy of the text in which captures lie.
    pub fn hold_captured(&mut self) -> Held<Stream<T, F>> {
        let (window, base) = (self.source.window(), self.source.base());
        // `%before` may have written over it.
        let inside = |at: usize| {
            base + window.floor_boundary(at.saturating_sub(base).min(window.raw().len()))
        };
        let whole: Range<usize> = inside(self.whole.start)..inside(self.whole.end);
        self.source.copy(Purpose::Captures, whole)
    }

    /// `unput`: makes `unit` the next input.
    pub fn unput(&mut self, unit: T::Unit) -> Result<(), Error> {
        self.switch_buffers();
        let bol = self.at_bol();
        let mut buffer = [0; 4];
        let text = T::encode(unit, &mut buffer);
        if self.gate.close().ahead >= text.raw().len() && self.is_just_behind(text) {
            self.gate.close().ahead -= text.raw().len();
        } else {
            if self.source.detached().is_none() {
                let copy = self.hold();
                self.detach(copy, 0);
            }
            self.push_back(text)?;
        }
        self.gate.close().bol = Some(bol);
        Ok(())
    }
}

impl<T: Streamed + ?Sized, R: Feed> Cursor<Stream<T, Pushed<R>>> {
    /// Adds to the input.
    pub fn feed(&mut self, bytes: &[u8]) {
        if let Some(feed) = &mut self.outermost().intake.feed {
            feed.push(bytes);
        }
    }

    /// Ends the input.
    pub fn finish(&mut self) {
        if let Some(feed) = &mut self.outermost().intake.feed {
            feed.finish();
        }
    }

    /// Whether the input has run out since the last call.
    #[inline]
    pub fn take_starved(&mut self) -> bool {
        let is_starved = |kind: &mut ErrorKind| matches!(kind, ErrorKind::Starved);
        self.source.failure.take_if(is_starved).is_some()
    }
}
