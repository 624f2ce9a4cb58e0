//! A scanner's constant data, and how it is laid out.
//!
//! Each layout is defined here alone: the generator writes its tables through the functions that
//! stand beside their readers. Tables are byte strings, which cost rustc one token each.

mod chars;
mod entry;
mod keywords;
mod moves;
mod shortcuts;

pub use chars::Chars;
pub use entry::Entry;
pub use keywords::{Keyword, KeywordHash, Keywords};
pub use moves::{Cells, Patch, Table, Verdict, pair_for};
pub(crate) use shortcuts::Block;
pub use shortcuts::{First, Shortcuts};
