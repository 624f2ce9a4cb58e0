//! Input from a feed, seen through a window that keeps little more than the current match.

mod decode;
mod feed;
mod intake;
mod kept;
#[cfg(feature = "std")]
mod reader;

use core::borrow::Borrow;
use core::cell::Cell;
use core::ops::Range;

pub use decode::Streamed;
pub use feed::{Feed, IntoFeed, Pushed};
pub use kept::Kept;
#[cfg(feature = "std")]
pub use reader::{Local, Sent};

use self::intake::Intake;
use crate::source::{Detached, Held, Share, Source};
use crate::{Error, ErrorKind};

/// A feed and the part of its input that is at hand.
pub struct Stream<T: Streamed + ?Sized, F: Feed> {
    pub(crate) intake: Intake<F>,
    window: T::Owned,
    /// The offset of the window in the input. It wraps if the window starts before that.
    offset: usize,
    /// How reading has last failed.
    pub(crate) failure: Option<ErrorKind>,
    /// The addresses of the text that a [`Kept`] last gave, and its position.
    pub(crate) lent: Cell<[usize; 3]>,
    /// One for each [`Purpose`].
    copies: [Copy<F::Copy<T::Owned>>; 2],
    detached: Option<Detached<Self>>,
    /// [`Self::first_plain`], kept so that a span takes one comparison.
    first_plain: usize,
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
            intake: Intake::new(source.into_feed()),
            // The window always has the byte before the match, which tells if it starts a line.
            window: T::NEWLINE.to_owned(),
            offset: usize::MAX,
            failure: None,
            lent: Cell::default(),
            copies: [(); 2].map(|()| Copy {
                text: None,
                position: 0,
                is_current: false,
            }),
            detached: None,
            first_plain: 1,
            real: 0,
        }
    }

    /// Copies the text at these positions. What the last copy has of it is not copied again, so a
    /// match that `yymore` lengthens takes linear time.
    pub(crate) fn copy(&mut self, purpose: Purpose, positions: Range<usize>) -> Held<Self> {
        let window: &T = self.window.borrow();
        let text = &window[positions.start - self.base()..positions.end - self.base()];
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
        Held((copy.text.get_or_insert_with(|| From::from(text.to_owned()))).clone())
    }

    fn set_base(&mut self, position: usize) {
        self.offset = position.wrapping_sub(Self::ORIGIN);
        self.first_plain = self.first_plain();
    }

    /// The least index at which a match has a [`Source::plain_offset`].
    fn first_plain(&self) -> usize {
        match self.detached {
            Some(_) => usize::MAX,
            None => Self::ORIGIN.saturating_sub(self.base()),
        }
    }
}

impl<T: Streamed + ?Sized, F: Feed> Source for Stream<T, F> {
    type Text = T;
    type Copy = F::Copy<T::Owned>;

    const STREAMS: bool = true;
    const ORIGIN: usize = intake::ORIGIN;

    #[inline(always)]
    fn window(&self) -> &T {
        self.window.borrow()
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.offset.wrapping_add(Self::ORIGIN)
    }

    fn extend(&mut self) -> Result<bool, Error> {
        let offset = self.horizon() - Self::ORIGIN;
        let added = self.intake.add_to::<T>(&mut self.window, offset);
        added.inspect_err(|error| self.failure = Some(error.kind().clone()))
    }

    fn has_ended(&self) -> bool {
        self.intake.has_ended()
    }

    fn wait_after_return(&mut self) {
        self.intake.waits_after_return = true;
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
        self.set_base(self.base() + len);
    }

    fn admit_invalid(&mut self) -> usize {
        let len = self.intake.take_invalid();
        T::append(&mut self.window, T::stand_in(len));
        len
    }

    fn detach(&mut self, detached: Detached<Self>) {
        self.detached = Some(detached);
        self.first_plain = self.first_plain();
    }

    #[inline(always)]
    fn detached(&self) -> Option<&Detached<Self>> {
        self.detached.as_ref()
    }

    #[inline(always)]
    fn plain_offset(&self, index: usize) -> Option<usize> {
        debug_assert_eq!(self.first_plain, self.first_plain());
        (index >= self.first_plain).then_some(self.offset)
    }

    #[inline]
    fn take_detached(&mut self) -> Option<Detached<Self>> {
        let detached = self.detached.take()?;
        self.first_plain = self.first_plain();
        Some(detached)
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
        if from <= self.base() {
            // Doubling keeps a long series of these linear.
            let room = (self.base() + 1 - from)
                .max(self.window().raw().len())
                .min(self.base());
            T::replace(&mut self.window, 0..0, T::blanks(room).borrow());
            self.set_base(self.base() - room);
        }
        let start = from - self.base();
        let end = position - self.base();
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
        stream.set_base(usize::MAX - (2 << 20));
        let error = core::iter::repeat_with(|| stream.extend()).find_map(Result::err);
        assert_eq!(error.unwrap().kind(), &ErrorKind::InputTooLong);
        assert_eq!(stream.extend(), Ok(false));
    }
}
