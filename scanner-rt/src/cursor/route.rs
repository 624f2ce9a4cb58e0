//! Which tier makes the next match, and the two fast tiers' side of the cursor.

use super::{Cursor, Machine};
use crate::Error;
use crate::hooks::count_steps;
use crate::lanes::{Entry, LaneTable};
use crate::source::Source;
use crate::text::Text;

/// Where the next match comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    /// [`Cursor::cached`] has it.
    Cached,
    /// The fast path may try.
    Fast,
    /// [`Cursor::exact`] must.
    Exact,
    /// There is none.
    End,
}

/// What a fast path found, in indices of the window. It may have skipped matches before `start`.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Scanned {
    /// The longest match at `start`, if no input follows the window.
    Match {
        action: usize,
        start: usize,
        end: usize,
    },
    /// It read from `start` to `end`, and leaves the answer to the exact matcher.
    Undecided { start: usize, end: usize },
}

impl Scanned {
    /// What a walk of the table from `start` found, where there are so many plain `actions`.
    #[inline(always)]
    pub fn of((verdict, end): (usize, usize), actions: usize, start: usize) -> Self {
        match verdict.wrapping_sub(1) {
            action if action < actions && end > start => Self::Match { action, start, end },
            _ => Self::Undecided { start, end },
        }
    }
}

/// [`Scanned::Match`], in a form that fits on a line of direct code.
#[inline(always)]
pub fn matched(action: usize, start: usize, end: usize) -> Scanned {
    Scanned::Match { action, start, end }
}

/// [`Scanned::Undecided`], on a path that is laid out as rare.
#[inline(always)]
pub fn undecided(start: usize, end: usize) -> Scanned {
    core::hint::cold_path();
    Scanned::Undecided { start, end }
}

/// Passes on the value of a `match` whose arms are constants, and keeps that a table look-up.
///
/// The fence is no instruction. It stops LLVM from merging the arms with the code after them, which
/// would leave a jump that is mispredicted at most tokens, and halve the speed on C.
#[inline(always)]
pub fn looked_up<T>(value: T) -> T {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    value
}

impl<S: Source> Cursor<S> {
    /// Makes the next match and gives its action, or `None` once the input has ended.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_action<const N: usize>(
        &mut self,
        machine: &Machine,
        lanes: Option<&LaneTable<N>>,
        scan: impl FnOnce(&[u8], usize, usize) -> Scanned,
    ) -> Result<Option<usize>, Error> {
        // The cache is never open while the fast path is.
        if lanes.is_none() && self.end >= self.limit {
            core::hint::cold_path();
            match self.route(machine, lanes) {
                Route::Fast => {}
                Route::End => return Ok(None),
                _ => return self.exact(machine),
            }
        }
        while lanes.is_some() && self.end >= self.limit {
            if let Some(action) = self.cached(lanes, machine.actions) {
                return Ok(Some(action));
            }
            match self.route(machine, lanes) {
                Route::Cached => {}
                Route::Fast => break,
                Route::Exact => return self.exact(machine),
                Route::End => return Ok(None),
            }
        }
        match self.fast(machine, scan) {
            Some(action) => Ok(Some(action)),
            None => self.exact(machine),
        }
    }

    /// Takes the next match from the lane cache, if it is there and its action is below `bound`.
    #[inline(always)]
    pub fn cached<const N: usize>(
        &mut self,
        lanes: Option<&LaneTable<N>>,
        bound: usize,
    ) -> Option<usize> {
        let (action, span) = self.cache.pop(lanes?, bound, &mut self.condition)?;
        (self.start, self.end) = span;
        Some(action)
    }

    /// Chooses the tier for a match that is not in the cache.
    #[inline(always)]
    fn route<const N: usize>(&mut self, machine: &Machine, lanes: Option<&LaneTable<N>>) -> Route {
        core::hint::cold_path();
        if !S::STREAMS
            && machine.at_end.is_empty()
            && self.end == self.source.horizon()
            && self.limit != 0
            && self.rare.is_none()
        {
            // A short input would otherwise spend a good part of its time on its end.
            (self.start, self.pending.finished) = (self.end, true);
            self.limit = 0;
            Route::End
        } else {
            self.reroute(machine.anchored, lanes)
        }
    }

    /// Runs the fast path `scan`, giving it the window, an index and the number of a start state.
    #[inline(always)]
    fn fast(
        &mut self,
        machine: &Machine,
        scan: impl FnOnce(&[u8], usize, usize) -> Scanned,
    ) -> Option<usize> {
        let (bytes, base) = (self.source.window().raw(), self.source.base());
        let from = self.end - base;
        let condition = if machine.conditions > 1 {
            self.condition
        } else {
            0
        };
        let entry = 2 * condition + usize::from(machine.anchored && self.follows_newline());
        match scan(bytes, from, entry) {
            Scanned::Match { action, start, end } if !S::STREAMS || end < bytes.len() => {
                count_steps(end - from);
                (self.start, self.end) = (base + start, base + end);
                Some(action)
            }
            Scanned::Match { start, end, .. } | Scanned::Undecided { start, end } => {
                core::hint::cold_path();
                count_steps(end - from);
                (self.start, self.end) = (base + start, base + start);
                None
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn reroute<const N: usize>(&mut self, anchored: bool, lanes: Option<&LaneTable<N>>) -> Route {
        self.limit = 0;
        if let Some(lanes) = lanes
            && let Some(stop) = self.cache.leave(lanes, self.condition)
        {
            (self.end, self.condition) = stop;
        }
        if !self.settle(anchored) {
            return Route::Exact;
        }
        let horizon = self.source.horizon();
        let Some(lanes) = lanes else {
            self.limit = horizon;
            return Route::Fast;
        };
        let entry = 2 * self.condition + usize::from(anchored && self.follows_newline());
        let rest = &self.source.window().raw()[self.end - self.source.base()..];
        match self.cache.enter(lanes, rest, self.end, entry) {
            Entry::Open => return Route::Cached,
            Entry::Stop(position, condition) => (self.end, self.condition) = (position, condition),
            Entry::Closed { until } => self.limit = until.min(horizon),
        }
        Route::Fast
    }

    /// Completes what the last action left pending, if that makes the cursor plain: at input, with
    /// nothing to do but find the longest match.
    #[inline]
    fn settle(&mut self, anchored: bool) -> bool {
        let (pending, position) = (self.pending, self.position());
        let busy = self.rare.as_ref().is_some_and(|rare| {
            position < rare.failures.horizon()
                || rare.owed.is_some()
                || rare.suspended.is_some()
                || rare.overlong.is_some()
                || rare.reach.is_some()
                || rare.buffers.is_switching()
        });
        let left = self.source.horizon() - position;
        if busy
            || pending.more
            || pending.rejected
            || pending.finished
            || left == 0
            || left > self.token_limit()
            || self.source.detached().is_some()
            || pending
                .bol
                .is_some_and(|bol| anchored && bol != self.follows_newline())
        {
            return false;
        }
        self.pending.bol = None;
        self.move_to(position);
        true
    }
}
