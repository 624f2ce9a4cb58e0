//! The public nondeterministic automaton.

use super::{Dfa, Error, budget};
use crate::automata::alphabet::Alphabet;
use crate::automata::nfa;

/// A nondeterministic automaton over bytes, made by [`Pattern::to_nfa`](super::Pattern::to_nfa).
///
/// It grows only in step with its pattern, so it can match where a DFA would be too large.
///
/// ```
/// use scanner_build::automata::Pattern;
///
/// let nfa = Pattern::new("(a|b)*a(a|b){40}")?.to_nfa()?;
/// assert!(nfa.matches("a".repeat(50)));
/// assert!(nfa.state_count() < 200);
/// # Ok::<(), scanner_build::automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Nfa {
    pub(crate) inner: nfa::Nfa,
    pub(crate) alphabet: Alphabet,
}

impl Nfa {
    /// Whether it matches all of `input`, in time proportional to `input` times the states.
    ///
    /// ```
    /// # use scanner_build::automata::Pattern;
    /// let nfa = Pattern::new("ab*")?.to_nfa()?;
    /// assert!(nfa.matches("abb") && !nfa.matches("abc"));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn matches(&self, input: impl AsRef<[u8]>) -> bool {
        self.inner.matches(input.as_ref())
    }

    /// The number of states.
    ///
    /// ```
    /// # use scanner_build::automata::Pattern;
    /// assert_eq!(Pattern::new("abc")?.to_nfa()?.state_count(), 4);
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn state_count(&self) -> usize {
        self.inner.states.len()
    }

    /// The subset construction. The result need not be minimal.
    ///
    /// ```
    /// # use scanner_build::automata::Pattern;
    /// let dfa = Pattern::new("fee|fie")?.to_nfa()?.to_dfa()?;
    /// assert_eq!((dfa.state_count(), dfa.minimize().state_count()), (5, 4));
    /// # Ok::<(), scanner_build::automata::Error>(())
    /// ```
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        let dfa = self.inner.determinize(&self.inner.starts, &mut budget());
        Dfa::wrap(dfa, self.alphabet)
    }
}

impl std::fmt::Debug for Nfa {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (f.debug_struct("Nfa").field("states", &self.state_count())).finish_non_exhaustive()
    }
}
