//! The matcher that handles every case, from the table alone.

use core::mem::take;

use super::exceptions::{Attempt, Unfinished};
use super::state::Cursor;
use crate::machine::Machine;
use crate::search::Walk;
use crate::source::Source;
use crate::table::{Entry, Table, Verdict};
use crate::text::Text;
use crate::{Error, ErrorKind};

impl<S: Source> Cursor<S> {
    /// The error for which [`Machine::failed`] was just given.
    #[cold]
    pub fn take_failure(&mut self) -> Error {
        match self.gate.close().rare().owed.take() {
            Some(Err(error)) => error,
            _ => self.unmatched(),
        }
    }

    /// Makes the next match and gives its action, or [`Machine::ended`] or [`Machine::failed`].
    #[inline]
    pub(super) fn decline(&mut self, machine: &Machine) -> usize {
        let is_all_read = !S::STREAMS && self.end == self.source.horizon();
        if is_all_read && machine.at_end.is_empty() && self.gate.exceptions().rare.is_none() {
            // A short input would otherwise spend a good part of its time on its end.
            self.start = self.end;
            self.terminate();
            return machine.ended();
        }
        self.exact_action(machine)
    }

    #[cold]
    #[inline(never)]
    fn exact_action(&mut self, machine: &Machine) -> usize {
        let action = self.exact(machine).unwrap_or_else(|error| {
            self.gate.close().rare().owed = Some(Err(error));
            machine.failed()
        });
        debug_assert!(self.is_sound());
        action
    }

    #[inline]
    fn exact(&mut self, machine: &Machine) -> Result<usize, Error> {
        let exceptions = self.gate.close();
        if let Some(owed) = exceptions.rare.as_mut().and_then(|rare| rare.owed.take()) {
            return owed;
        }
        if exceptions.finished {
            return Ok(machine.ended());
        }
        if take(&mut exceptions.rejected) && !exceptions.is_switching() {
            return self.next_attempt(machine);
        }
        loop {
            self.switch_buffers();
            self.reattach(self.more)?;
            self.skip_overlong(&machine.table)?;
            let from = self.position();
            if !self.more {
                self.move_to(from);
            }
            if from < self.source.horizon() || self.extend()? {
                let walk = self.longest_match(&machine.table, from)?;
                let verdict = machine.table.verdicts.get(walk.end_state);
                self.consume_pending(from);
                return Ok(self.accept(machine, Attempt::new(&walk, self.start), verdict));
            }
            self.more = false;
            self.move_to(from);
            if self.source.admit_invalid() {
                self.consume_pending(from);
                self.end = self.source.horizon();
                return Err(self.error(ErrorKind::InvalidUtf8));
            }
            self.gate.close().note_reach(from + 1);
            if let Some(action) = self.end_action(machine) {
                return Ok(action);
            }
            if self.pop_buffer().is_err() {
                self.terminate();
                return Ok(machine.ended());
            }
        }
    }

    /// Makes the verdict with this number on the text of `attempt` the match, and gives its action.
    #[inline(always)]
    pub(super) fn accept(&mut self, machine: &Machine, attempt: Attempt, verdict: usize) -> usize {
        debug_assert_eq!(self.gate.exceptions().ahead, 0);
        let from = attempt.start + attempt.prefix;
        self.start = attempt.start;
        self.end = from + attempt.len;
        let outcome = match Verdict::numbered(verdict, machine.actions) {
            Verdict::Action(action) => return action,
            Verdict::Outcome(outcome) => &machine.outcomes[outcome],
            Verdict::None => unreachable!("the default rule matches any input"),
        };
        let (bytes, base) = self.source.view();
        self.end = from + outcome.split.head_len(&bytes[from - base..][..attempt.len]);
        if self.end == from {
            self.restore_bol();
        }
        if let Some(next) = outcome.rejected {
            self.gate.close().rare().attempt = Some(Attempt { next, ..attempt });
        }
        outcome.action
    }

    /// Tries to add to the window, having dropped the input before the match if that frees at
    /// least as much as it moves. The byte before the match stays, as it tells if a line starts.
    #[inline]
    pub(super) fn extend(&mut self) -> Result<bool, Error> {
        if !S::STREAMS {
            return Ok(false);
        }
        self.gate.close();
        let window = self.source.window();
        let passed = window.floor_boundary((self.start - self.source.base()).saturating_sub(1));
        if 2 * passed >= window.raw().len() {
            self.place.leave_behind(&self.source, self.start);
            self.source.discard(passed);
        }
        self.source.extend()
    }

