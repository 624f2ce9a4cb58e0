//! What the project's tests observe and steer. Without the `test-hooks` feature it is nothing.

#[cfg(feature = "test-hooks")]
pub use enabled::*;

#[cfg(not(feature = "test-hooks"))]
#[inline(always)]
pub(crate) fn count_steps(_steps: usize) {}

#[cfg(not(feature = "test-hooks"))]
#[allow(dead_code)] // Only vector code asks.
pub(crate) fn widest_allowed() -> crate::simd::Vectors {
    crate::simd::Vectors::Avx512
}

#[cfg(feature = "test-hooks")]
mod enabled {
    use core::cell::Cell;

    use crate::simd::Vectors;

    std::thread_local! {
        static STEPS: Cell<u64> = const { Cell::new(0) };
        static WIDEST: Cell<Vectors> = const { Cell::new(Vectors::Avx512) };
    }

    /// How many bytes the matchers, and the counting of lines and columns, have examined on this
    /// thread.
    pub fn steps() -> u64 {
        STEPS.get()
    }

    /// Keeps this thread's scanners from using vectors wider than `widest`.
    pub fn limit_vectors(widest: Vectors) {
        WIDEST.set(widest);
    }

    pub(crate) fn count_steps(steps: usize) {
        STEPS.set(STEPS.get() + steps as u64);
    }

    #[allow(dead_code)] // Only vector code asks.
    pub(crate) fn widest_allowed() -> Vectors {
        WIDEST.get()
    }
}
