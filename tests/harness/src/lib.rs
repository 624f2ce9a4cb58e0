//! What the tests need to turn a spec into a running scanner, as a user's build would.

mod modules;
mod parallel;
mod reader;
mod variant;
mod workshop;

pub use modules::{Modules, generate};
pub use parallel::in_parallel;
pub use reader::Pieces;
pub use variant::Variant;
pub use workshop::{Workshop, run};
