//! Why an operation on patterns or automata was refused.

use crate::automata::budget::Limit;

/// A pattern that is not valid, or a result that would be too large.
///
/// ```
/// use scanner_build::automata::{Dfa, Error};
///
/// assert!(matches!(Dfa::new("(a"), Err(Error::Syntax(_))));
/// assert!(matches!(Dfa::new("(a|b)*a(a|b){40}"), Err(Error::TooLarge(_))));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is not valid. The text shows the place and the cause.
    #[error("{0}")]
    Syntax(String),
    /// The result would pass a limit. The text names it.
    #[error("{0}")]
    TooLarge(String),
}

impl Error {
    pub(super) fn past(limit: Limit) -> Self {
        Self::TooLarge(format!("the automaton needs {limit}"))
    }
}
