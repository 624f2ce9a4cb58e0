//! Hints to the optimiser.

/// Marks the branch that it stands in as rare.
///
/// `core::hint::cold_path` does the same, but needs Rust 1.95. rustc weighs each branch by the
/// cold calls in it, and LLVM then removes this one.
#[cold]
#[inline]
pub fn cold_path() {}
