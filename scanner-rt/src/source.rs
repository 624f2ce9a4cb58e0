//! Where input comes from: a slice that is all there, or a window that moves along a stream.
//!
//! A *position* is an offset into the whole input plus [`Source::ORIGIN`], so it stays the same
//! when the window moves. An *index* is relative to the window.

use alloc::rc::Rc;
use core::borrow::Borrow;

use crate::Error;
use crate::text::Text;

/// One buffer of input. The provided methods are right for a slice.
pub trait Source: Sized {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;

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

    /// Drops the first `len` bytes of the window.
    fn discard(&mut self, _len: usize) {}

    /// Moves invalid input at the window's end into it, as one stand-in unit. False if none.
    #[inline]
    fn admit_invalid(&mut self) -> bool {
        false
    }

    /// The match, if `unput` has moved it out of the window.
    #[inline(always)]
    fn detached(&self) -> Option<&Detached<Self::Text>> {
        None
    }

    /// Forgets a detached match, and gives it.
    #[inline]
    fn take_detached(&mut self) -> Option<Detached<Self::Text>> {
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

    #[inline(always)]
    fn window(&self) -> &T {
        self
    }
}

/// A copy of a match, which an action can keep while it changes the scanner.
pub struct Held<T: Text + ?Sized>(pub(crate) Rc<T::Owned>);

impl<T: Text + ?Sized> Held<T> {
    /// The first `len` bytes, or all of them.
    #[inline]
    pub fn prefix(&self, len: usize) -> &T {
        let text: &T = (*self.0).borrow();
        &text[0..text.floor_boundary(len.min(text.raw().len()))]
    }
}

impl<T: Text + ?Sized> Clone for Held<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// A match that is no longer in the window, and where it was.
pub struct Detached<T: Text + ?Sized> {
    pub copy: Held<T>,
    pub len: usize,
    pub position: usize,
    pub line: isize,
    pub column: usize,
}

impl<T: Text + ?Sized> Detached<T> {
    #[cold]
    pub fn text(&self) -> &T {
        self.copy.prefix(self.len)
    }
}
