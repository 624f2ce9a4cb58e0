//! Searches and counts that vectors speed up. All of the crate's `unsafe` is below this module.
//!
//! Every function here is safe for any argument, and gives the same answer at every width.
//! Runs use SSE2, which every x86-64 has and which therefore inlines. Work on a whole block picks
//! wider vectors at run time.

#[cfg(test)]
mod tests;

mod portable;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "portable")
))]
mod sse2;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "portable")
))]
mod wide;

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "portable")
))]
use sse2 as narrow;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "portable")
)))]
use {portable as narrow, portable as wide};

pub(crate) use narrow::{count_newlines, prefetch, running_newlines};
pub use narrow::{find_pair, skip_until, skip_while};
pub(crate) use wide::{classify, cut, widest};

/// The length of a block's arrays: a power of two, and at least a vector more than a block.
pub(crate) const ROOM: usize = 1 << 14;

/// Where each token of a block starts and ends, and the state that it ends in.
pub(crate) struct Tokens<'a> {
    pub starts: &'a mut [u16; ROOM],
    pub ends: &'a mut [u16; ROOM],
    pub states: &'a mut [u16; ROOM],
}

/// How wide the vectors for work on a block are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, dead_code)]
pub enum Vectors {
    Portable,
    Avx2,
    Avx512,
}

/// Which lane states mean what. The `lanes` module explains them.
#[derive(Clone, Copy)]
pub struct LaneLayout {
    /// The states that follow the first byte of a token are `first..first + firsts`.
    pub first: u16,
    /// How many of them there are.
    pub firsts: u16,
    /// A token that ends in a state below this has nothing to do.
    pub kept: u16,
}

/// How much [`cut`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counts {
    pub boundaries: usize,
    pub tokens: usize,
}
