//! Input from a reader, seen through a window that keeps little more than the current match.

mod decode;

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Range;
use std::io::{self, Read};

pub use decode::Streamed;

use crate::source::{Detached, Held, Source};
use crate::{Error, ErrorKind};

/// Reads start small, for short inputs, and grow to what still fits the first-level cache.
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
    detached: Option<Detached<T>>,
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

    /// How reading has failed, if it has.
    pub(crate) fn failure(&self) -> Option<io::ErrorKind> {
        self.failure
    }

    pub(crate) fn detach(&mut self, detached: Detached<T>) {
        self.detached = Some(detached);
    }

    /// Copies the text at these positions. What the last copy has of it is not copied again, so a
    /// match that `yymore` lengthens takes linear time.
    pub(crate) fn copy(&mut self, positions: Range<usize>) -> Held<T> {
        let window: &T = self.window.borrow();
        let text = &window[positions.start - self.base..positions.end - self.base];
        match self.copy.as_mut().and_then(Rc::get_mut) {
            Some(buffer) => {
                let old = T::raw((*buffer).borrow()).len();
                let same = match self.copied_from == Some(positions.start) {
                    true => old.min(positions.len()),
                    false => 0,
                };
                T::replace(buffer, same..old, T::stand_in(0));
                T::append(buffer, &text[same..positions.len()]);
            }
            None => self.copy = None,
        }
        self.copied_from = Some(positions.start);
        Held((self.copy.get_or_insert_with(|| Rc::new(text.to_owned()))).clone())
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
    const ORIGIN: usize = 64 << 20;

    #[inline(always)]
    fn window(&self) -> &T {
        self.window.borrow()
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.base
    }

    fn extend(&mut self) -> Result<bool, Error> {
        while self.invalid == 0 {
            let has_ended = self.reader.is_none();
            let (text, invalid) = T::decode(&self.raw[self.waiting.clone()], has_ended);
            T::append(&mut self.window, text);
            self.waiting.start += text.raw().len();
            self.invalid = invalid;
            if !text.raw().is_empty() || has_ended || invalid > 0 {
                return Ok(!text.raw().is_empty());
            }
            if let Err(error) = self.read() {
                self.failure = Some(error.kind());
                let offset = self.horizon() - Self::ORIGIN;
                return Err(Error::io(ErrorKind::Read, error, offset..offset));
            }
        }
        Ok(false)
    }

    fn discard(&mut self, len: usize) {
        T::replace(&mut self.window, 0..len, T::stand_in(0));
        self.base += len;
    }

    fn admit_invalid(&mut self) -> bool {
        let len = core::mem::take(&mut self.invalid);
        self.waiting.start += len;
        T::append(&mut self.window, T::stand_in(len));
        len > 0
    }

    #[inline(always)]
    fn detached(&self) -> Option<&Detached<T>> {
        self.detached.as_ref()
    }

    #[inline]
    fn take_detached(&mut self) -> Option<Detached<T>> {
        self.detached.take()
    }

    fn shorten_detached(&mut self, len: usize) {
        if let Some(detached) = &mut self.detached {
            detached.len = len;
        }
    }

    fn real_from(&self) -> usize {
        self.real
    }

    fn write_before(&mut self, position: usize, text: &T) {
        let from = position - text.raw().len();
        if from <= self.base {
            // Doubling keeps a long series of these linear.
            let room = (self.base + 1 - from)
                .max(self.window().raw().len())
                .min(self.base);
            T::replace(&mut self.window, 0..0, T::blanks(room).borrow());
            self.base -= room;
        }
        let start = from - self.base;
        let end = position - self.base;
        let cut = self.window().floor_boundary(start);
        if cut == start {
            T::replace(&mut self.window, start..end, text);
        } else {
            let mut whole = T::stand_in(start - cut).to_owned();
            T::append(&mut whole, text);
            T::replace(&mut self.window, cut..end, whole.borrow());
        }
        self.copied_from = None;
        self.real = self.real.max(position);
    }
}
