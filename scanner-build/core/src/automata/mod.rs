//! From regular expressions to minimal automata, and back. Nothing here knows of Rust.

pub(crate) mod algebra;
pub mod alphabet;
pub(crate) mod budget;
mod compile;
pub mod dfa;
pub mod graph;
mod kleene;
mod minimize;
pub mod nfa;
pub mod notation;
mod partition;
pub mod probe;
pub mod regex;
pub mod search;
mod set_table;
mod subset;
pub mod symbols;
mod term;
#[cfg(test)]
mod tests;
mod thompson;
mod trie;
mod utf8;

pub use budget::TooLarge;
pub use compile::{Rule, compile, thompson};
pub use dfa::{RuleId, StateId};
