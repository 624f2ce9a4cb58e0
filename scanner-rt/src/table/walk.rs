//! The search for the longest match, which can stop at the end of a window and go on later.

use alloc::vec::Vec;

use super::{Failures, Table};
use crate::hooks::count_steps;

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
    pub fn new(from: usize, start_state: usize) -> Self {
        let state = start_state;
        Self {
            from,
            start_state,
            state,
            position: from,
            end: from,
            end_state: state,
        }
    }

    /// Reads on until the search is over or `bytes` end. True if `failures` ended it.
    #[inline]
    pub fn advance(
        &mut self,
        table: &Table,
        bytes: &[u8],
        base: usize,
        failures: Option<&Failures>,
    ) -> bool {
        let horizon = base + bytes.len();
        while self.state != 0 && self.position < horizon {
            let stop = Failures::sample_after(self.position).min(horizon);
            self.read(table, &bytes[..stop - base], base);
            match failures {
                _ if self.state == 0 => {}
                Some(failures) if failures.contains(self.state, self.position) => {
                    self.state = 0;
                    return true;
                }
                Some(failures) if self.position < failures.horizon() => {}
                _ => self.skip_run(table, bytes, base),
            }
        }
        false
    }

    #[inline]
    fn read(&mut self, table: &Table, bytes: &[u8], base: usize) {
        let mut walk = *self;
        for &byte in &bytes[walk.position - base..] {
            walk.state = table.next(walk.state, byte);
            if walk.state == 0 {
                break;
            }
            walk.position += 1;
            walk.note_match(table);
        }
        count_steps(walk.position - self.position + 1);
        *self = walk;
    }

    /// Passes bytes that leave the state as it is. No load here waits for the one before it.
    fn skip_run(&mut self, table: &Table, bytes: &[u8], base: usize) {
        let rest = bytes[self.position - base..].iter();
        let run = rest
            .take_while(|&&byte| table.next(self.state, byte) == self.state)
            .count();
        count_steps(run);
        self.position += run;
        self.note_match(table);
    }

    #[inline(always)]
    fn note_match(&mut self, table: &Table) {
        if table.verdicts.get(self.state) != 0 {
            (self.end, self.end_state) = (self.position, self.state);
        }
    }

    /// The length and verdict of every match that `text` starts with, shortest first.
    pub fn all_matches(table: &Table, mut state: usize, text: &[u8]) -> Vec<(usize, usize)> {
        count_steps(text.len());
        let verdicts = text.iter().map(|&byte| {
            state = table.next(state, byte);
            table.verdicts.get(state)
        });
        (1..)
            .zip(verdicts)
            .filter(|&(_, verdict)| verdict != 0)
            .collect()
    }
}
