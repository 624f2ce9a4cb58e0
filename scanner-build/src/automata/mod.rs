//! Regular languages as automata: what `cargo lex` is built on.
//!
//! A [`Pattern`] becomes an [`Nfa`], and that a [`Dfa`], which can be minimised, combined with
//! others, compared, and turned back into a pattern.
//!
//! ```
//! use scanner_build::automata::{Dfa, Pattern};
//!
//! let dfa = Pattern::new("(a|b)*abb")?.to_nfa()?.to_dfa()?.minimize();
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.matches("babb"));
//! assert_eq!(dfa.counter_example(&Dfa::new("[ab]*bb")?)?, Some(b"bb".to_vec()));
//! # Ok::<(), scanner_build::automata::Error>(())
//! ```

mod algebra;
pub(crate) mod alphabet;
mod api;
mod budget;
mod compile;
pub(crate) mod dfa;
pub(crate) mod graph;
mod kleene;
mod minimize;
pub(crate) mod nfa;
pub(crate) mod notation;
mod partition;
pub(crate) mod probe;
pub(crate) mod regex;
pub(crate) mod search;
mod set_table;
mod subset;
pub(crate) mod symbols;
mod term;
#[cfg(test)]
mod tests;
mod thompson;
mod trie;
mod utf8;

pub use api::{Dfa, Error, Nfa, Pattern};
pub(crate) use budget::TooLarge;
pub(crate) use compile::{Rule, compile, thompson};
pub(crate) use dfa::{RuleId, StateId};
