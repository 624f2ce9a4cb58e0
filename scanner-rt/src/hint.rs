//! Hints to the optimiser.

/// Marks the branch that it stands in as rare.
///
/// `core::hint::cold_path` does the same, but needs Rust 1.95. rustc weighs each branch by the
/// cold calls in it, and LLVM then removes this one.
#[cold]
#[inline]
pub fn cold_path() {}

/// `transpose`, for a step that nearly always gives a token.
#[inline(always)]
pub fn item<T, E>(step: Result<Option<T>, E>) -> Option<Result<T, E>> {
    match step {
        Ok(Some(token)) => Some(Ok(token)),
        Ok(None) => {
            cold_path();
            None
        }
        Err(error) => {
            cold_path();
            Some(Err(error))
        }
    }
}
