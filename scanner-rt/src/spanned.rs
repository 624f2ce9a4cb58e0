//! A scanner whose tokens come with their places.

use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

/// A generated scanner.
#[doc(hidden)]
pub trait Scan: Iterator {
    /// The bytes of the last item.
    fn yy_span(&self) -> Range<usize>;
}

/// What `spanned()` gives: each token between its start and its end, as LALRPOP takes them.
///
/// It dereferences to the scanner. The generated module names it as `Spanned<'input>`.
///
/// ```
/// /// A parser that holds its tokens.
/// struct Parser<S> {
///     tokens: scanner_rt::Spanned<S>,
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Spanned<S>(S);

impl<S> Spanned<S> {
    #[doc(hidden)]
    pub fn of(scanner: S) -> Self {
        Self(scanner)
    }
}

impl<T, E, S: Scan<Item = Result<T, E>>> Iterator for Spanned<S> {
    type Item = Result<(usize, T, usize), E>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        let span = self.0.yy_span();
        Some(item.map(|token| (span.start, token, span.end)))
    }
}

impl<T, E, S: Scan<Item = Result<T, E>> + FusedIterator> FusedIterator for Spanned<S> {}

impl<S> Deref for Spanned<S> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.0
    }
}

impl<S> DerefMut for Spanned<S> {
    fn deref_mut(&mut self) -> &mut S {
        &mut self.0
    }
}
