//! Searches and counts that vectors speed up. All of the crate's `unsafe` is below this module.
//!
//! Every function here is safe for any argument, and gives the same answer on every processor.
//! Runs use what all processors of a kind have, SSE2 or NEON, and so are inlined. Sorting a block
//! picks AVX2 at run time. Without any of these, a word of eight bytes serves as the vector.

#[cfg(test)]
pub(crate) mod tests;

mod barrier;
mod count;
mod portable;
mod runs;
mod sets;

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "portable")
))]
#[path = "x86.rs"]
mod native;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "portable")
))]
#[path = "neon.rs"]
mod native;
#[cfg(any(
    feature = "portable",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
    )),
))]
use portable as native;

pub use barrier::looked_up;
pub(crate) use count::count;
pub(crate) use native::{classify, running_newlines};
pub(crate) use runs::{chunk_at, skip_last};
pub use runs::{find_pair, skip_again, skip_until, skip_while, skip_within};
pub(crate) use sets::{BLOCK, BlockWork, ByteSets, Masks};
