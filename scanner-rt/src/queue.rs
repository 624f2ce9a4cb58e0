//! Tokens that `yyemit` has queued.

use alloc::collections::VecDeque;

/// Tokens in the order emitted, and then the error that their action ended with, if any.
#[derive(Clone)]
pub struct Queue<T, E>(VecDeque<Result<T, E>>);

impl<T, E> Default for Queue<T, E> {
    #[inline]
    fn default() -> Self {
        Self(VecDeque::new())
    }
}

impl<T, E> Queue<T, E> {
    /// Queues a token.
    #[inline]
    pub fn push(&mut self, token: T) {
        self.0.push_back(Ok(token));
    }

    /// Whether nothing waits.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The item that has waited longest.
    #[inline]
    pub fn pop(&mut self) -> Option<Result<T, E>> {
        self.0.pop_front()
    }

    /// The next item, given that an action has just ended with `last`.
    #[inline]
    pub fn followed_by(&mut self, last: Option<Result<T, E>>) -> Option<Result<T, E>> {
        if self.is_empty() {
            return last;
        }
        self.0.extend(last);
        self.pop()
    }
}
