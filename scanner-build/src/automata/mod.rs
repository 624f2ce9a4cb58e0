//! Regular languages as automata.

mod budget;
mod compile;
pub(crate) mod dfa;
mod minimize;
pub(crate) mod nfa;
mod partition;
pub(crate) mod regex;
mod set_table;
mod subset;
#[cfg(test)]
mod tests;
mod thompson;
mod trie;
mod utf8;

pub(crate) use budget::TooLarge;
pub(crate) use compile::{Rule, compile};
pub(crate) use dfa::{RuleId, StateId};
