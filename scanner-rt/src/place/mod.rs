//! Lines and columns, counted only when asked for.
//!
//! Each answer is found from the one before it, so asking at every token stays linear. A *count* is
//! a position and its value there: the lines before it, or the columns that its line has filled.

mod memo;
mod style;

use self::memo::Memo;
use self::style::MEASURES;
pub(crate) use self::style::Measure;
pub use self::style::Style;
use crate::hooks::count_steps;
use crate::learnt::Learnt;
use crate::simd::running_newlines;
use crate::source::Source;
use crate::text::Text;

/// What is known of the lines and columns of one buffer.
#[derive(Clone)]
pub(crate) struct Place {
    pub style: Style,
    /// The position of the first character, after any byte-order mark.
    pub first: usize,
    /// What assignments to `yylineno` have added to the counted lines.
    pub shift: isize,
    pub learnt: Learnt,
    /// Follows the starts of matches. Newlines from `unput` can take a count of lines below zero,
    /// where it wraps.
    at_start: Memo<2>,
    /// Follows their ends. One count for both would cross a growing `yymore` text each time.
    at_end: Memo<2>,
    /// A position, its line, and then for each byte from there on the lines since.
    nearby: Memo<{ 2 + NEARBY / WORD }>,
    /// One for each [`Measure`].
    columns: [Memo<2>; 2],
    /// A position in the window from which columns can be counted forwards, and its value by each measure.
    anchor: (usize, [usize; 2]),
}

const NEARBY: usize = 256;
const WORD: usize = size_of::<usize>();

/// No position is within [`NEARBY`] bytes of this.
const NOWHERE: usize = usize::MAX - NEARBY;

/// The number of the count of lines among those that clones share. The columns come before it.
const LINES: usize = 2;

impl Place {
    #[inline]
    pub fn new(origin: usize, style: Style) -> Self {
        Self {
            style,
            first: origin,
            shift: 0,
            learnt: Learnt::default(),
            at_start: Memo::new([origin, 0]),
            at_end: Memo::new([origin, 0]),
            nearby: Self::nothing_nearby(),
            columns: [Memo::new([origin, 0]), Memo::new([origin, 0])],
            anchor: (origin, [0; 2]),
        }
    }

