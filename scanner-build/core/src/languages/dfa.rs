//! The public deterministic automaton, and the algebra of its languages.

use super::{Error, Pattern, budget};
use crate::automata::algebra::Rearrangement;
use crate::automata::alphabet::Alphabet;
use crate::automata::budget::Limit;
use crate::automata::dfa;

/// A deterministic automaton over bytes: a set of strings.
///
/// One that comes from [`Pattern::new`] holds text, and its operations keep characters whole. One
/// that comes from [`Pattern::bytes`] holds bytes, as does a combination of the two kinds. The
/// operations that make a new set give its minimal automaton.
///
/// ```
/// use scanner_build::automata::Dfa;
///
/// let clash = Dfa::new("[0-9a-f]+")?.intersection(&Dfa::new("[a-z][a-z0-9]*")?)?;
/// assert_eq!(clash.to_pattern(100)?.as_str(), "[a-f][0-9a-f]*");
/// # Ok::<(), scanner_build::automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Dfa {
    inner: dfa::Dfa,
    alphabet: Alphabet,
}

impl Dfa {
    /// The minimal automaton of a pattern over text.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// assert_eq!(Dfa::new("(a|b)*abb")?.state_count(), 4);
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Ok(Pattern::new(pattern)?.to_nfa()?.to_dfa()?.minimize())
    }

    /// Whether it matches all of `input`.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let number = Dfa::new("[0-9]+")?;
    /// assert!(number.matches("42") && !number.matches("42nd"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn matches(&self, input: impl AsRef<[u8]>) -> bool {
        let end = self.inner.run(self.inner.starts[0], input.as_ref());
        self.inner.is_accepting(end)
    }

    /// The number of states, not counting the dead one that refused input leads to.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// assert_eq!(Dfa::new("a(b|c)*")?.state_count(), 2);
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn state_count(&self) -> usize {
        self.inner.state_count() - 1
    }

    /// The smallest automaton for the same strings, by Hopcroft's algorithm in O(n log n).
    ///
    /// ```
    /// # use scanner_build::automata::{Dfa, Pattern};
    /// let dfa = Pattern::new("deed|feed|seed")?.to_nfa()?.to_dfa()?;
    /// assert_eq!(dfa.minimize().state_count(), 5);
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> Self {
        Self {
            inner: self.inner.minimize(),
            alphabet: self.alphabet,
        }
    }

    /// The same as [`Dfa::minimize`], by Brzozowski's algorithm: reverse and determinise, twice.
    /// The automaton between the two rounds can be exponentially larger.
    ///
    /// ```
    /// # use scanner_build::automata::{Dfa, Pattern};
    /// let dfa = Pattern::new("deed|feed|seed")?.to_nfa()?.to_dfa()?;
    /// assert_eq!(dfa.minimize_brzozowski()?.state_count(), 5);
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn minimize_brzozowski(&self) -> Result<Self, Error> {
        Self::wrap(self.inner.brzozowski(&mut budget()), self.alphabet)
    }

    /// Every string that it does not match. For text, that is only valid UTF-8.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let other = Dfa::new("if|else")?.complement()?;
    /// assert!(other.matches("iffy") && !other.matches("if") && !other.matches(b"\xFF"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn complement(&self) -> Result<Self, Error> {
        let all = Pattern::parse("(?s:.)*", self.alphabet)?;
        all.to_nfa()?.to_dfa()?.difference(self)
    }

    /// The strings that either matches.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let either = Dfa::new("a+")?.union(&Dfa::new("b+")?)?;
    /// assert!(either.matches("bb") && !either.matches("ab"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, |own, others| own || others)
    }

    /// The strings that both match.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let both = Dfa::new("[a-f]+")?.intersection(&Dfa::new("[d-z]+")?)?;
    /// assert_eq!(both.to_pattern(100)?.as_str(), "[d-f]+");
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, |own, others| own && others)
    }

    /// The strings that it matches and `other` does not.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let name = Dfa::new("[a-z]+")?.difference(&Dfa::new("if")?)?;
    /// assert!(name.matches("i") && !name.matches("if"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, |own, others| own && !others)
    }

    /// Its strings, each written backwards.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// assert!(Dfa::new("né+")?.reverse()?.matches("één"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn reverse(&self) -> Result<Self, Error> {
        self.rearranged(Rearrangement::Reversal)
    }

    /// Every beginning of one of its strings, from the empty one to the whole.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let typed = Dfa::new("while")?.prefixes()?;
    /// assert!(typed.matches("wh") && !typed.matches("hile"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn prefixes(&self) -> Result<Self, Error> {
        self.rearranged(Rearrangement::Prefixes)
    }

    /// Every ending of one of its strings, from the empty one to the whole.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let endings = Dfa::new("while")?.suffixes()?;
    /// assert!(endings.matches("hile") && !endings.matches("wh"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn suffixes(&self) -> Result<Self, Error> {
        self.rearranged(Rearrangement::Suffixes)
    }

    /// Every string that is left when any parts of one of its strings are left out.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let short = Dfa::new("while")?.subsequences()?;
    /// assert!(short.matches("whl") && !short.matches("lw"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn subsequences(&self) -> Result<Self, Error> {
        self.rearranged(Rearrangement::Subsequences)
    }

    /// A string of the fewest bytes that one matches and the other does not, or `None` if the two
    /// are equivalent.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// let any = Dfa::new("(a|b)*")?;
    /// assert_eq!(any.counter_example(&Dfa::new("(a*b*)*")?)?, None);
    /// assert_eq!(any.counter_example(&Dfa::new("a*b*")?)?, Some(b"ba".to_vec()));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn counter_example(&self, other: &Self) -> Result<Option<Vec<u8>>, Error> {
        let (own, others) = (self.inner.minimize(), other.inner.minimize());
        own.counter_example(&others, &mut budget())
            .map_err(Error::past)
    }

    /// A pattern for the same strings, by Kleene's construction. It can be exponentially larger
    /// than the automaton, so one of more than `max_len` bytes is refused.
    ///
    /// ```
    /// # use scanner_build::automata::Dfa;
    /// assert_eq!(Dfa::new("a|ab|abb+")?.to_pattern(100)?.as_str(), "ab*");
    /// assert!(Dfa::new("(a|b)*a(a|b){9}")?.to_pattern(1_000).is_err());
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    #[inline]
    pub fn to_pattern(&self, max_len: usize) -> Result<Pattern, Error> {
        match self.inner.to_pattern(self.alphabet, max_len) {
            Some(text) => Pattern::parse(&text, self.alphabet),
            None => Err(Error::TooLarge(format!(
                "found no pattern of at most {max_len} bytes"
            ))),
        }
    }

    pub(crate) fn wrap(made: Result<dfa::Dfa, Limit>, alphabet: Alphabet) -> Result<Self, Error> {
        let inner = made.map_err(Error::past)?;
        Ok(Self { inner, alphabet })
    }

    fn combine(&self, other: &Self, wanted: fn(bool, bool) -> bool) -> Result<Self, Error> {
        let dfa = self.inner.combine(&other.inner, wanted, &mut budget());
        Self::wrap(dfa, self.alphabet.max(other.alphabet))
    }

    fn rearranged(&self, how: Rearrangement) -> Result<Self, Error> {
        let dfa = self.inner.rearranged(how, self.alphabet, &mut budget());
        Self::wrap(dfa, self.alphabet)
    }
}

impl std::fmt::Debug for Dfa {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (f.debug_struct("Dfa").field("states", &self.state_count())).finish_non_exhaustive()
    }
}
