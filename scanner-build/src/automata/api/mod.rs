//! The public face of the automata. Only this part knows that patterns have a written form.

mod dfa;
mod error;
mod nfa;
mod pattern;

pub use dfa::Dfa;
pub use error::Error;
pub use nfa::Nfa;
pub use pattern::Pattern;

use super::budget::Budget;
use crate::limits::Limits;

/// What one operation may spend: as much as one spec.
fn budget() -> Budget {
    Budget::new(&Limits::default())
}
