//! A few numbers that are read and written together through a shared reference.
//!
//! A `Cell` would keep scanners from being `Sync`, and a lock would cost every `line()` more than
//! its answer does. So this is a sequence lock: the version is odd during a write, and a reader
//! that sees it change reads again.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicUsize, fence};

pub(crate) struct Memo<const N: usize> {
    version: AtomicUsize,
    words: [AtomicUsize; N],
}

impl<const N: usize> Memo<N> {
    #[inline]
    pub fn new(words: [usize; N]) -> Self {
        Self {
            version: AtomicUsize::new(0),
            words: words.map(AtomicUsize::new),
        }
    }

    pub fn get(&self) -> [usize; N] {
        loop {
            let words = self.try_read(|word| Some(core::array::from_fn(word)));
            match words {
                Some(words) => return words,
                None => core::hint::spin_loop(),
            }
        }
    }

    /// What `read` makes of the words, unless a write got in its way.
    #[inline(always)]
    pub fn try_read<T>(
        &self,
        read: impl FnOnce(&dyn Fn(usize) -> usize) -> Option<T>,
    ) -> Option<T> {
        let version = self.version.load(Acquire);
        let value = read(&|index| self.words[index].load(Relaxed));
        fence(Acquire);
        value.filter(|_| self.version.load(Relaxed) == version & !1)
    }

    /// Does nothing if another thread is writing, whose words will do as well.
    #[inline]
    pub fn set(&self, words: [usize; N]) {
        let version = self.version.load(Relaxed) & !1;
        if self.lock(version) {
            fence(Release);
            for (own, word) in self.words.iter().zip(words) {
                own.store(word, Relaxed);
            }
            self.version.store(version.wrapping_add(2), Release);
        }
    }

    #[cfg(target_has_atomic = "ptr")]
    #[inline]
    fn lock(&self, version: usize) -> bool {
        (self
            .version
            .compare_exchange(version, version + 1, Acquire, Relaxed))
        .is_ok()
    }

    /// Such a target has one core.
    #[cfg(not(target_has_atomic = "ptr"))]
    fn lock(&self, version: usize) -> bool {
        self.version.store(version + 1, Relaxed);
        true
    }
}

impl<const N: usize> Clone for Memo<N> {
    fn clone(&self) -> Self {
        Self::new(self.get())
    }
}
