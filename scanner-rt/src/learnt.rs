//! What a scanner and its clones find out about one input, and tell each other.
//!
//! A parser may clone its scanner at every token and throw the clone away. If each clone had to
//! count lines from the start, or repeat a long search that fails, that would take quadratic time.
//! Sharing takes a lock, so without `std` each scanner keeps to itself.

pub(crate) use chosen::Learnt;

/// The counts that are shared: of lines, and of columns by each measure.
pub(crate) const COUNTS: usize = 3;

#[cfg(feature = "std")]
mod chosen {
    use alloc::sync::Arc;
    use core::ops::DerefMut;
    use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

    use super::COUNTS;
    use crate::search::Failures;

    /// It is allocated at the first clone or the first failure.
    #[derive(Default)]
    pub(crate) struct Learnt(OnceLock<Arc<Shared>>);

    #[derive(Default)]
    struct Shared {
        failures: Mutex<Failures>,
        counts: Mutex<[Option<[usize; 2]>; COUNTS]>,
    }

    impl Learnt {
        #[inline]
        pub fn failures(&mut self) -> Option<impl DerefMut<Target = Failures>> {
            Some(lock(&self.0.get()?.failures))
        }

        pub fn failures_to_add_to(&mut self) -> impl DerefMut<Target = Failures> {
            lock(&self.0.get_or_init(Arc::default).failures)
        }

        /// Whether another scanner may be at an earlier place.
        pub fn is_shared(&self) -> bool {
            self.0.get().is_some_and(|own| Arc::strong_count(own) > 1)
        }

        /// The position and the value that were last told of a count.
        pub fn count(&self, which: usize) -> Option<[usize; 2]> {
            lock(&self.0.get()?.counts)[which]
        }

        pub fn tell(&self, which: usize, count: [usize; 2]) {
            if let Some(shared) = self.0.get() {
                lock(&shared.counts)[which] = Some(count);
            }
        }

        /// A clone has it all already.
        pub fn take_over(&mut self, _old: &mut Self) {}
    }

    impl Clone for Learnt {
        fn clone(&self) -> Self {
            Self(self.0.get_or_init(Arc::default).clone().into())
        }
    }

    fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
        mutex.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(not(feature = "std"))]
mod chosen {
    use alloc::boxed::Box;

    use crate::search::Failures;

    #[derive(Default)]
    pub(crate) struct Learnt(Option<Box<Failures>>);

    impl Learnt {
        #[inline]
        pub fn failures(&mut self) -> Option<&mut Failures> {
            self.0.as_deref_mut()
        }

        pub fn failures_to_add_to(&mut self) -> &mut Failures {
            self.0.get_or_insert_default()
        }

        pub fn is_shared(&self) -> bool {
            false
        }

        pub fn count(&self, which: usize) -> Option<[usize; 2]> {
            debug_assert!(which < super::COUNTS);
            None
        }

        pub fn tell(&self, _which: usize, _count: [usize; 2]) {}

        pub fn take_over(&mut self, old: &mut Self) {
            self.0 = old.0.take().or(self.0.take());
        }
    }

    impl Clone for Learnt {
        fn clone(&self) -> Self {
            Self::default()
        }
    }
}
