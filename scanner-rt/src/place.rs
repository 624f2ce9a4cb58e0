//! Lines and columns, counted only when asked for.
//!
//! Each answer is found from the one before it, so asking at every token stays linear.

use core::cell::Cell;

use crate::hooks::count_steps;
use crate::simd::{count_newlines, running_newlines};
use crate::source::Source;
use crate::text::Text;

/// What is known of the lines and columns of one buffer.
#[derive(Clone)]
pub(crate) struct Place {
    /// Follows the starts of matches.
    at_start: LineCounter,
    /// Follows their ends. One counter for both would cross a growing `yymore` text each time.
    at_end: LineCounter,
    nearby: Nearby,
    /// What assignments to `yylineno` have added to the counted lines.
    pub shift: isize,
    /// A position, and the units between it and the start of its line.
    column: Cell<(usize, usize)>,
    /// The same for the place where real input resumes after text from `unput`.
    resume: (usize, usize),
}

/// A position and the newlines before it. Newlines from `unput` can take the count below zero.
#[derive(Clone)]
struct LineCounter(Cell<(usize, isize)>);

/// The lines of the bytes from some position on, so that most answers are one load.
#[derive(Clone)]
struct Nearby {
    from: Cell<usize>,
    /// The line at `from`.
    line: Cell<isize>,
    newlines: Cell<[u8; NEARBY]>,
}

const NEARBY: usize = 256;

/// No position is within [`NEARBY`] bytes of this.
const NOWHERE: usize = usize::MAX - NEARBY;

impl LineCounter {
    /// The counted line of `position`, from 1.
    fn line<S: Source>(&self, source: &S, position: usize) -> isize {
        let (known, newlines) = self.0.get();
        let (bytes, base) = (source.window().raw(), source.base());
        count_steps(position.abs_diff(known));
        let newlines = newlines + newlines_between(bytes, known - base, position - base);
        self.0.set((position, newlines));
        newlines + 1
    }
}

#[inline]
fn newlines_between(bytes: &[u8], from: usize, to: usize) -> isize {
    match from <= to {
        true => count_newlines(&bytes[from..to]) as isize,
        false => -(count_newlines(&bytes[to..from]) as isize),
    }
}

fn last_newline(mut bytes: &[u8]) -> Option<usize> {
    // A stream passes all of its input through here, and its lines may be very long.
    while let Some((before, last)) = bytes.split_last_chunk::<224>()
        && count_newlines(last) == 0
    {
        bytes = before;
    }
    bytes.iter().rposition(|&byte| byte == b'\n')
}

impl Place {
    #[inline]
    pub fn new(origin: usize) -> Self {
        Self {
            at_start: LineCounter(Cell::new((origin, 0))),
            at_end: LineCounter(Cell::new((origin, 0))),
            nearby: Nearby {
                from: Cell::new(NOWHERE),
                line: Cell::new(0),
                newlines: Cell::new([0; NEARBY]),
            },
            shift: 0,
            column: Cell::new((origin, 0)),
            resume: (0, 0),
        }
    }

    /// The counted line of `position`, where a match starts.
    #[inline(always)]
    pub fn line_at_start<S: Source>(&self, source: &S, position: usize) -> isize {
        self.line(&self.at_start, source, position)
    }

    /// The counted line of `position`, where a match ends.
    #[inline(always)]
    pub fn line_at_end<S: Source>(&self, source: &S, position: usize) -> isize {
        self.line(&self.at_end, source, position)
    }

    #[inline(always)]
    fn line<S: Source>(&self, counter: &LineCounter, source: &S, position: usize) -> isize {
        let Nearby {
            from,
            line,
            newlines,
        } = &self.nearby;
        match newlines
            .as_array_of_cells()
            .get(position.wrapping_sub(from.get()))
        {
            Some(newlines) => line.get() + isize::from(newlines.get()),
            None => self.count_line(counter, source, position),
        }
    }

