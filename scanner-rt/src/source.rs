//! Where input comes from: a slice that is all there, or a window that moves along a stream.
//!
//! A *position* is an offset into the whole input plus [`Source::ORIGIN`], so it stays the same
//! when the window moves. An *index* is relative to the window.

use core::borrow::Borrow;
use core::ops::{Deref, Range};

use alloc::borrow::ToOwned;

use crate::Error;
use crate::text::Text;

/// One buffer of input. The provided methods are right for a slice.
pub trait Source: Sized {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;

    /// What a copy of a match is kept in.
    type Copy: Share<<Self::Text as ToOwned>::Owned>;

    /// Whether the window can end before the input does.
    const STREAMS: bool = false;

    /// The position of the input's first byte. It leaves room for `unput` before it.
    const ORIGIN: usize = 0;

    /// The input that is at hand. It begins and ends with whole units.
    fn window(&self) -> &Self::Text;

    /// The position of the window's first byte.
    #[inline(always)]
    fn base(&self) -> usize {
        0
    }

    /// The window's bytes, and the position of the first.
    #[inline(always)]
    fn view(&self) -> (&[u8], usize) {
        (self.window().raw(), self.base())
    }

    /// The position after the window's last byte.
    #[inline(always)]
    fn horizon(&self) -> usize {
        self.base() + self.window().raw().len()
    }

    /// Tries to add to the window. False if no token can reach past its end.
    #[inline]
    fn extend(&mut self) -> Result<bool, Error> {
        Ok(false)
    }

    /// Whether the window ends where the input does.
    #[inline]
    fn has_ended(&self) -> bool {
        true
    }

    /// Keeps a last `\r` out of the window until it is known what follows.
    #[inline]
    fn wait_after_return(&mut self) {}

    /// The position of `part`, if it lies in a copy of the match.
    fn find_in_copies(&self, _part: &Self::Text) -> Option<usize> {
        None
    }

    /// Drops the first `len` bytes of the window.
    fn discard(&mut self, _len: usize) {}

    /// Moves invalid input at the window's end into it, as one stand-in unit, and gives its length.
    #[inline]
    fn admit_invalid(&mut self) -> usize {
        0
    }

    /// Puts a copy in place of the match.
    fn detach(&mut self, _detached: Detached<Self>) {}

    /// The match, if `unput` has moved it out of the window.
    #[inline(always)]
    fn detached(&self) -> Option<&Detached<Self>> {
        None
    }

    /// What to add to the indices of a match that starts at `index`, wrapping, to get its offsets.
    /// There is nothing if it is detached, or was pushed back before the input's start.
    #[inline(always)]
    fn plain_offset(&self, _index: usize) -> Option<usize> {
        Some(0)
    }

    /// Forgets a detached match, and gives it.
    #[inline]
    fn take_detached(&mut self) -> Option<Detached<Self>> {
        None
    }

    /// Cuts a detached match to `len` bytes.
    fn shorten_detached(&mut self, _len: usize) {}

    /// Where real input resumes after text from `unput`.
    fn real_from(&self) -> usize {
        0
    }

    /// Writes `text` over what lies before `position`.
    fn write_before(&mut self, _position: usize, _text: &Self::Text) {}
}

impl<T: Text + ?Sized> Source for &T {
    type Text = T;
    type Copy = alloc::rc::Rc<T::Owned>;

    #[inline(always)]
    fn window(&self) -> &T {
        self
    }
}

/// `Rc`, or `Arc` in a scanner that must be `Send`.
pub trait Share<T>: Clone + Deref<Target = T> + From<T> {
    /// The value, if nothing else has it.
    fn unshared(&mut self) -> Option<&mut T>;
}

impl<T> Share<T> for alloc::rc::Rc<T> {
    #[inline]
    fn unshared(&mut self) -> Option<&mut T> {
        Self::get_mut(self)
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<T> Share<T> for alloc::sync::Arc<T> {
    #[inline]
    fn unshared(&mut self) -> Option<&mut T> {
        Self::get_mut(self)
    }
}

/// A copy of a match, which an action can keep while it changes the scanner.
pub struct Held<S: Source>(pub(crate) S::Copy);

impl<S: Source> Held<S> {
    /// All of it.
    #[inline]
    pub fn text(&self) -> &S::Text {
        (*self.0).borrow()
    }

    /// Its bytes, and the part of them in which captures lie.
    #[inline]
    pub fn captured(&self) -> (&[u8], Range<usize>) {
        let bytes = self.text().raw();
        (bytes, 0..bytes.len())
    }

    /// The first `len` bytes, or all of them.
    #[inline]
    pub fn prefix(&self, len: usize) -> &S::Text {
        let text = self.text();
        &text[0..text.floor_boundary(len.min(text.raw().len()))]
    }

    /// These bytes of it, as far as they are whole units.
    #[inline]
    pub fn part(&self, range: Range<usize>) -> &S::Text {
        let text = self.prefix(range.end);
        let len = text.raw().len();
        &text[text.floor_boundary(range.start.min(len))..len]
    }
}

impl<S: Source> Clone for Held<S> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// A match whose text is not in the window, and where it was.
pub struct Detached<S: Source> {
    pub copy: Held<S>,
    pub len: usize,
    /// The bytes of input that it stands for beyond its text: those that are not UTF-8.
    pub invalid: usize,
    pub position: usize,
    pub line: isize,
    /// One for each measure.
    pub columns: [usize; 2],
}

impl<S: Source> Detached<S> {
    #[cold]
    pub fn text(&self) -> &S::Text {
        self.copy.prefix(self.len)
    }
}
