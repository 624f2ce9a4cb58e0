//! What only a cursor over a stream can do, or must do in its own way.

use std::io;

use super::state::Cursor;
use crate::source::{Detached, Held, Source};
use crate::stream::{Stream, Streamed};
use crate::{Error, ErrorKind};

impl<T: Streamed + ?Sized> Cursor<Stream<'_, T>> {
    /// Sets how many bytes a token may have.
    pub fn set_token_limit(&mut self, limit: usize) {
        self.gate.close().rare().token_limit = limit;
    }

    /// How reading has failed, if it has.
    pub fn read_failure(&self) -> Option<io::ErrorKind> {
        self.source.failure()
    }

    /// Reads the unit after the match. There is none at the end, or before invalid UTF-8.
    pub fn try_input(&mut self) -> Result<Option<T::Unit>, Error> {
        self.switch_buffers();
        if self.position() == self.source.horizon() {
            let limit = self.token_limit();
            if self.position() - self.start > limit {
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
        self.try_input().inspect_err(|error| {
            if matches!(error.kind(), ErrorKind::Read(_)) && self.source.detached().is_none() {
                let exceptions = self.gate.close();
                exceptions.ahead = 0;
                exceptions.rare().owed = Some(Ok(action));
            }
        })
    }

    /// A copy of the match.
    pub fn hold(&mut self) -> Held<T> {
        match self.source.detached() {
            Some(detached) => detached.copy.clone(),
            None => self.source.copy(self.start..self.end),
        }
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
                let detached = Detached {
                    copy: self.hold(),
                    len: self.text_len(),
                    position: self.start,
                    line: self.place.line_at_start(&self.source, self.start),
                    column: self.column(),
                };
                self.source.detach(detached);
            }
            self.push_back(text)?;
        }
        self.gate.close().bol = Some(bol);
        Ok(())
    }
}
