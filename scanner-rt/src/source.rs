//! Where input comes from: a slice that is all there, or a window that moves along a stream.
//!
//! A *position* is an offset into the whole input plus [`Source::ORIGIN`], so it stays the same
//! when the window moves. An *index* is relative to the window.

use crate::Error;
use crate::cursor::Cursor;
use crate::text::Text;

/// One buffer of input.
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

    /// The position after the window's last byte.
    #[inline(always)]
    fn horizon(&self) -> usize {
        self.base() + self.window().raw().len()
    }

    /// Tries to add to the window. False if no token can reach past its end.
    #[inline]
    fn extend(_cursor: &mut Cursor<Self>) -> Result<bool, Error> {
        Ok(false)
    }

    /// Moves invalid input at the window's end into it, as one stand-in unit. False if none.
    #[inline]
    fn admit_invalid(&mut self) -> bool {
        false
    }

    /// The match, if `unput` has moved it out of the window.
    #[inline(always)]
    fn detached(&self) -> Option<Detached<'_, Self::Text>> {
        None
    }

    /// Forgets a detached match, having put it back before the input if `restore`.
    #[inline]
    fn reattach(_cursor: &mut Cursor<Self>, _restore: bool) -> Result<(), Error> {
        Ok(())
    }

    /// Cuts a detached match to `len` bytes, and puts the rest back before the input.
    fn shorten_detached(_cursor: &mut Cursor<Self>, _len: usize) -> Result<(), Error> {
        Ok(())
    }
}

/// A match that is no longer in the window, and where it was.
pub struct Detached<'a, T: ?Sized> {
    pub text: &'a T,
    pub position: usize,
    pub line: isize,
    pub column: usize,
}

impl<T: Text + ?Sized> Source for &T {
    type Text = T;

    #[inline(always)]
    fn window(&self) -> &T {
        self
    }
}