    /// Searches from `from`, which is inside the window. The default rule makes sure of a match.
    #[inline]
    fn longest_match(&mut self, table: &Table, from: usize) -> Result<Walk, Error> {
        let state = table.start(Entry {
            condition: self.conditions.current,
            at_bol: self.at_bol(),
        });
        let rare = self.gate.close().rare.as_mut();
        let mut walk = match rare.and_then(|rare| rare.unfinished.take()) {
            Some(Unfinished::Suspended(walk)) if walk.from == from && walk.start_state == state => {
                walk
            }
            _ => Walk::new(from, state),
        };
        let last = self.start.saturating_add(self.token_limit());
        let known_to_fail = loop {
            let until = self.source.horizon().min(last.max(from).saturating_add(1));
            let failures = self
                .gate
                .exceptions()
                .rare
                .as_ref()
                .map(|rare| &rare.failures);
            let known_to_fail = walk.advance(table, self.source.view(), until, failures);
            if walk.position > last {
                return Err(self.refuse_overlong(&walk, until));
            }
            // A token that cannot grow must not wait for a pipe or a terminal.
            if walk.state == 0 || !S::STREAMS || !table.can_grow(walk.state) {
                break known_to_fail;
            }
            match self.extend() {
                Ok(true) => {}
                Ok(false) => break false,
                Err(error) => {
                    self.gate.close().rare().unfinished = Some(Unfinished::Suspended(walk));
                    return Err(error);
                }
            }
        };
        let exceptions = self.gate.close();
        if walk.is_costly() {
            walk.record(table, self.source.view(), &mut exceptions.rare().failures);
        }
        if let Some(rare) = exceptions.rare.as_ref().filter(|rare| rare.reach.is_some()) {
            let looked_on = walk.position > walk.end || table.can_grow(walk.end_state);
            exceptions.note_reach(match known_to_fail {
                true => rare.failures.horizon(),
                false => walk.position + usize::from(looked_on),
            });
        }
        Ok(walk)
    }

    /// Clears what applied to the match at `from`.
    #[inline]
    fn consume_pending(&mut self, from: usize) {
        self.more = false;
        let exceptions = self.gate.close();
        exceptions.ahead = 0;
        if let Some(bol) = exceptions.bol.take() {
            exceptions.rare().used_bol = Some((from, bol));
        }
    }

    /// Reports a token that is over the limit. The next call skips the rest of it.
    #[cold]
    fn refuse_overlong(&mut self, walk: &Walk, until: usize) -> Error {
        self.consume_pending(walk.from);
        self.end = self.floor_boundary(walk.position.min(until));
        self.gate.close().rare().unfinished = Some(Unfinished::Overlong(*walk));
        self.error(ErrorKind::TokenTooLong {
            limit: self.token_limit(),
        })
    }

    fn skip_overlong(&mut self, table: &Table) -> Result<(), Error> {
        while S::STREAMS
            && let Some(rare) = &mut self.gate.close().rare
            && let Some(Unfinished::Overlong(last)) = rare.unfinished
        {
            rare.unfinished = None;
            // The limit may have fallen inside a character, so the walk can be ahead of the match.
            let mut walk = Walk::new(last.position.max(self.position()), last.state);
            walk.advance(table, self.source.view(), self.source.horizon(), None);
            self.move_to(self.floor_boundary(walk.position));
            if walk.state != 0 && table.can_grow(walk.state) {
                self.gate.close().rare().unfinished = Some(Unfinished::Overlong(walk));
                if !self.extend()? {
                    self.gate.close().rare().unfinished = None;
                }
            }
        }
        Ok(())
    }

    fn floor_boundary(&self, position: usize) -> usize {
        let base = self.source.base();
        base + self.source.window().floor_boundary(position - base)
    }

    /// The `<<EOF>>` action, unless it has run already and changed nothing.
    fn end_action(&mut self, machine: &Machine) -> Option<usize> {
        let action = (*machine.at_end.get(self.conditions.current)?)?;
        let now = self.summary();
        let is_due = machine.pops_buffers || self.buffer_depth() == 0;
        (is_due && self.gate.close().ended_in.replace(now) != Some(now)).then_some(action)
    }
}
