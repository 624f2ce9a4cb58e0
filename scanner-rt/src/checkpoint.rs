//! A saved scanner.

use core::fmt;

/// A scanner's position, conditions and fields, saved by `checkpoint()` for `restore()`.
///
/// `S` is the generated `Scanner`. A checkpoint can be restored any number of times.
///
/// ```
/// use scanner_rt::Checkpoint;
///
/// /// A parser that can go back to any choice it has made.
/// struct Backtracking<S> {
///     scanner: S,
///     choices: Vec<Checkpoint<S>>,
/// }
/// ```
#[derive(Clone)]
pub struct Checkpoint<S>(S);

impl<S> Checkpoint<S> {
    #[doc(hidden)]
    pub fn of(scanner: S) -> Self {
        Self(scanner)
    }

    #[doc(hidden)]
    pub fn scanner(&self) -> &S {
        &self.0
    }
}

impl<S> fmt::Debug for Checkpoint<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").finish_non_exhaustive()
    }
}

/// For `peek`: moves a field to `kept` and leaves a copy, unless that is done already.
pub fn set_aside<T: Clone>(field: &mut T, kept: &mut Option<T>) {
    if kept.is_none() {
        *kept = Some(core::mem::replace(field, field.clone()));
    }
}

/// What is told of each action outside `peek`.
#[inline(always)]
pub fn unwatched<S>(_scanner: &mut S, _action: usize) {}
