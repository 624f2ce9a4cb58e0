//! `REJECT`: later rules for the same text, and then shorter texts.

use alloc::vec::Vec;

use super::{Cursor, Machine};
use crate::Error;
use crate::source::Source;
use crate::table::Walk;
use crate::text::Text;

/// A match, and what to try if it is rejected.
#[derive(Clone)]
pub(crate) struct Attempt {
    /// The position of the match, and how much of it is kept text from `yymore`.
    pub start: usize,
    pub prefix: usize,
    /// The length of the rest, with any trailing context.
    pub len: usize,
    start_state: usize,
    /// The next verdict for the same text, or 0.
    next: usize,
    /// The lengths and verdicts of shorter matches, found when the first is needed.
    shorter: Option<Vec<(usize, usize)>>,
}

impl Attempt {
    #[inline]
    pub fn new(walk: &Walk, start: usize) -> Self {
        let (prefix, len) = (walk.from - start, walk.end - walk.from);
        Self {
            start,
            prefix,
            len,
            start_state: walk.start_state,
            next: 0,
            shorter: None,
        }
    }

    pub fn then(self, next: usize) -> Self {
        Self { next, ..self }
    }
}

impl<S: Source> Cursor<S> {
    /// Makes the next match the second best one for the same input.
    pub fn reject(&mut self) {
        let start = self
            .source
            .detached()
            .map_or(self.start, |detached| detached.position);
        let attempt = self.rare.as_ref().and_then(|rare| rare.attempt.as_ref());
        if attempt.is_some_and(|attempt| attempt.start == start) {
            self.pending.rejected = true;
            self.interrupt();
        }
    }

    pub(super) fn next_attempt(&mut self, machine: &Machine) -> Result<usize, Error> {
        let Some(mut attempt) = self.rare().attempt.take() else {
            return Err(self.unmatched());
        };
        if self.end == attempt.start + attempt.prefix {
            // An empty token left this for the next match, but the next attempt will use it up.
            self.pending.bol = None;
        }
        if self.source.detached().is_some() {
            // After `unput`, only the match itself is still known to stand before the input.
            let kept = self.text_len();
            S::reattach(self, true)?;
            attempt.start = self.start;
            attempt.prefix = attempt.prefix.min(kept);
            if attempt.prefix + attempt.len > kept {
                (attempt.len, attempt.next) = (kept - attempt.prefix + 1, 0);
                attempt.shorter = None;
            }
        }
        let mut verdict = attempt.next;
        if verdict == 0 {
            let from = attempt.start + attempt.prefix - self.source.base();
            let text = &self.source.window().raw()[from..from + attempt.len - 1];
            let find = || Walk::all_matches(&machine.table, attempt.start_state, text);
            let next = attempt.shorter.get_or_insert_with(find).pop();
            (attempt.len, verdict) = next.ok_or_else(|| self.unmatched())?;
        }
        Ok(self.accept(machine, attempt, verdict))
    }
}
