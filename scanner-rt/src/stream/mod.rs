//! Input from a reader, seen through a window that keeps little more than the current match.

mod decode;
mod push_back;

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Range;
use std::io::{self, Read};

pub use decode::Streamed;

use crate::cursor::{Cursor, DEFAULT_TOKEN_LIMIT};
use crate::source::{Detached, Source};
use crate::{Error, ErrorKind};

/// Reads start small, for short inputs, and grow to two blocks of lanes, which stay in the cache.
const FIRST_READ: usize = 8 << 10;
const LARGEST_READ: usize = 30 << 10;

/// A reader and the part of its input that is at hand.
pub struct Stream<'input, T: Streamed + ?Sized> {
    /// None once it has ended.
    reader: Option<Box<dyn Read + 'input>>,
    window: T::Owned,
    base: usize,
    /// The last read, and the part of it that is not yet in the window.
    raw: Vec<u8>,
    waiting: Range<usize>,
    /// The length of the invalid sequence that `waiting` starts with, or 0.
    invalid: usize,
    failure: Option<io::ErrorKind>,
    /// A copy of the match, and the position of the input that it equals.
    copy: Option<Rc<T::Owned>>,
    copied_from: Option<usize>,
    detached: Option<push_back::Moved>,
    /// Where real input resumes after text from `unput`.
    real: usize,
}

/// What a streaming scanner can read. `Via` only tells the implementations apart.
pub trait IntoReader<'input, Via> {
    /// The reader of its bytes.
    fn into_reader(self) -> Box<dyn Read + 'input>;
}

impl<'input, R: Read + 'input> IntoReader<'input, ()> for R {
    fn into_reader(self) -> Box<dyn Read + 'input> {
        Box::new(self)
    }
}

macro_rules! read_from_memory {
    ($($source:ty),*) => {$(
        impl<'input> IntoReader<'input, u8> for $source {
            fn into_reader(self) -> Box<dyn Read + 'input> {
                Box::new(io::Cursor::new(self))
            }
        }
    )*};
}

read_from_memory!(
    &'input str,
    &'input String,
    String,
    &'input Vec<u8>,
    Vec<u8>
);

impl<'input, const N: usize> IntoReader<'input, u8> for &'input [u8; N] {
    fn into_reader(self) -> Box<dyn Read + 'input> {
        Box::new(&self[..])
    }
}

impl<'input, T: Streamed + ?Sized> Stream<'input, T> {
    /// A stream that has read nothing yet.
    pub fn new<Via>(source: impl IntoReader<'input, Via>) -> Self {
        Self {
            reader: Some(source.into_reader()),
            // The window always has the byte before the match, which tells if it starts a line.
            window: T::NEWLINE.to_owned(),
            base: Self::ORIGIN - 1,
            raw: Vec::new(),
            waiting: 0..0,
            invalid: 0,
            failure: None,
            copy: None,
            copied_from: None,
            detached: None,
            real: 0,
        }
    }

    /// Reads once, after the start of a character that the last read may have left.
    fn read(&mut self) -> io::Result<()> {
        let Some(reader) = &mut self.reader else {
            return Ok(());
        };
        if self.waiting.end == self.raw.len() {
            self.raw
                .resize((4 * self.raw.len()).clamp(FIRST_READ, LARGEST_READ), 0);
        }
        self.raw.copy_within(self.waiting.clone(), 0);
        self.waiting = 0..self.waiting.len();
        let free = &mut self.raw[self.waiting.end..];
        match reader.read(free) {
            Ok(0) => self.reader = None,
            Ok(len) => self.waiting.end += len.min(free.len()),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl<T: Streamed + ?Sized> Source for Stream<'_, T> {
    type Text = T;

    const STREAMS: bool = true;
    const ORIGIN: usize = DEFAULT_TOKEN_LIMIT;

    #[inline(always)]
    fn window(&self) -> &T {
        self.window.borrow()
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.base
    }

    fn extend(cursor: &mut Cursor<Self>) -> Result<bool, Error> {
        cursor.drop_what_is_passed();
        let stream = &mut cursor.source;
        while stream.invalid == 0 {
            let has_ended = stream.reader.is_none();
            let (text, invalid) = T::decode(&stream.raw[stream.waiting.clone()], has_ended);
            T::append(&mut stream.window, text);
            stream.waiting.start += text.raw().len();
            stream.invalid = invalid;
            if !text.raw().is_empty() || has_ended || invalid > 0 {
                return Ok(!text.raw().is_empty());
            }
            if let Err(error) = stream.read() {
                stream.failure = Some(error.kind());
                let offset = stream.horizon() - Self::ORIGIN;
                return Err(Error::io(ErrorKind::Read, error, offset..offset));
            }
        }
        Ok(false)
    }

    fn admit_invalid(&mut self) -> bool {
        let len = core::mem::take(&mut self.invalid);
        self.waiting.start += len;
        T::append(&mut self.window, T::stand_in(len));
        len > 0
    }

    #[inline(always)]
    fn detached(&self) -> Option<Detached<'_, T>> {
        let moved = self.detached.as_ref()?;
        core::hint::cold_path();
        let copy: &T = (**self.copy.as_ref()?).borrow();
        let (position, line, column) = (moved.position, moved.line, moved.column);
        Some(Detached {
            text: &copy[0..moved.len],
            position,
            line,
            column,
        })
    }

    #[inline]
    fn reattach(cursor: &mut Cursor<Self>, restore: bool) -> Result<(), Error> {
        match cursor.source.detached.take() {
            Some(moved) if restore => cursor.restore(&moved),
            _ => Ok(()),
        }
    }

    fn shorten_detached(cursor: &mut Cursor<Self>, len: usize) -> Result<(), Error> {
        cursor.give_back_after(len)
    }
}

impl<T: Streamed + ?Sized> Cursor<Stream<'_, T>> {
    /// Sets how many bytes a token may have.
    pub fn set_token_limit(&mut self, limit: usize) {
        self.rare().token_limit = limit;
        self.interrupt();
    }

    /// How reading has failed, if it has.
    pub fn read_failure(&self) -> Option<io::ErrorKind> {
        self.source.failure
    }

    /// Reads the unit after the match. There is none at the end, or before invalid UTF-8.
    pub fn try_input(&mut self) -> Result<Option<T::Unit>, Error> {
        self.switch_buffers();
        if self.position() == self.source.horizon() {
            if self.position() - self.start > self.token_limit() {
                return Err(self.error(ErrorKind::TokenTooLong {
                    limit: self.token_limit(),
                }));
            }
            Stream::extend(self)?;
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
            if matches!(error.kind(), ErrorKind::Read(_)) && self.source.detached.is_none() {
                self.pending.ahead = 0;
                self.rare().owed = Some(Ok(action));
                self.interrupt();
            }
        })
    }

    /// Drops the input before the match, if that frees at least as much as it moves.
    fn drop_what_is_passed(&mut self) {
        let window = self.source.window();
        let passed = window.floor_boundary((self.start - self.source.base).saturating_sub(1));
        if 2 * passed >= window.raw().len() {
            self.place.leave_behind(&self.source, self.start);
            T::replace(&mut self.source.window, 0..passed, T::stand_in(0));
            self.source.base += passed;
        }
    }
}
