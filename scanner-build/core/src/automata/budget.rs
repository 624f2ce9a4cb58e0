//! What one compilation may spend, and the refusal when it runs out.
//!
//! State counts alone bound neither time nor memory: one DFA state can stand for a million NFA
//! states. So steps and memory are metered too, with allowances that follow the DFA limit.

use super::RuleId;
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::Limits;

/// A step is about 10 ns of unoptimised code.
const STEPS_PER_STATE: usize = 3_000;
/// A word is four bytes.
const WORDS_PER_STATE: usize = 640;

/// The steps and the memory for each byte of a spec that is all plain words.
const PER_LETTER: (usize, usize) = (1_000, 100);

/// A limit that was passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    NfaStates(usize),
    DfaStates(usize),
    /// The steps or the memory that go with this many DFA states.
    Effort(usize),
}

/// A refusal, with the rule that did most to cause it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    pub rule: RuleId,
    pub limit: Limit,
}

pub(crate) struct Budget {
    pub limits: Limits,
    steps: usize,
    words: usize,
}

impl std::fmt::Display for Limit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::NfaStates(limit) => write!(f, "more than {limit} NFA states"),
            Self::DfaStates(limit) => write!(f, "more than {limit} DFA states"),
            Self::Effort(limit) => write!(
                f,
                "more time or memory than the limit of {limit} DFA states allows"
            ),
        }
    }
}

impl TooLarge {
    /// The error to report, given the place of [`TooLarge::rule`].
    pub fn diagnostic(&self, span: Span) -> Diagnostic {
        let (cause, setting) = match self.limit {
            Limit::NfaStates(_) => (
                "`r{n}` makes n copies of `r`, and nested counts multiply",
                "max_nfa_states",
            ),
            Limit::DfaStates(_) | Limit::Effort(_) => (
                "a count after a loop that matches the same text, as in `.*a.{20}`, \
                 can double the states with each repeat",
                "max_dfa_states",
            ),
        };
        Diagnostic::error(format!("the scanner needs {}", self.limit))
            .label(span, "this rule adds the most")
            .note(cause)
            .help(format!(
                "match less exactly and check the rest in the action, or raise `Config::{setting}`"
            ))
    }
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        // A low state limit should be met as such, and not as a lack of steps.
        let states = limits.dfa_states.max(Limits::default().dfa_states);
        Self {
            limits: *limits,
            steps: states.saturating_mul(STEPS_PER_STATE),
            words: states.saturating_mul(WORDS_PER_STATE),
        }
    }

    /// Enough for any list of words that fits in a spec, unless many conditions multiply it.
    pub fn for_words(limits: &Limits) -> Self {
        let least = Self::new(limits);
        Self {
            steps: least
                .steps
                .max(limits.file_size.saturating_mul(PER_LETTER.0)),
            words: least
                .words
                .max(limits.file_size.saturating_mul(PER_LETTER.1)),
            ..least
        }
    }

    pub fn spend(&mut self, steps: usize, words: usize) -> Result<(), Limit> {
        if steps > self.steps || words > self.words || self.limits.interrupt.is_raised() {
            return Err(Limit::Effort(self.limits.dfa_states));
        }
        self.steps -= steps;
        self.words -= words;
        Ok(())
    }

    pub fn steps_left(&self) -> usize {
        self.steps
    }
}
