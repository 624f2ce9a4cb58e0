//! The matcher that handles every case, from the table alone.

use alloc::borrow::ToOwned;
use core::mem::take;

use super::exceptions::{Attempt, Unfinished};
use super::state::{Cursor, MARK};
use crate::machine::Machine;
use crate::search::Walk;
use crate::source::{Held, Source};
use crate::table::{Entry, Table, Verdict};
use crate::text::Text;
use crate::{Error, ErrorKind};

/// Running an action again over so few bytes costs less than a read.
const SHORT_RUN: usize = 4 << 10;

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
        let is_all_read = !S::STREAMS && self.end() == self.source.horizon();
        if is_all_read && machine.at_end.is_empty() && self.gate.exceptions().rare.is_none() {
            // A short input would otherwise spend a good part of its time on its end.
            self.set_start(self.end());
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
            return owed.inspect(|_| self.gather());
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
            self.pass_mark()?;
            let from = self.position();
            if !self.more {
                self.move_to(from);
            }
            if from < self.source.horizon() || self.extend()? {
                let (walk, verdict) = self.longest_match(&machine.table, from)?;
                self.consume_pending(from);
                return Ok(self.accept(machine, Attempt::new(&walk, self.start()), verdict));
            }
            let kept = if take(&mut self.more) {
                self.start()
            } else {
                from
            };
            self.move_to(from);
            if let invalid @ 1.. = self.source.admit_invalid() {
                self.consume_pending(from);
                self.set_end(self.source.horizon());
                let nothing = self.source.window().part(0..0).to_owned();
                self.detach(Held(nothing.into()), invalid);
                return Err(self.error(ErrorKind::InvalidUtf8));
            }
            self.gate.close().note_reach(from + 1);
            if let Some(action) = self.end_action(machine) {
                self.set_start(kept);
                self.piece = from;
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
        self.set_start(attempt.start);
        self.set_end(from + attempt.len);
        self.piece = from;
        let outcome = match Verdict::numbered(verdict, machine.actions) {
            Verdict::Action(action) => return action,
            Verdict::Outcome(outcome) => &machine.outcomes[outcome],
            Verdict::None => unreachable!("the default rule matches any input"),
        };
        self.whole = from..self.end();
        let (bytes, base) = self.source.view();
        self.set_end(from + outcome.split.head_len(&bytes[from - base..][..attempt.len]));
        if self.end() == from {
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
        let passed = window.floor_boundary(self.start_index.saturating_sub(1));
        if 2 * passed >= window.raw().len() {
            self.place.leave_behind(&self.source, self.start());
            self.source.discard(passed);
            self.start_index -= passed;
            self.end_index -= passed;
        }
        self.source.extend()
    }

    /// Passes a byte-order mark at the start of the input, if the spec wants that.
    #[inline]
    pub(super) fn pass_mark(&mut self) -> Result<(), Error> {
        if S::STREAMS && self.place.style.bom && self.position() == S::ORIGIN {
            loop {
                let (bytes, base) = self.source.view();
                let ahead = &bytes[S::ORIGIN - base..];
                if ahead.starts_with(MARK) {
                    self.place.start_at(S::ORIGIN + MARK.len());
                    break;
                } else if !MARK.starts_with(ahead) || !self.extend()? {
                    break;
                }
            }
        }
        self.pass_known_mark();
        Ok(())
    }

    #[inline]
    pub(super) fn pass_known_mark(&mut self) {
        if self.place.style.bom && self.position() == S::ORIGIN {
            self.move_to(self.place.first);
        }
    }

    /// Before an action runs again because a read failed in its `input()`: takes in what the feed
    /// has, up to as much again as the action had read, so that it need not run for every piece.
    fn gather(&mut self) {
        let stalled_at = take(&mut self.gate.close().rare().stalled_at);
        let wanted = self.end().saturating_add(stalled_at.saturating_mul(2));
        let mut has_blocked = false;
        while stalled_at > SHORT_RUN && self.source.horizon() < wanted {
            match self.extend() {
                Ok(true) => has_blocked = false,
                // The feed is idle only if it says so twice. The action will meet the error itself.
                Err(error) if error.kind().is_passing() && !has_blocked => has_blocked = true,
                _ => break,
            }
        }
    }

    /// Searches from `from`, which is inside the window, and gives the number of the verdict too.
    /// The default rule makes sure of a match.
    #[inline]
    fn longest_match(&mut self, table: &Table, from: usize) -> Result<(Walk, usize), Error> {
        let at_bol = self.at_bol();
        let state = table.start(Entry {
            condition: self.conditions.current,
            at_bol,
            at_bof: at_bol && from == self.place.first,
        });
        let rare = self.gate.close().rare.as_mut();
        let mut walk = match rare.and_then(|rare| rare.unfinished.take()) {
            Some(Unfinished::Suspended(walk)) if walk.from == from && walk.start_state == state => {
                walk
            }
            _ => Walk::new(from, state),
        };
        let last = self.start().saturating_add(self.token_limit());
        let furthest = last.max(from).saturating_add(self.patience());
        let mut verdict = 0;
        let failed_before = loop {
            let until = self.source.horizon().min(furthest);
            let failures = self.place.learnt.failures();
            let known = walk.advance(table, self.source.view(), until, failures.as_deref());
            let failed_before = failures.filter(|_| known).map(|own| own.horizon());
            if walk.end > last {
                return Err(self.refuse_overlong(&walk, last));
            }
            // A token that cannot grow must not wait for a pipe or a terminal.
            let minds_end = S::STREAMS || table.end_verdicts.is_some();
            if walk.state == 0 || !minds_end || !table.can_grow(walk.state) {
                break failed_before;
            } else if walk.position >= furthest {
                return Err(self.abandon(walk, last));
            }
            match self.extend() {
                Ok(true) => {}
                Ok(false) => {
                    verdict = table.end_verdict(walk.state) * usize::from(self.source.has_ended());
                    if verdict != 0 {
                        walk.end = walk.position;
                        walk.end_state = walk.state;
                    }
                    if walk.end > last {
                        return Err(self.refuse_overlong(&walk, last));
                    }
                    break None;
                }
                Err(error) => {
                    self.gate.close().rare().unfinished = Some(Unfinished::Suspended(walk));
                    return Err(error);
                }
            }
        };
        self.record_failure(table, &walk);
        let exceptions = self.gate.close();
        if exceptions
            .rare
            .as_ref()
            .is_some_and(|own| own.reach.is_some())
        {
            let looked_on = walk.position > walk.end || table.can_grow(walk.end_state);
            exceptions.note_reach(failed_before.unwrap_or(walk.position + usize::from(looked_on)));
        }
        if let Some(horizon) = failed_before {
            exceptions.floor = exceptions.floor.max(horizon);
        }
        if verdict == 0 {
            verdict = table.verdicts.get(walk.end_state);
        }
        Ok((walk, verdict))
    }

    /// Keeps later searches from repeating what `walk` has read in vain, if that is much.
    ///
    /// The first to fail on a stretch of input only notes how far it came. So one quote that is
    /// never closed does not keep the fast path from the rest of the input.
    #[inline]
    pub(super) fn record_failure(&mut self, table: &Table, walk: &Walk) {
        if !walk.is_costly() {
            return;
        }
        let forgets = (!self.place.learnt.is_shared()).then_some(walk.from);
        {
            let failures = &mut *self.place.learnt.failures_to_add_to();
            let is_first = walk.from >= failures.horizon();
            failures.cover(forgets, walk.from..walk.position + 1);
            if is_first {
                return;
            }
            walk.record(table, self.source.view(), failures);
        }
        self.heed_failures();
    }

    /// Clears what applied to the match at `from`.
    #[inline]
    pub(super) fn consume_pending(&mut self, from: usize) {
        self.more = false;
        let exceptions = self.gate.close();
        exceptions.ahead = 0;
        if let Some(bol) = exceptions.bol.take() {
            exceptions.rare().used_bol = Some((from, bol));
        }
    }

    /// The `<<EOF>>` action, unless it has run already and changed nothing.
    fn end_action(&mut self, machine: &Machine) -> Option<usize> {
        let action = (*machine.at_end.get(self.conditions.current)?)?;
        let now = self.summary();
        let is_due = machine.pops_buffers || self.buffer_depth() == 0;
        (is_due && self.gate.close().ended_in.replace(now) != Some(now)).then_some(action)
    }
}
