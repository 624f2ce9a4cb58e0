//! The search for the longest match, which can stop at the end of a window and go on later.

use alloc::vec::Vec;

use super::failures::{Failures, SHORT_BACK_UP};
use crate::hooks::count_steps;
use crate::table::Table;

/// A search in progress. Its numbers are positions; `base` is that of `bytes[0]`.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    /// Where the match starts.
    pub from: usize,
    pub start_state: usize,
    /// The state at `position`, or 0 once the search is over.
    pub state: usize,
    pub position: usize,
    /// The end of the longest match so far, and the state there.
    pub end: usize,
    pub end_state: usize,
}

impl Walk {
    #[inline(always)]
    pub fn new(from: usize, start_state: usize) -> Self {
        Self {
            from,
            start_state,
            state: start_state,
            position: from,
            end: from,
            end_state: start_state,
        }
    }

    /// Whether it has read so far past its match that [`Failures`] should know.
    #[inline(always)]
    pub fn is_costly(&self) -> bool {
        self.position - self.end > SHORT_BACK_UP
    }

    /// Reads on until the search is over or has reached `until`. True if `failures` ended it.
    #[inline]
    pub fn advance(
        &mut self,
        table: &Table,
        (bytes, base): (&[u8], usize),
        until: usize,
        failures: Option<&Failures>,
    ) -> bool {
        while self.state != 0 && self.position < until {
            let sample = Failures::sample_after(self.position);
            self.read(table, (bytes, base), sample.min(until));
            match failures {
                _ if self.state == 0 || self.position < sample => {}
                Some(failures) if failures.contains(self.state, sample) => {
                    self.state = 0;
                    return true;
                }
                Some(failures) if self.position < failures.horizon() => {}
                _ => self.skip_run(table, (bytes, base), until),
            }
        }
        false
    }

    /// The same with no regard for failures.
    #[inline(always)]
    pub fn read(&mut self, table: &Table, (bytes, base): (&[u8], usize), until: usize) {
        let mut walk = *self;
        while walk.position < until {
            let after;
            (walk.state, after) = table.step(walk.state, bytes, walk.position - base);
            if walk.state == 0 {
                break;
            }
            walk.position = base + after;
            walk.note_match(table);
        }
        count_steps(walk.position - self.position + 1);
        *self = walk;
    }

    /// Passes input that leaves the state as it is. No load here waits for the one before it.
    fn skip_run(&mut self, table: &Table, (bytes, base): (&[u8], usize), until: usize) {
        let mut at = self.position - base;
        while base + at < until {
            match table.step(self.state, bytes, at) {
                (state, after) if state == self.state => at = after,
                _ => break,
            }
        }
        count_steps(base + at - self.position);
        self.position = base + at;
        self.note_match(table);
    }

    #[inline(always)]
    fn note_match(&mut self, table: &Table) {
        if table.accepts(self.state) {
            self.end = self.position;
            self.end_state = self.state;
        }
    }

    /// Records the part of a finished search that lies after its match, which `failures` cover.
    pub fn record(&self, table: &Table, (bytes, base): (&[u8], usize), failures: &mut Failures) {
        let mut again = Self::new(self.end, self.end_state);
        loop {
            let sample = Failures::sample_after(again.position);
            if sample >= self.position {
                break;
            }
            again.skip_run(table, (bytes, base), sample);
            again.read(table, (bytes, base), sample);
            failures.insert(again.state, sample);
        }
    }

    /// The length and verdict of every match that is shorter than `len`, shortest first.
    pub fn shorter_matches(
        table: &Table,
        mut state: usize,
        text: &[u8],
        len: usize,
    ) -> Vec<(usize, usize)> {
        count_steps(len);
        let mut matches = Vec::new();
        let mut at = 0;
        while at + 1 < len {
            (state, at) = table.step(state, text, at);
            if at < len && table.accepts(state) {
                matches.push((at, table.verdicts.get(state)));
            }
        }
        matches
    }
}
