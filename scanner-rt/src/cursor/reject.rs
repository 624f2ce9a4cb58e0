//! `REJECT`: later rules for the same text, and then shorter texts.

use super::state::Cursor;
use crate::Error;
use crate::machine::Machine;
use crate::search::Walk;
use crate::source::Source;

impl<S: Source> Cursor<S> {
    /// Makes the next match the second best one for the same input.
    pub fn reject(&mut self) {
        let rare = self.gate.exceptions().rare.as_ref();
        let attempt = rare.and_then(|rare| rare.attempt.as_ref());
        if attempt.is_some_and(|attempt| attempt.start == self.first_position()) {
            self.gate.close().rejected = true;
        }
    }

    pub(super) fn next_attempt(&mut self, machine: &Machine) -> Result<usize, Error> {
        let Some(mut attempt) = self.gate.close().rare().attempt.take() else {
            return Err(self.unmatched());
        };
        if self.end() == attempt.start + attempt.prefix {
            // An empty token left this for the next match, but the next attempt will use it up.
            self.gate.close().bol = None;
        }
        if self.source.detached().is_some() {
            // After `unput`, only the match itself is still known to stand before the input.
            let kept = self.text_len();
            self.reattach(true)?;
            attempt.start = self.start();
            attempt.prefix = attempt.prefix.min(kept);
            if attempt.prefix + attempt.len > kept {
                attempt.len = kept - attempt.prefix + 1;
                attempt.next = 0;
                attempt.shorter = None;
            }
        }
        let mut verdict = attempt.next;
        if verdict == 0 {
            let (bytes, base) = self.source.view();
            let text = &bytes[attempt.start + attempt.prefix - base..];
            let find =
                || Walk::shorter_matches(&machine.table, attempt.start_state, text, attempt.len);
            let next = attempt.shorter.get_or_insert_with(find).pop();
            (attempt.len, verdict) = next.ok_or_else(|| self.unmatched())?;
        }
        self.gate.close().ahead = 0;
        Ok(self.accept(machine, attempt, verdict))
    }
}
