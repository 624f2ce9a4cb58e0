//! Scanners compiled from random specs in every back end, and their comparison with the reference.
//!
//! `RANDOM_SPECS=100..200 cargo test -p random-scanners` tries other specs than the usual ones.

mod compare;
// Random actions are not written with care: `REJECT` may be followed by more, and so on.
#[allow(clippy::all, unreachable_code, non_local_definitions)]
pub mod scanners;

pub use compare::Subject;
