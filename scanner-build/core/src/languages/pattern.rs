//! The public parsed pattern.

use super::{Error, Nfa};
use crate::automata::alphabet::Alphabet;
use crate::automata::regex::Regex;
use crate::automata::{Rule, thompson};
use crate::limits::Limits;
use crate::spec;

/// A pattern as a rule would have it, but without definitions, anchors or trailing context.
///
/// ```
/// use scanner_build::automata::Pattern;
///
/// let name = Pattern::new("([a-z]+){-}(if|else)")?;
/// assert!(name.to_nfa()?.matches("iffy"));
/// # Ok::<(), scanner_build::automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Pattern {
    pub(crate) text: String,
    pub(crate) regex: Regex,
    pub(crate) alphabet: Alphabet,
}

impl Pattern {
    /// Parses a pattern over UTF-8 text, in which `.` and classes take whole characters.
    ///
    /// ```
    /// # use scanner_build::automata::Pattern;
    /// assert!(Pattern::new(".")?.to_nfa()?.matches("é"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::parse(pattern, Alphabet::Text)
    }

    /// Parses a pattern over bytes, as under `%option bytes`.
    ///
    /// ```
    /// # use scanner_build::automata::Pattern;
    /// assert!(Pattern::bytes(r"\xC3.")?.to_nfa()?.matches("é"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn bytes(pattern: &str) -> Result<Self, Error> {
        Self::parse(pattern, Alphabet::Bytes)
    }

    /// The pattern as written, which is also how it is displayed.
    ///
    /// ```
    /// # use scanner_build::automata::Pattern;
    /// assert_eq!(Pattern::new("a|b")?.as_str(), "a|b");
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Thompson's construction.
    ///
    /// ```
    /// # use scanner_build::automata::Pattern;
    /// assert!(Pattern::new("a(b|c)*")?.to_nfa()?.matches("abc"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        let (regex, rejects, alphabet) = (self.regex.clone(), false, self.alphabet);
        match thompson(&[Rule { regex, rejects }], &Limits::default()) {
            Ok(inner) => Ok(Nfa { inner, alphabet }),
            Err(refusal) => Err(Error::past(refusal.limit)),
        }
    }

    pub(crate) fn parse(text: &str, alphabet: Alphabet) -> Result<Self, Error> {
        let regex = spec::pattern(text, alphabet == Alphabet::Bytes, &Limits::default());
        Ok(Self {
            text: text.to_owned(),
            regex: regex.map_err(Error::Syntax)?,
            alphabet,
        })
    }
}

impl std::fmt::Display for Pattern {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&self.text)
    }
}

impl std::fmt::Debug for Pattern {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Pattern").field(&self.text).finish()
    }
}
