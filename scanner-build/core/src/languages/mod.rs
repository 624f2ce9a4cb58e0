//! The public face of the automata, which users know as `scanner_build::automata`.

#![deny(missing_docs)]

mod dfa;
mod error;
mod nfa;
mod pattern;

pub use dfa::Dfa;
pub use error::Error;
pub use nfa::Nfa;
pub use pattern::Pattern;

use crate::automata::budget::Budget;
use crate::limits::Limits;

/// What one operation may spend: as much as one spec.
fn budget() -> Budget {
    Budget::new(&Limits::default())
}
