//! `yytext` in a stream, for an action that also changes the scanner.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use core::cell::OnceCell;

use crate::source::{Held, Source};
use crate::text::Text;

/// A copy of the match. If the match grows, a longer copy is added and the earlier ones stay, as
/// the action may still borrow from them.
pub struct Kept<S: Source> {
    copy: Held<S>,
    longer: OnceCell<Box<Self>>,
}

impl<S: Source> Kept<S> {
    #[inline]
    pub(crate) fn new(copy: Held<S>) -> Self {
        Self {
            copy,
            longer: OnceCell::new(),
        }
    }

    /// The first `len` bytes of the match. `ahead` gives at least those.
    #[inline]
    pub(crate) fn prefix<'a>(&self, len: usize, ahead: impl Fn() -> &'a S::Text) -> &S::Text
    where
        S::Text: 'a,
    {
        let mut kept = self;
        while kept.copy.text().raw().len() < len {
            kept = kept
                .longer
                .get_or_init(|| Self::new(Held(ahead().to_owned().into())).into());
        }
        kept.copy.prefix(len)
    }
}

impl<S: Source> Drop for Kept<S> {
    /// A long chain must not take stack.
    #[inline]
    fn drop(&mut self) {
        let mut next = self.longer.take();
        while let Some(mut kept) = next {
            next = kept.longer.take();
        }
    }
}