    /// Starts the first line at `position`.
    pub fn start_at(&mut self, position: usize) {
        self.first = position;
        self.anchor = (position, [0; 2]);
        self.columns = [Memo::new([position, 0]), Memo::new([position, 0])];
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

    /// A counted line as users see it.
    #[inline(always)]
    pub fn shifted(&self, line: isize) -> usize {
        line.wrapping_add(self.shift).max(0) as usize
    }

    /// The column of `position`, from 1.
    pub fn column<S: Source>(&self, by: Measure, source: &S, position: usize) -> usize {
        let (bytes, base) = source.view();
        if (S::ORIGIN..self.first).contains(&position) {
            return 1;
        }
        let memo = &self.columns[by as usize];
        let mut count = self.nearest(by as usize, memo.get(), position);
        let is_far = count[0].abs_diff(position) >= NEARBY;
        let anchor = [self.anchor.0, self.anchor.1[by as usize]];
        let is_anchored = (base..=position).contains(&anchor[0]);
        if count[0] > position {
            let [from, to] = [position - base, count[0] - base];
            count = match is_anchored {
                true if self.style.last_line_start(bytes, from, to).is_none() => {
                    count_steps(to - from);
                    let known = [anchor[0] - base, anchor[1]];
                    let width = self.style.width::<S::Text>(by, bytes, known, from..to);
                    [position, count[1].saturating_sub(width)]
                }
                true => anchor,
                false => [base, 0],
            };
        } else if is_anchored && count[0] < anchor[0] {
            count = anchor;
        }
        let [from, to] = [count[0] - base, position - base];
        let (from, filled) = match self.style.last_line_start(bytes, from, to) {
            Some(start) => (start, 0),
            None => (from, count[1]),
        };
        count_steps(to - from);
        let filled = self.style.advance::<S::Text>(by, filled, &bytes[from..to]);
        memo.set([position, filled]);
        if !S::STREAMS && is_far {
            self.learnt.tell(by as usize, [position, filled]);
        }
        filled + 1
    }

    /// Takes over each count of `other`, for the same input, that is nearer to `position`.
    pub fn learn(&mut self, other: &mut Self, position: usize) {
        let [units, utf16] = &mut self.columns;
        let own = [&mut self.at_start, &mut self.at_end, units, utf16];
        let [units, utf16] = &other.columns;
        for (own, other) in own
            .into_iter()
            .zip([&other.at_start, &other.at_end, units, utf16])
        {
            if other.get()[0].abs_diff(position) < own.get()[0].abs_diff(position) {
                *own = other.clone();
            }
        }
        core::mem::swap(&mut self.nearby, &mut other.nearby);
        self.learnt.take_over(&mut other.learnt);
    }

    /// Counts everything before `position`, which is about to leave the window.
    pub fn leave_behind<S: Source>(&mut self, source: &S, position: usize) {
        match [self.at_start.get(), self.at_end.get()] {
            [start, end] if start[0] < position && end[0] < position => {
                self.at_start.set(start.max(end));
                self.count_lines(&self.at_start, source, position);
                self.at_end.set(self.at_start.get());
            }
            [start, end] if start[0] < position => self.at_start.set(end),
            [start, end] if end[0] < position => self.at_end.set(start),
            _ => {}
        }
        self.anchor_at(source, position);
    }

    /// Accounts for `text`, which is about to be written before `position`.
    ///
    /// Lines and columns count backwards from there, so those of the real input stay true.
    pub fn push_back<S: Source>(&mut self, source: &S, position: usize, text: &[u8]) {
        let from = position - text.len();
        let lines = self.count_lines(&self.at_end, source, position);
        let next = source.window().raw().get(position - source.base());
        let is_joined = self.style.any_newline && text.ends_with(b"\r") && next == Some(&b'\n');
        let own = self.style.count_lines(text, 0, text.len()) - usize::from(is_joined);
        self.nearby = Self::nothing_nearby();
        self.at_end.set([from, lines.wrapping_sub(own)]);
        self.at_start.set(self.at_end.get());
        for (memo, filled) in self.anchor_at(source, position).into_iter().enumerate() {
            let width = self.style.advance::<S::Text>(MEASURES[memo], 0, text);
            self.columns[memo].set([from, filled.saturating_sub(width)]);
        }
    }

    /// Whether columns from `position` on can still be counted forwards.
    pub fn can_return_to(&self, position: usize) -> bool {
        self.columns.iter().all(|memo| memo.get()[0] <= position) && self.first <= position
    }

    /// Gives the columns that are filled at `position`, and counts later ones from there.
    fn anchor_at<S: Source>(&mut self, source: &S, position: usize) -> [usize; 2] {
        let (bytes, base) = source.view();
        let (anchor, filled) = self.anchor;
        if position < anchor {
            return MEASURES.map(|by| self.column(by, source, position) - 1);
        }
        let [from, to] = [anchor - base, position - base];
        let start = self.style.last_line_start(bytes, from, to);
        let (from, filled) = start.map_or((from, filled), |start| (start, [0; 2]));
        count_steps(to - from);
        let filled = self.style.advance_both::<S::Text>(filled, &bytes[from..to]);
        self.anchor = (position, filled);
        self.columns = filled.map(|filled| Memo::new([position, filled]));
        filled
    }

    #[inline]
    fn nothing_nearby() -> Memo<{ 2 + NEARBY / WORD }> {
        let mut words = [0; 2 + NEARBY / WORD];
        words[0] = NOWHERE;
        Memo::new(words)
    }

    #[inline(always)]
    fn line<S: Source>(&self, memo: &Memo<2>, source: &S, position: usize) -> isize {
        let lines = self.nearby.try_read(|word| {
            let offset = Some(position.wrapping_sub(word(0))).filter(|&own| own < NEARBY)?;
            let since = (word(2 + offset / WORD) >> (offset % WORD * 8)) as u8;
            Some(word(1).wrapping_add(since.into()))
        });
        let lines = lines.unwrap_or_else(|| self.survey_lines(memo, source, position));
        lines.wrapping_add(1) as isize
    }

    /// The lines before `position`. It also notes those of the bytes that follow.
    #[cold]
    #[inline(never)]
    fn survey_lines<S: Source>(&self, memo: &Memo<2>, source: &S, position: usize) -> usize {
        if position.wrapping_sub(memo.get()[0]) >= NEARBY {
            self.count_lines(memo, source, position);
        }
        let [from, before] = memo.get();
        let ahead = source.window().raw()[from - source.base()..].first_chunk();
        // Only forwards: the start of a growing `yymore` text must not take the table from its end.
        let old = self.nearby.try_read(|word| Some(word(0)));
        let is_new = old.is_some_and(|old| from > old || old == NOWHERE);
        let is_useful = is_new && position.wrapping_sub(from) < NEARBY;
        let is_plain = |ahead: &&[u8; NEARBY]| !self.style.any_newline || !has_lone_return(ahead);
        let Some(ahead) = ahead.filter(|ahead| is_useful && is_plain(ahead)) else {
            return self.count_lines(memo, source, position);
        };
        count_steps(NEARBY);
        let since = running_newlines(ahead);
        memo.set([
            from + NEARBY - 1,
            before.wrapping_add(since[NEARBY - 1].into()),
        ]);
        self.nearby.set(core::array::from_fn(|index| match index {
            0 => from,
            1 => before,
            _ => usize::from_le_bytes(since.as_chunks().0[index - 2]),
        }));
        before.wrapping_add(since[position - from].into())
    }

    fn count_lines<S: Source>(&self, memo: &Memo<2>, source: &S, position: usize) -> usize {
        let [known, lines] = self.nearest(LINES, memo.get(), position);
        let (bytes, base) = source.view();
        count_steps(position.abs_diff(known));
        let [from, to] = [known.min(position) - base, known.max(position) - base];
        let between = self.style.count_lines(bytes, from, to);
        let lines = match known <= position {
            true => lines.wrapping_add(between),
            false => lines.wrapping_sub(between),
        };
        memo.set([position, lines]);
        if !S::STREAMS && to - from >= NEARBY {
            self.learnt.tell(LINES, [position, lines]);
        }
        lines
    }

    /// The count `own`, or that of a clone if it saves a long way.
    fn nearest(&self, which: usize, own: [usize; 2], position: usize) -> [usize; 2] {
        let distance = own[0].abs_diff(position);
        let told = (distance >= NEARBY).then(|| self.learnt.count(which));
        let told = told.flatten();
        told.filter(|told| told[0].abs_diff(position) < distance)
            .unwrap_or(own)
    }
}

fn has_lone_return(bytes: &[u8; NEARBY]) -> bool {
    let pairs = bytes.iter().zip(&bytes[1..]);
    pairs.fold(false, |has, (&a, &b)| has | (a == b'\r') & (b != b'\n'))
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;
    use crate::stream::{Local, Stream};

    #[test]
    fn columns_of_long_lines_outlast_the_window() {
        const ORIGIN: usize = Stream::<str, Local>::ORIGIN;
        let parts = ["é", "\t", "🦀", "", "\t€", "\n", ""];
        let text: String = (0..60)
            .map(|at| "x".repeat(at * 53) + parts[at % parts.len()])
            .collect();
        for tab_width in [1, 4] {
            let style = Style {
                any_newline: false,
                bom: false,
                tab_width,
            };
            let mut stream = Stream::<str, Local>::new(&text);
            let mut place = Place::new(ORIGIN, style);
            let (mut units, mut utf16) = (0, 0);
            for (offset, c) in text.char_indices() {
                let position = ORIGIN + offset;
                assert!(position < stream.horizon() || stream.extend() == Ok(true));
                if offset % 2_999 == 0 {
                    place.leave_behind(&stream, position);
                    stream.discard(position - stream.base());
                    let columns = MEASURES.map(|by| place.column(by, &stream, position));
                    assert_eq!(columns, [units + 1, utf16 + 1], "at {offset}");
                }
                let width = usize::from(tab_width);
                (units, utf16) = match c {
                    '\n' => (0, 0),
                    '\t' => (units - units % width + width, utf16 + 1),
                    _ => (units + 1, utf16 + c.len_utf16()),
                };
            }
        }
    }

    #[test]
    fn a_column_is_found_backwards_over_a_tab_whose_line_has_left_the_window() {
        const ORIGIN: usize = Stream::<str, Local>::ORIGIN;
        let style = Style {
            any_newline: false,
            bom: false,
            tab_width: 4,
        };
        for passed in 1..9 {
            let mut stream = Stream::<str, Local>::new("x".repeat(passed) + "\ta");
            let mut place = Place::new(ORIGIN, style);
            assert_eq!(stream.extend(), Ok(true));
            place.leave_behind(&stream, ORIGIN + passed);
            stream.discard(passed);
            let column = |offset| place.column(Measure::Units, &stream, ORIGIN + offset);
            assert_eq!(column(passed + 1), passed / 4 * 4 + 5);
            assert_eq!(column(passed), passed + 1);
        }
    }
}
