//! What the commands and the language server find out about a spec. Nothing here prints.

pub mod backing;
pub mod equivalence;
mod parsed;
pub mod scan;
mod scanner;
pub mod symbols;
pub mod trailing;
pub mod wins;
pub mod workspace;

pub use parsed::Parsed;
pub use scanner::{Scanner, shortened};
