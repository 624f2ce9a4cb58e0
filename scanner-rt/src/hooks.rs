//! What the project's tests observe and steer. Without the `test-hooks` feature it is nothing.

#[cfg(feature = "test-hooks")]
pub use enabled::*;

#[cfg(not(feature = "test-hooks"))]
#[inline(always)]
pub(crate) fn count_steps(_steps: usize) {}

#[cfg(not(feature = "test-hooks"))]
#[allow(dead_code, reason = "only x86 code asks")]
#[inline(always)]
pub(crate) fn allows_avx2() -> bool {
    true
}

#[cfg(feature = "test-hooks")]
mod enabled {
    use core::cell::Cell;

    std::thread_local! {
        static STEPS: Cell<u64> = const { Cell::new(0) };
        static AVX2: Cell<bool> = const { Cell::new(true) };
    }

    /// How many bytes the matchers, and the counting of lines and columns, have examined on this
    /// thread.
    pub fn steps() -> u64 {
        STEPS.get()
    }

    /// Decides whether this thread's scanners use AVX2 where the processor has it.
    pub fn allow_avx2(is_allowed: bool) {
        AVX2.set(is_allowed);
    }

    pub(crate) fn count_steps(steps: usize) {
        STEPS.set(STEPS.get() + steps as u64);
    }

    #[allow(dead_code, reason = "only x86 code asks")]
    pub(crate) fn allows_avx2() -> bool {
        AVX2.get()
    }
}