    #[cold]
    #[inline(never)]
    fn count_line<S: Source>(&self, counter: &LineCounter, source: &S, position: usize) -> isize {
        if position.wrapping_sub(counter.0.get().0) >= NEARBY {
            counter.line(source, position);
        }
        let (from, before) = counter.0.get();
        let ahead = source.window().raw()[from - source.base()..].first_chunk();
        // Only forwards: the start of a growing `yymore` text must not take the table from its end.
        let old = self.nearby.from.get();
        let Some(ahead) = ahead.filter(|_| from > old || old == NOWHERE) else {
            return counter.line(source, position);
        };
        count_steps(NEARBY);
        let newlines = running_newlines(ahead);
        counter.0.set((
            from + NEARBY - 1,
            before + isize::from(newlines[NEARBY - 1]),
        ));
        self.nearby.from.set(from);
        self.nearby.line.set(before + 1);
        self.nearby.newlines.set(newlines);
        before + 1 + isize::from(newlines[position - from])
    }

    /// Takes over each count of `other`, for the same input, that is nearer to `position`.
    pub fn learn(&self, other: &Self, position: usize) {
        fn nearer<T: Copy>(own: &Cell<(usize, T)>, other: &Cell<(usize, T)>, position: usize) {
            if other.get().0.abs_diff(position) < own.get().0.abs_diff(position) {
                own.set(other.get());
            }
        }
        nearer(&self.at_start.0, &other.at_start.0, position);
        nearer(&self.at_end.0, &other.at_end.0, position);
        nearer(&self.column, &other.column, position);
        self.nearby.from.swap(&other.nearby.from);
        self.nearby.line.swap(&other.nearby.line);
        self.nearby.newlines.swap(&other.nearby.newlines);
    }

    /// A counted line as users see it.
    #[inline(always)]
    pub fn shifted(&self, line: isize) -> usize {
        line.wrapping_add(self.shift).max(0) as usize
    }

    /// The column of `position`, from 1.
    pub fn column<S: Source>(&self, source: &S, position: usize) -> usize {
        if let (known, units) = self.column.get()
            && !S::STREAMS
            && let Some(passed) = source.window().raw().get(position..known)
            && last_newline(passed).is_none()
        {
            count_steps(passed.len());
            self.column
                .set((position, units - S::Text::count_units(passed)));
        }
        let (known, units) = match self.column.get() {
            (known, _) if known > position => (source.base(), 0),
            (known, _) if known < self.resume.0 && self.resume.0 <= position => self.resume,
            known => known,
        };
        let between = &source.window().raw()[known - source.base()..position - source.base()];
        let (line, units) = match last_newline(between) {
            Some(newline) => (&between[newline + 1..], 0),
            None => (between, units),
        };
        count_steps(line.len());
        let units = units + S::Text::count_units(line);
        self.column.set((position, units));
        units + 1
    }

    /// Counts everything before `position`, which is about to leave the window.
    pub fn leave_behind<S: Source>(&self, source: &S, position: usize) {
        match [&self.at_start, &self.at_end].map(|counter| counter.0.get()) {
            [start, end] if start.0 < position && end.0 < position => {
                self.at_start.0.set(start.max(end));
                self.at_start.line(source, position);
                self.at_end.0.set(self.at_start.0.get());
            }
            [start, end] if start.0 < position => self.at_start.0.set(end),
            [start, end] if end.0 < position => self.at_end.0.set(start),
            _ => {}
        }
        if self.column.get().0 < position {
            self.column(source, position);
        }
    }

    /// Accounts for `text`, which is about to be written before `position`.
    ///
    /// Lines and columns count backwards from there, so those of the real input stay true.
    pub fn push_back<S: Source>(&mut self, source: &S, position: usize, text: &[u8]) {
        let from = position - text.len();
        let newlines = self.at_end.line(source, position) - 1 - count_newlines(text) as isize;
        self.nearby.from.set(NOWHERE);
        self.at_end.0.set((from, newlines));
        self.at_start.0.set((from, newlines));
        let units = self.column(source, position) - 1;
        if position >= self.resume.0 {
            self.resume = (position, units);
        }
        self.column
            .set((from, units.saturating_sub(S::Text::count_units(text))));
    }

    /// Whether columns from `position` on can still be counted forwards.
    pub fn can_return_to(&self, position: usize) -> bool {
        self.column.get().0 <= position
    }
}
