//! Searches that work from the table alone, and so can serve any scanner.

mod failures;
mod split;
mod walk;

pub(crate) use failures::{Failures, SHORT_BACK_UP};
pub use split::Split;
pub(crate) use walk::Walk;
