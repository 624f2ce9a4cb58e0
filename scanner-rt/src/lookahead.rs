//! A buffer of tokens, for parsers that look ahead and go back.

use alloc::collections::VecDeque;
use core::fmt;
use core::ops::Range;

use crate::spanned::Scan;

/// The items of a scanner, as they are with the span of each token.
#[doc(hidden)]
pub trait Outcome {
    /// `Result<(Token, Range<usize>), Error>`.
    type Placed;

    /// The item with `span`.
    fn at(self, span: Range<usize>) -> Self::Placed;
}

impl<T, E> Outcome for Result<T, E> {
    type Placed = Result<(T, Range<usize>), E>;

    fn at(self, span: Range<usize>) -> Self::Placed {
        self.map(|token| (token, span))
    }
}

type Item<S> = <<S as Iterator>::Item as Outcome>::Placed;
type Copier<S> = fn(&Item<S>) -> Item<S>;

/// What `lookahead()` gives: an iterator of `Result<(Token, Range<usize>), Error>` that can look at
/// any later item, and go back to a mark.
///
/// It keeps items, so each action runs once and no field is copied. The scanner is as far ahead as
/// anything has looked.
///
/// ```
/// /// A parser that is written by hand.
/// struct Parser<S: Iterator<Item = Result<u8, scanner_rt::Error>>> {
///     tokens: scanner_rt::Lookahead<S>,
///     choices: Vec<scanner_rt::Mark>,
/// }
/// ```
pub struct Lookahead<S: Iterator<Item: Outcome>> {
    scanner: S,
    /// The items since the first mark, or else those that were only looked at.
    items: VecDeque<Item<S>>,
    /// The index of the next item.
    next: usize,
    /// This is there from the first mark on.
    copy: Option<Copier<S>>,
}

/// A place that [`Lookahead::reset`] can go back or forward to, any number of times.
///
/// ```
/// fn is_further(one: scanner_rt::Mark, other: scanner_rt::Mark) -> bool {
///     one > other
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark(usize);

impl<S: Scan<Item: Outcome>> Lookahead<S> {
    #[doc(hidden)]
    pub fn of(scanner: S) -> Self {
        Self {
            scanner,
            items: VecDeque::new(),
            next: 0,
            copy: None,
        }
    }

    /// The next item, without moving on.
    pub fn peek(&mut self) -> Option<&Item<S>> {
        self.peek_nth(0)
    }

    /// The item that comes after `n` others, without moving on.
    pub fn peek_nth(&mut self, n: usize) -> Option<&Item<S>> {
        let index = self.next.saturating_add(n);
        while self.items.len() <= index {
            let item = self.scanner.next()?;
            self.items.push_back(item.at(self.scanner.yy_span()));
        }
        self.items.get(index)
    }

    /// The present place. All items from the first mark on are kept, and `next` gives clones.
    pub fn mark(&mut self) -> Mark
    where
        Item<S>: Clone,
    {
        self.copy = Some(Clone::clone);
        Mark(self.next)
    }

    /// Goes to a mark of its own.
    pub fn reset(&mut self, mark: Mark) {
        if self.copy.is_some() {
            self.next = mark.0.min(self.items.len());
        }
    }

    /// The scanner, for its fields.
    pub fn scanner(&self) -> &S {
        &self.scanner
    }

    /// The same, to change. Items that have been looked at stay as they are.
    pub fn scanner_mut(&mut self) -> &mut S {
        &mut self.scanner
    }
}

impl<S: Scan<Item: Outcome>> Iterator for Lookahead<S> {
    type Item = Item<S>;

    fn next(&mut self) -> Option<Item<S>> {
        let copy = self.copy;
        let item = self.peek()?;
        let Some(item) = copy.map(|copy| copy(item)) else {
            return self.items.pop_front();
        };
        self.next += 1;
        Some(item)
    }
}

impl<S: Iterator<Item: Outcome> + fmt::Debug> fmt::Debug for Lookahead<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lookahead")
            .field("scanner", &self.scanner)
            .field("ahead", &(self.items.len() - self.next))
            .finish_non_exhaustive()
    }
}
