//! The matcher that handles every case, from the table alone.

use super::reject::Attempt;
use super::{Cursor, Machine};
use crate::source::Source;
use crate::table::{Failures, Table, Walk};
use crate::text::Text;
use crate::{Error, ErrorKind};

impl<S: Source> Cursor<S> {
    /// Makes the next match and gives its action, or `None` once the input has ended.
    #[cold]
    #[inline(never)]
    pub(super) fn exact(&mut self, machine: &Machine) -> Result<Option<usize>, Error> {
        if let Some(owed) = self.rare.as_mut().and_then(|rare| rare.owed.take()) {
            return owed.map(Some);
        }
        if self.pending.finished {
            return Ok(None);
        }
        if core::mem::take(&mut self.pending.rejected) && !self.is_switching() {
            return self.next_attempt(machine).map(Some);
        }
        loop {
            self.switch_buffers();
            S::reattach(self, self.pending.more)?;
            self.skip_overlong(&machine.table)?;
            let from = self.position();
            if !self.pending.more {
                self.move_to(from);
            }
            if from < self.source.horizon() || S::extend(self)? {
                let walk = self.longest_match(&machine.table, from)?;
                let attempt = Attempt::new(&walk, self.start);
                let verdict = machine.table.verdicts.get(walk.end_state);
                self.consume_pending(from);
                return Ok(Some(self.accept(machine, attempt, verdict)));
            }
            self.pending.more = false;
            self.move_to(from);
            if self.source.admit_invalid() {
                self.consume_pending(from);
                self.end = self.source.horizon();
                return Err(self.error(ErrorKind::InvalidUtf8));
            }
            self.note_reach(from + 1);
            if let Some(action) = self.end_action(machine) {
                return Ok(Some(action));
            }
            if self.pop_buffer().is_err() {
                self.terminate();
                return Ok(None);
            }
        }
    }

    /// Makes `verdict` on the text of `attempt` the match, and gives its action.
    #[inline]
    pub(super) fn accept(&mut self, machine: &Machine, attempt: Attempt, verdict: usize) -> usize {
        let from = attempt.start + attempt.prefix;
        (self.start, self.end, self.pending.ahead) = (attempt.start, from + attempt.len, 0);
        let Some(outcome) = (verdict - 1).checked_sub(machine.actions) else {
            return verdict - 1;
        };
        let outcome = &machine.outcomes[outcome];
        let text = &self.source.window().raw()[from - self.source.base()..][..attempt.len];
        self.end = from + outcome.split.head_len(text);
        if self.end == from {
            self.restore_bol();
        }
        if let Some(next) = outcome.rejected {
            self.rare().attempt = Some(attempt.then(next));
        }
        outcome.action
    }

    /// Searches from `from`, which is inside the window. The default rule makes sure of a match.
    #[inline]
    fn longest_match(&mut self, table: &Table, from: usize) -> Result<Walk, Error> {
        let state = table
            .starts
            .get(2 * self.condition + usize::from(self.at_bol()));
        let suspended = self.rare.as_mut().and_then(|rare| rare.suspended.take());
        let mut walk = suspended
            .filter(|walk| (walk.from, walk.start_state) == (from, state))
            .unwrap_or_else(|| Walk::new(from, state));
        let last = self.start.saturating_add(self.token_limit());
        let known_to_fail = loop {
            let (bytes, base) = (self.source.window().raw(), self.source.base());
            let bytes = &bytes[..bytes.len().min((last.max(from) - base).saturating_add(1))];
            let failures = self.rare.as_ref().map(|rare| &rare.failures);
            let known_to_fail = walk.advance(table, bytes, base, failures);
            if walk.position > last {
                return Err(self.give_up(&walk));
            }
            // A token that cannot grow must not wait for a pipe or a terminal.
            if walk.state == 0 || !S::STREAMS || !table.can_grow(walk.state) {
                break known_to_fail;
            }
            match S::extend(self) {
                Ok(true) => {}
                Ok(false) => break false,
                Err(error) => {
                    self.rare().suspended = Some(walk);
                    self.interrupt();
                    return Err(error);
                }
            }
        };
        if Failures::is_costly(&walk) {
            self.rare();
            self.interrupt();
        }
        if let Some(rare) = &mut self.rare {
            if Failures::is_costly(&walk) {
                rare.failures
                    .record(table, self.source.window().raw(), self.source.base(), &walk);
            }
            if rare.reach.is_some() {
                let looked_on = walk.position > walk.end || table.can_grow(walk.end_state);
                let own = walk.position + usize::from(looked_on);
                let reach = if known_to_fail {
                    rare.failures.horizon()
                } else {
                    own
                };
                self.note_reach(reach);
            }
        }
        Ok(walk)
    }

    /// Clears what applied to the match at `from`.
    #[inline]
    fn consume_pending(&mut self, from: usize) {
        self.pending.more = false;
        if let Some(bol) = self.pending.bol.take() {
            self.rare().used_bol = Some((from, bol));
        }
    }

    /// Reports a token that is over the limit. The next call skips the rest of it.
    #[cold]
    fn give_up(&mut self, walk: &Walk) -> Error {
        let base = self.source.base();
        self.consume_pending(walk.from);
        self.end = base + self.source.window().floor_boundary(walk.position - base);
        self.pending.ahead = 0;
        let rare = self.rare();
        rare.overlong = Some(walk.state);
        rare.suspended = Some(*walk);
        self.interrupt();
        self.error(ErrorKind::TokenTooLong {
            limit: self.token_limit(),
        })
    }

    fn skip_overlong(&mut self, table: &Table) -> Result<(), Error> {
        while S::STREAMS
            && let Some(rare) = &mut self.rare
            && let Some(state) = rare.overlong.take()
        {
            // The limit may have fallen inside a character, so the walk can be ahead of the match.
            let from = rare.suspended.take().map_or(self.end, |walk| walk.position);
            let mut walk = Walk::new(from.max(self.position()), state);
            let (window, base) = (self.source.window(), self.source.base());
            walk.advance(table, window.raw(), base, None);
            self.move_to(base + window.floor_boundary(walk.position - base));
            if walk.state != 0 && table.can_grow(walk.state) {
                self.rare().overlong = Some(walk.state);
                if !S::extend(self)? {
                    self.rare().overlong = None;
                }
            }
        }
        Ok(())
    }

    /// The `<<EOF>>` action, unless it has run already and changed nothing.
    fn end_action(&mut self, machine: &Machine) -> Option<usize> {
        let action = (*machine.at_end.get(self.condition)?)?;
        let now = (
            self.condition as u16,
            self.stack.len() as u32,
            self.stack.last().copied(),
        );
        let is_due = machine.pops_buffers || self.buffer_depth() == 0;
        (is_due && self.pending.ended_in.replace(now) != Some(now)).then_some(action)
    }
}
