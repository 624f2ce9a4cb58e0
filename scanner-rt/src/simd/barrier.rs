//! Hints to the optimiser, which like the vector code take `unsafe`.

/// Passes on the value of a `match` whose arms are constants, and keeps that a table look-up.
///
/// The barrier is no instruction. It stops LLVM from merging the arms with the code after them,
/// which would leave a jump that is mispredicted at most tokens, and halve the speed on C. Each
/// `match` needs a `NUMBER` of its own, or the barriers themselves are merged.
#[inline(always)]
pub fn looked_up<const NUMBER: usize, T>(value: T) -> T {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        not(any(feature = "portable", miri))
    ))]
    // SAFETY: it is a comment.
    unsafe {
        core::arch::asm!("/* {} */", const NUMBER, options(nomem, nostack, preserves_flags));
    }
    // This one also keeps the cursor out of registers.
    #[cfg(not(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        not(any(feature = "portable", miri))
    )))]
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    value
}

/// Passes on the next index of a loop that seldom goes round, and hides where it came from.
///
/// Otherwise LLVM sets up counters for the loop at every entry, which costs a twentieth on JSON.
#[inline(always)]
pub(super) fn opaque(index: usize) -> usize {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        not(any(feature = "portable", miri))
    ))]
    // SAFETY: it is a comment.
    let index = unsafe {
        let same;
        core::arch::asm!("/* {} */", inout(reg) index => same, options(pure, nomem, nostack, preserves_flags));
        same
    };
    index
}
