//! The one place that closes the fast path.
//!
//! The [`Exceptions`] can be read at any time, but changed only through [`Gate::close`]. So
//! nothing can make an exception and forget to close the fast path.

use super::exceptions::Exceptions;
use crate::marks::Marks;

/// While it is open, the exceptions are as they were when it was opened. While it is closed, the
/// marks have no next piece.
#[derive(Clone)]
pub(super) struct Gate<S> {
    /// The fast path may start a match before this index. It is 0 while the gate is closed.
    limit: usize,
    pub marks: Marks,
    exceptions: Exceptions<S>,
}

impl<S> Gate<S> {
    #[inline]
    pub fn open_until(limit: usize) -> Self {
        Self {
            limit,
            marks: Marks::NONE,
            exceptions: Exceptions::NONE,
        }
    }

    #[inline(always)]
    pub fn admits(&self, index: usize) -> bool {
        index < self.limit
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.limit != 0
    }

    #[inline(always)]
    pub fn exceptions(&self) -> &Exceptions<S> {
        &self.exceptions
    }

    /// Keeps the fast path from the next match, until the cursor has been found plain again.
    #[inline]
    pub fn close(&mut self) -> &mut Exceptions<S> {
        self.limit = 0;
        self.marks.forget();
        &mut self.exceptions
    }

    #[inline]
    pub fn open(&mut self, limit: usize) {
        debug_assert!(!self.marks.has_next());
        self.limit = limit;
    }
}
