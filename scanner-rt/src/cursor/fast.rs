//! The fast path's side of the cursor. Generated code calls these in this order:
//!
//! 1. [`Cursor::has_mark`], or else [`Cursor::admit`] and [`Cursor::mark`];
//! 2. [`Cursor::shortcut`], if there is a mark;
//! 3. [`Cursor::pass_space`], [`Cursor::open_match`], direct code, and [`Cursor::found`] or [`Cursor::give_up`].
//!
//! Each match is given as the number of its action.

use super::exceptions::Attempt;
use super::state::Cursor;
use crate::hooks::count_steps;
use crate::machine::Machine;
use crate::marks::Survey;
use crate::search::{SHORT_BACK_UP, Walk};
use crate::simd::looked_up;
use crate::source::Source;
use crate::table::{Entry, Shortcuts};
use crate::text::Text;

/// For each byte that is a whole match in some condition, a number for its action, and else 0.
pub type Repeats = [u8; 256];

impl<S: Source> Cursor<S> {
    /// Whether the next match starts at the next mark.
    #[inline(always)]
    pub fn has_mark(&self) -> bool {
        self.gate.marks.has_next()
    }

    /// Lets the fast path make the next match and gives its index, or else gives the action of
    /// the exact matcher. From here on the index is handed along, so it stays in a register.
    #[inline(always)]
    pub fn admit(&mut self, machine: &Machine) -> Result<usize, usize> {
        match self.gate.admits(self.end_index) {
            true => Ok(self.end_index),
            false => self.reopen(machine),
        }
    }

    /// Finds marks by the current condition's `survey`, if it can. `BLANKS` is the survey's
    /// [`Blanks`](crate::marks::Blanks) as a number.
    #[inline(always)]
    pub fn mark<const BLANKS: u8>(
        &mut self,
        machine: &Machine,
        survey: &'static Survey,
        index: usize,
    ) {
        debug_assert!(self.is_plain() && index == self.end_index);
        // A skipped match would have to end what `yymore` began.
        let joins = machine.joins && self.more;
        if !joins && !self.gate.marks.resume(survey, index) {
            (self.gate.marks).survey::<BLANKS>(survey, self.source.window().raw(), index);
        }
    }

    /// Takes the next mark, and makes its piece the match if `shortcuts` are sure of it.
    /// Otherwise the error is the index of the next match.
    #[inline(always)]
    pub fn shortcut<const SLOTS: usize>(
        &mut self,
        shortcuts: &Shortcuts<SLOTS>,
    ) -> Result<usize, usize> {
        debug_assert!(self.is_plain() && !self.more);
        let piece = self.gate.marks.take();
        let action = shortcuts.action(piece.block, piece.first, piece.last);
        self.start_index = piece.base + piece.first;
        let Some(action) = action else {
            self.end_index = self.start_index;
            self.gate.marks.pause();
            return Err(self.start_index);
        };
        count_steps(1);
        self.end_index = piece.base + piece.last + 1;
        Ok(action)
    }

    /// Passes a space at `index`, in a condition that would only skip it. If `^` rules
    /// `want_blanks`, one that starts a line stays.
    ///
    /// A space follows about half of all tokens, and this spares it the way round to a new match.
    #[inline(always)]
    pub fn pass_space(&mut self, machine: &Machine, index: usize, want_blanks: bool) -> usize {
        if self.source.window().raw().get(index) != Some(&b' ')
            || machine.joins && self.more
            || want_blanks && self.follows_line(machine, index)
        {
            return index;
        }
        count_steps(1);
        // Without a branch, the next match would wait for the load above.
        self.end_index = looked_up::<{ usize::MAX }, _>(index + 1);
        index + 1
    }

    /// Begins a match at `index`, and gives the window to read.
    #[inline(always)]
    pub fn open_match(&mut self, machine: &Machine, index: usize) -> &[u8] {
        debug_assert!(self.is_plain() && !self.has_mark() && index == self.end_index);
        match machine.joins && core::mem::take(&mut self.more) {
            true => self.piece = self.source.base() + index,
            false => self.start_index = index,
        }
        self.source.window().raw()
    }

    /// Ends the open match at the index `end`.
    #[inline(always)]
    pub fn found(&mut self, action: usize, end: usize) -> usize {
        count_steps(end - self.end_index);
        self.end_index = end;
        action
    }

