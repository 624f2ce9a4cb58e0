//! `unput`, which writes into the window, and the copy that keeps the match intact meanwhile.

use alloc::rc::Rc;
use core::borrow::Borrow;

use super::{Stream, Streamed};
use crate::cursor::Cursor;
use crate::source::Source;
use crate::{Error, ErrorKind};

/// Where the match was before `unput` wrote over it. Its text is in the stream's copy.
pub(super) struct Moved {
    pub position: usize,
    pub len: usize,
    pub line: isize,
    pub column: usize,
}

/// The text of a match, which an action can keep while it changes the scanner.
pub struct Held<T: Streamed + ?Sized>(Rc<T::Owned>);

impl<T: Streamed + ?Sized> Held<T> {
    /// The first `len` bytes, or all of them.
    #[inline]
    pub fn prefix(&self, len: usize) -> &T {
        let text: &T = (*self.0).borrow();
        &text[0..text.floor_boundary(len.min(text.raw().len()))]
    }
}

impl<T: Streamed + ?Sized> Cursor<Stream<'_, T>> {
    /// Copies the match. What `yymore` has kept is not copied again.
    pub fn hold(&mut self) -> Held<T> {
        let stream = &mut self.source;
        let mut copy = stream
            .copy
            .take()
            .unwrap_or_else(|| Rc::new(T::stand_in(0).to_owned()));
        if stream.detached.is_none() {
            let window: &T = stream.window.borrow();
            let text = &window[self.start - stream.base..self.end - stream.base];
            match Rc::get_mut(&mut copy) {
                Some(buffer) => {
                    let (old, new) = (T::raw((*buffer).borrow()).len(), text.raw().len());
                    let same = if stream.copied_from == Some(self.start) {
                        old.min(new)
                    } else {
                        0
                    };
                    T::replace(buffer, same..old, T::stand_in(0));
                    T::append(buffer, &text[same..new]);
                }
                None => copy = Rc::new(text.to_owned()),
            }
            stream.copied_from = Some(self.start);
        }
        Held(stream.copy.insert(copy).clone())
    }

    /// `unput`: makes `unit` the next input.
    pub fn unput(&mut self, unit: T::Unit) -> Result<(), Error> {
        self.switch_buffers();
        let (bol, mut buffer) = (self.at_bol(), [0; 4]);
        let text = T::encode(unit, &mut buffer);
        if self.pending.ahead >= text.raw().len() && self.is_just_behind(text) {
            self.pending.ahead -= text.raw().len();
            self.interrupt();
        } else {
            if self.source.detached.is_none() {
                self.hold();
                let line = self.place.line_at_start(&self.source, self.start);
                let (position, len, column) = (self.start, self.text_len(), self.column());
                self.source.detached = Some(Moved {
                    position,
                    len,
                    line,
                    column,
                });
            }
            self.push_back(text)?;
        }
        self.pending.bol = Some(bol);
        Ok(())
    }

    /// Puts a moved match before the input again, and makes it the match.
    pub(super) fn restore(&mut self, moved: &Moved) -> Result<(), Error> {
        let Some(copy) = self.source.copy.clone().map(Held::<T>) else {
            return Ok(());
        };
        let end = self.position();
        self.push_back(copy.prefix(moved.len))?;
        self.end = end;
        Ok(())
    }

    /// `yyless` for a moved match.
    pub(super) fn give_back_after(&mut self, len: usize) -> Result<(), Error> {
        let (copy, whole) = (self.hold(), self.text_len());
        self.pending.ahead = 0;
        self.push_back(&copy.prefix(whole)[len..whole])?;
        if let Some(moved) = &mut self.source.detached {
            moved.len = len;
            let last = copy.prefix(len).raw().last();
            self.pending.bol = Some(last.map_or(moved.column == 1, |&byte| byte == b'\n'));
        }
        Ok(())
    }

    fn is_just_behind(&self, text: &T) -> bool {
        let before = &self.source.window().raw()[1..self.position() - self.source.base];
        before.ends_with(text.raw())
    }

    /// Writes `text` before the input, and moves to its start.
    fn push_back(&mut self, text: &T) -> Result<(), Error> {
        let (position, len) = (self.position(), text.raw().len());
        let (real, limit) = (self.source.real.max(position), self.token_limit());
        let Some(from) = position
            .checked_sub(len)
            .filter(|&from| from > 0 && real - from <= limit)
        else {
            return Err(self.error(ErrorKind::TokenTooLong { limit }));
        };
        if !(self.is_just_behind(text) && self.place.can_return_to(from)) {
            self.place.push_back(&self.source, position, text.raw());
            self.source.write(from, text);
            self.source.real = real;
            self.cache.forget_before(position);
            if let Some(rare) = &mut self.rare {
                rare.failures.forget_before(position);
            }
        }
        if let Some(rare) = &mut self.rare {
            (rare.suspended, rare.overlong) = (None, None);
        }
        self.pending.ended_in = None;
        self.move_to(from);
        self.interrupt();
        Ok(())
    }
}

impl<T: Streamed + ?Sized> Stream<'_, T> {
    fn write(&mut self, from: usize, text: &T) {
        if from <= self.base {
            // Doubling keeps a long series of these linear.
            let room = (self.base + 1 - from)
                .max(self.window().raw().len())
                .min(self.base);
            T::replace(&mut self.window, 0..0, T::blanks(room).borrow());
            self.base -= room;
        }
        let (start, end) = (from - self.base, from - self.base + text.raw().len());
        let cut = self.window().floor_boundary(start);
        if cut == start {
            T::replace(&mut self.window, start..end, text);
        } else {
            let mut whole = T::stand_in(start - cut).to_owned();
            T::append(&mut whole, text);
            T::replace(&mut self.window, cut..end, whole.borrow());
        }
        self.copied_from = None;
    }
}
