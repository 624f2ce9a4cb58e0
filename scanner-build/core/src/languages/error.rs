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
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is not valid. The text shows the place and the cause.
    Syntax(String),
    /// The result would pass a limit. The text names it.
    TooLarge(String),
}

// thiserror would have this crate wait for syn.
impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (Self::Syntax(text) | Self::TooLarge(text)) = self;
        f.write_str(text)
    }
}

impl std::error::Error for Error {}

impl Error {
    pub(crate) fn past(limit: Limit) -> Self {
        Self::TooLarge(format!("the automaton needs {limit}"))
    }
}
