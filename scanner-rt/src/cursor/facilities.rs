//! What actions do to the input around their match.

use core::ops::{Deref, DerefMut};

use super::state::Cursor;
use crate::hooks::count_steps;
use crate::machine::Machine;
use crate::source::Source;
use crate::text::Text;
use crate::{Error, ErrorKind};

impl<S: Source> Cursor<S> {
    /// `yyless`: keeps `len` bytes of the match and scans the rest again.
    #[inline]
    pub fn less(&mut self, len: usize) -> Result<(), Error> {
        if !self.text().is_boundary(len) {
            return Err(self.error(ErrorKind::BadOffset));
        }
        if self.source.detached().is_some() {
            return self.give_back_after(len);
        }
        self.end_index = self.start_index + len;
        self.piece = self.piece.min(self.end());
        self.gate.marks.pause();
        // Only the exact matcher knows of `<<BOF>>`.
        if self.gate.exceptions().ahead > 0 || self.end() == self.place.first {
            self.gate.close().ahead = 0;
        }
        self.restore_bol();
        Ok(())
    }

    /// Adds `len` bytes of the window to the match.
    #[inline]
    pub(super) fn lengthen(&mut self, len: usize) -> Result<(), Error> {
        let end = self.end().saturating_add(len);
        let exceptions = self.gate.exceptions();
        if exceptions.ahead > 0 || exceptions.bol.is_some() || exceptions.rare.is_some() {
            let seen = end.min(self.source.horizon()).saturating_add(1);
            self.gate.close().note_reach(seen);
        }
        if !self.source.window().is_boundary(end - self.source.base()) {
            return Err(self.error(ErrorKind::BadOffset));
        }
        self.set_end(end);
        self.gate.marks.pause();
        if len > 0 && !self.gate.is_open() {
            let exceptions = self.gate.close();
            exceptions.ahead = exceptions.ahead.saturating_sub(len);
            exceptions.bol = None;
        }
        Ok(())
    }

    /// Brings back what `yy_set_bol` said of the place where the match now ends.
    #[inline]
    pub(super) fn restore_bol(&mut self) {
        let rare = self.gate.exceptions().rare.as_ref();
        if let Some((position, bol)) = rare.and_then(|rare| rare.used_bol)
            && position == self.end()
        {
            self.gate.close().bol.get_or_insert(bol);
        }
    }

    /// `yymore`: the next match is added to this one.
    #[inline(always)]
    pub fn more(&mut self, machine: &Machine) {
        self.more = true;
        self.gate.marks.pause();
        if !machine.joins {
            self.gate.close();
        }
    }

    /// Reads the next unit, if it is in the window.
    #[inline]
    pub(super) fn take_unit(&mut self) -> Option<<S::Text as Text>::Unit> {
        self.switch_buffers();
        self.pass_known_mark();
        let position = self.position();
        let next = self.source.window().unit_at(position - self.source.base());
        let exceptions = self.gate.close();
        exceptions.note_reach(position + next.map_or(1, |(_, len)| len));
        let (unit, len) = next?;
        count_steps(len);
        exceptions.ahead += len;
        exceptions.bol = None;
        Some(unit)
    }

    /// `yyterminate`: there are no more matches.
    #[inline]
    pub fn terminate(&mut self) {
        self.gate.close().finished = true;
    }

    /// True the first time, for `%init`.
    #[inline]
    pub fn is_first_call(&mut self) -> bool {
        !core::mem::replace(&mut self.started, true)
    }

    /// `YY_AT_BOL`: whether `^` rules apply to the next match.
    #[inline]
    pub fn at_bol(&self) -> bool {
        let set = self.gate.exceptions().bol;
        set.unwrap_or_else(|| self.follows_newline(self.position()))
    }

    /// `yy_set_bol`.
    pub fn set_bol(&mut self, bol: bool) {
        self.switch_buffers();
        self.gate.close().bol = Some(bol);
    }

    /// `yylineno`: the line on which the next match starts.
    #[inline]
    pub fn lineno(&self) -> usize {
        self.place
            .shifted(self.place.line_at_end(&self.source, self.position()))
    }

    /// `yylineno` as a place to assign to. Later lines count on from its new value.
    pub fn lineno_mut(&mut self) -> impl DerefMut<Target = usize> {
        self.switch_buffers();
        let counted = self.place.line_at_end(&self.source, self.position());
        LineNumber {
            value: self.place.shifted(counted),
            counted,
            shift: &mut self.place.shift,
        }
    }
}

struct LineNumber<'a> {
    value: usize,
    counted: isize,
    shift: &'a mut isize,
}

impl Deref for LineNumber<'_> {
    type Target = usize;

    fn deref(&self) -> &usize {
        &self.value
    }
}

impl DerefMut for LineNumber<'_> {
    fn deref_mut(&mut self) -> &mut usize {
        &mut self.value
    }
}

impl Drop for LineNumber<'_> {
    fn drop(&mut self) {
        // That leaves room for every later line.
        let value = self.value.min(isize::MAX as usize / 2) as isize;
        *self.shift = value - self.counted;
    }
}
