//! Input from a feed, seen through a window that keeps little more than the current match.

mod decode;
mod feed;
mod kept;
#[cfg(feature = "std")]
mod reader;

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cell::Cell;
use core::ops::Range;

pub use decode::Streamed;
pub use feed::{Feed, IntoFeed, Pushed};
pub use kept::Kept;
#[cfg(feature = "std")]
pub use reader::{Local, Sent};

use crate::source::{Detached, Held, Share, Source};
use crate::{Error, ErrorKind};

/// Reads start small, for short inputs, and grow to what still fits the first-level cache.
const FIRST_READ: usize = 8 << 10;
const LARGEST_READ: usize = 30 << 10;

/// The last position. It leaves room for what is added to positions.
const LAST_POSITION: usize = usize::MAX - (1 << 20);

/// A feed and the part of its input that is at hand.
pub struct Stream<T: Streamed + ?Sized, F: Feed> {
    /// None once it has ended.
    pub(crate) feed: Option<F>,
    window: T::Owned,
    base: usize,
    /// The last read, and the part of it that is not yet in the window.
    raw: Vec<u8>,
    waiting: Range<usize>,
    /// The length of the invalid sequence that `waiting` starts with, or 0.
    invalid: usize,
    waits_after_return: bool,
    /// How reading has last failed.
    pub(crate) failure: Option<ErrorKind>,
    /// The addresses of the text that a [`Kept`] last gave, and its position.
    pub(crate) lent: Cell<[usize; 3]>,
    /// One for each [`Purpose`].
    copies: [Copy<F::Copy<T::Owned>>; 2],
    detached: Option<Detached<Self>>,
    /// See [`Source::plain_origin`].
    plain_origin: usize,
    /// Where real input resumes after text from `unput`.
    real: usize,
}

/// What a copy of some input is for.
pub(crate) enum Purpose {
    Text,
    Captures,
}

struct Copy<P> {
    text: Option<P>,
    position: usize,
    /// Whether the window still has the same text there.
    is_current: bool,
}

impl<T: Streamed + ?Sized, F: Feed> Stream<T, F> {
    /// A stream that has read nothing yet.
    pub fn new<Via>(source: impl IntoFeed<F, Via>) -> Self {
        Self {
            feed: Some(source.into_feed()),
            // The window always has the byte before the match, which tells if it starts a line.
            window: T::NEWLINE.to_owned(),
            base: Self::ORIGIN - 1,
            raw: Vec::new(),
            waiting: 0..0,
            invalid: 0,
            waits_after_return: false,
            failure: None,
            lent: Cell::default(),
            copies: [(); 2].map(|()| Copy {
                text: None,
                position: 0,
                is_current: false,
            }),
            detached: None,
            plain_origin: Self::ORIGIN,
            real: 0,
        }
    }

    /// Copies the text at these positions. What the last copy has of it is not copied again, so a
    /// match that `yymore` lengthens takes linear time.
    pub(crate) fn copy(&mut self, purpose: Purpose, positions: Range<usize>) -> Held<Self> {
        let window: &T = self.window.borrow();
        let text = &window[positions.start - self.base..positions.end - self.base];
        let copy = &mut self.copies[purpose as usize];
        match copy.text.as_mut().and_then(Share::unshared) {
            Some(buffer) => {
                let old = T::raw((*buffer).borrow()).len();
                let same = match copy.is_current && copy.position == positions.start {
                    true => old.min(positions.len()),
                    false => 0,
                };
                T::replace(buffer, same..old, T::stand_in(0));
                T::append(buffer, &text[same..positions.len()]);
            }
            None => copy.text = None,
        }
        copy.position = positions.start;
        copy.is_current = true;
        Held((copy.text.get_or_insert_with(|| text.to_owned().into())).clone())
    }

    /// Reads once, after the start of a character that the last read may have left.
    fn read(&mut self) -> Result<(), Error> {
        let horizon = self.horizon();
        let offset = horizon - Self::ORIGIN;
        let Some(feed) = &mut self.feed else {
            return Ok(());
        };
        if horizon > LAST_POSITION {
            self.feed = None;
            return Err(Error::new(ErrorKind::InputTooLong, offset..offset));
        }
        if self.waiting.end == self.raw.len() {
            self.raw
                .resize((4 * self.raw.len()).clamp(FIRST_READ, LARGEST_READ), 0);
        }
        self.raw.copy_within(self.waiting.clone(), 0);
        self.waiting = 0..self.waiting.len();
        match feed.read(&mut self.raw[self.waiting.end..], offset)? {
            0 => self.feed = None,
            len => self.waiting.end += len,
        }
        Ok(())
    }
}

impl<T: Streamed + ?Sized, F: Feed> Source for Stream<T, F> {
    type Text = T;
    type Copy = F::Copy<T::Owned>;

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
            let has_ended = self.feed.is_none();
            let raw = &self.raw[self.waiting.clone()];
            let waits = self.waits_after_return && !has_ended && raw.ends_with(b"\r");
            let (text, invalid) = T::decode(raw, has_ended);
            let len = text.raw().len().min(raw.len() - usize::from(waits));
            T::append(&mut self.window, &text[0..len]);
            self.waiting.start += len;
            self.invalid = invalid;
            if len > 0 || has_ended || invalid > 0 {
                return Ok(len > 0);
            }
            (self.read()).inspect_err(|error| self.failure = Some(error.kind().clone()))?;
        }
        Ok(false)
    }

    fn has_ended(&self) -> bool {
        self.feed.is_none() && self.waiting.is_empty()
    }

    fn wait_after_return(&mut self) {
        self.waits_after_return = true;
    }

    fn find_in_copies(&self, part: &T) -> Option<usize> {
        let [first, end, position] = self.lent.get();
        let own = part.raw().as_ptr_range();
        let is_lent = first <= own.start.addr() && own.end.addr() <= end;
        let copied = self.copies.iter().find_map(|copy| {
            let text: &T = (**copy.text.as_ref()?).borrow();
            Some(copy.position + text.locate(part)?)
        });
        copied.or(is_lent.then(|| position + own.start.addr() - first))
    }

    fn discard(&mut self, len: usize) {
        T::replace(&mut self.window, 0..len, T::stand_in(0));
        self.base += len;
    }

    fn admit_invalid(&mut self) -> usize {
        let len = core::mem::take(&mut self.invalid);
        self.waiting.start += len;
        T::append(&mut self.window, T::stand_in(len));
        len
    }

    fn detach(&mut self, detached: Detached<Self>) {
        self.detached = Some(detached);
        self.plain_origin = usize::MAX;
    }

    #[inline(always)]
    fn detached(&self) -> Option<&Detached<Self>> {
        self.detached.as_ref()
    }

    #[inline(always)]
    fn plain_origin(&self) -> usize {
        debug_assert_eq!(self.plain_origin != Self::ORIGIN, self.detached.is_some());
        self.plain_origin
    }

    #[inline]
    fn take_detached(&mut self) -> Option<Detached<Self>> {
        self.plain_origin = Self::ORIGIN;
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
        self.copies
            .iter_mut()
            .for_each(|copy| copy.is_current = false);
        self.real = self.real.max(position);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_input_ends_in_an_error_before_its_positions_overflow() {
        let mut stream = Stream::<[u8], Local>::new(std::io::repeat(b'a'));
        stream.base = LAST_POSITION - 100_000;
        let error = core::iter::repeat_with(|| stream.extend()).find_map(Result::err);
        assert_eq!(error.unwrap().kind(), &ErrorKind::InputTooLong);
        assert_eq!(stream.extend(), Ok(false));
    }
}
