//! Tokens that `yyemit` and `yyemit_at` have queued.

use alloc::collections::VecDeque;
use core::ops::Range;

type Span = Option<Range<usize>>;

/// Tokens in the order emitted, and then the error that their action ended with, if any.
#[derive(Clone)]
pub struct Queue<T, E> {
    items: VecDeque<(Result<T, E>, Span)>,
    span: Span,
}

impl<T, E> Default for Queue<T, E> {
    #[inline]
    fn default() -> Self {
        Self {
            items: VecDeque::new(),
            span: None,
        }
    }
}

impl<T, E> Queue<T, E> {
    /// Queues a token.
    #[inline]
    pub fn push(&mut self, token: T) {
        self.items.push_back((Ok(token), None));
    }

    /// Queues a token with a span of its own.
    #[inline]
    pub fn push_at(&mut self, (token, span): (T, Range<usize>)) {
        self.items.push_back((Ok(token), Some(span)));
    }

    /// Whether nothing waits.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The item that has waited longest.
    #[inline]
    pub fn pop(&mut self) -> Option<Result<T, E>> {
        let (item, span) = self.items.pop_front().unzip();
        self.span = span.flatten();
        item
    }

    /// The span of the last item, if it has one of its own.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The next item, given that an action has just ended with `last`.
    #[inline]
    pub fn followed_by(&mut self, last: Option<Result<T, E>>) -> Option<Result<T, E>> {
        if self.is_empty() {
            return last;
        }
        self.items.extend(last.map(|item| (item, None)));
        self.pop()
    }
}