    /// Notes that a rule with captures has matched between these indices.
    #[inline(always)]
    pub fn found_whole(&mut self, start: usize, end: usize) {
        self.whole = self.source.base() + start..self.source.base() + end;
    }

    /// Whether direct code that has read up to `reached` may back up to `end` by itself.
    #[inline(always)]
    pub fn is_near(end: usize, reached: usize) -> bool {
        reached - end <= SHORT_BACK_UP
    }

    /// Finds the open match with the table, after direct code has read up to the index `reached`.
    #[inline(always)]
    pub fn give_up(&mut self, machine: &Machine, reached: usize) -> usize {
        let (bytes, base) = self.source.view();
        let horizon = base + bytes.len();
        count_steps(reached - self.end_index);
        let entry = Entry {
            condition: self.conditions.current,
            at_bol: machine.anchored && self.follows_line(machine, self.end_index),
            at_bof: false,
        };
        let minds_end = S::STREAMS || machine.table.end_verdicts.is_some();
        if minds_end && reached >= bytes.len() {
            // A run of many matches may be what got there.
            self.gate.close().floor = horizon;
        } else if self.end() < horizon && Self::is_near(self.end_index, reached) {
            let mut walk = Walk::new(self.end(), machine.table.start(entry));
            walk.read(&machine.table, (bytes, base), horizon);
            if !walk.is_costly() && (!minds_end || walk.state == 0) {
                let verdict = machine.table.verdicts.get(walk.end_state);
                return self.accept(machine, Attempt::new(&walk, self.start()), verdict);
            }
        }
        self.more = self.start_index < self.end_index;
        self.decline(machine)
    }

    /// Makes the next byte the match, if `repeats` of the current condition have `number` for it.
    ///
    /// An action calls this as it ends, and so loops over a run of one-byte matches by itself.
    /// If the run must stay `within_lines`, the start of one ends it.
    #[inline(always)]
    pub fn again(
        &mut self,
        machine: &Machine,
        repeats: &Repeats,
        number: u8,
        within_lines: bool,
    ) -> bool {
        let next = self.source.window().raw().get(self.end_index);
        if next.is_none_or(|&byte| repeats[usize::from(byte)] != number)
            || !self.gate.is_open()
            || within_lines && self.follows_line(machine, self.end_index)
        {
            return false;
        }
        self.gate.marks.pause();
        self.open_match(machine, self.end_index);
        self.end_index += 1;
        count_steps(1);
        true
    }

    #[cold]
    #[inline(never)]
    fn reopen(&mut self, machine: &Machine) -> Result<usize, usize> {
        if !self.settle(machine) {
            return Err(self.decline(machine));
        }
        self.gate.open(self.source.window().raw().len());
        Ok(self.end_index)
    }

    /// Completes what the last action left pending, if that makes the cursor plain.
    #[inline]
    fn settle(&mut self, machine: &Machine) -> bool {
        let position = self.position();
        let exceptions = self.gate.exceptions();
        let is_natural = |bol| !machine.anchored || bol == self.follows_newline(position);
        let can_join = machine.joins && position == self.end() && self.source.detached().is_none();
        let start = if self.more { self.start() } else { position };
        if !S::STREAMS && position == self.source.horizon()
            || exceptions.apply_at(position)
            || (machine.style.bom || machine.anchors_input) && position <= self.place.first
            || !exceptions.bol.is_none_or(is_natural)
            || self.more && !can_join
        {
            return false;
        }
        self.source.take_detached();
        self.move_to(position);
        self.set_start(start);
        if position == self.source.horizon() {
            let extended = self.extend();
            if self.defer(extended) != Some(true) {
                return false;
            }
        }
        let fits = self.source.horizon() - start <= self.token_limit();
        if fits {
            self.gate.close().bol = None;
        }
        fits
    }

    /// What the fast path takes for granted: all there is to do is to find the longest match.
    fn is_plain(&self) -> bool {
        let exceptions = self.gate.exceptions();
        self.gate.is_open()
            && self.is_sound()
            && exceptions.ahead == 0
            && exceptions.bol.is_none()
            && !exceptions.apply_at(usize::MAX)
            && self.source.detached().is_none()
    }
}
