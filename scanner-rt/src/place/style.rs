//! What ends a line, and how wide a character is.

use core::ops::Range;

use crate::simd::count;
use crate::text::Text;

/// The options that say how lines and columns are counted.
#[derive(Clone, Copy)]
pub struct Style {
    /// Whether a `\r` without a `\n` behind it ends a line too.
    pub any_newline: bool,
    /// Whether a byte-order mark at the start is passed over.
    pub bom: bool,
    /// The columns from one tab stop to the next.
    pub tab_width: u16,
}

/// What a column counts.
#[derive(Clone, Copy)]
pub(crate) enum Measure {
    /// Characters or bytes, with tab stops.
    Units,
    Utf16,
}

pub(super) const MEASURES: [Measure; 2] = [Measure::Units, Measure::Utf16];

impl Style {
    /// Whether a line starts at `index`, where the input has one before it.
    #[inline(always)]
    pub fn starts_line(self, bytes: &[u8], index: usize) -> bool {
        match bytes.get(index.wrapping_sub(1)) {
            Some(b'\r') => self.any_newline && bytes.get(index) != Some(&b'\n'),
            before => before.is_none_or(|&byte| byte == b'\n'),
        }
    }

    /// How many lines end in `bytes[from..to]`.
    pub(super) fn count_lines(self, bytes: &[u8], from: usize, to: usize) -> usize {
        match self.any_newline && bytes[from..to].contains(&b'\r') {
            true => (from + 1..=to)
                .filter(|&at| self.starts_line(bytes, at))
                .count(),
            false => count(&bytes[from..to], |byte| byte == b'\n'),
        }
    }

    /// The last start of a line that is after `from` and not after `to`.
    pub(super) fn last_line_start(self, bytes: &[u8], from: usize, mut to: usize) -> Option<usize> {
        // A stream passes all of its input through here, and its lines may be very long.
        for stride in [4096, 128] {
            while to - from > stride && self.count_lines(bytes, to - stride, to) == 0 {
                to -= stride;
            }
        }
        (from + 1..=to).rfind(|&at| self.starts_line(bytes, at))
    }

    /// The columns that a line has filled after `text`, if it had `filled` before.
    pub(super) fn advance<T: Text + ?Sized>(
        self,
        by: Measure,
        filled: usize,
        text: &[u8],
    ) -> usize {
        let width = usize::from(self.tab_width);
        match by {
            Measure::Utf16 => filled + str::count_units(text) + count(text, |byte| byte >= 0xF0),
            Measure::Units if width <= 1 => filled + T::count_units(text),
            Measure::Units => {
                let mut parts = text.split(|&byte| byte == b'\t').map(T::count_units);
                let first = filled + parts.next().unwrap_or(0);
                parts.fold(first, |at, part| {
                    (at / width + 1).saturating_mul(width) + part
                })
            }
        }
    }

    /// The same by both [`MEASURES`], in one pass over most of a long line.
    pub(super) fn advance_both<T: Text + ?Sized>(
        self,
        filled: [usize; 2],
        text: &[u8],
    ) -> [usize; 2] {
        text.chunks(1024).fold(filled, |filled, part| {
            match part.is_ascii() && (self.tab_width <= 1 || !part.contains(&b'\t')) {
                true => filled.map(|own| own + part.len()),
                false => MEASURES.map(|by| self.advance::<T>(by, filled[by as usize], part)),
            }
        })
    }

    /// The columns that `bytes[part]` fill, within one line. `known` is an index that is not after
    /// the part, and the columns that are filled there.
    pub(super) fn width<T: Text + ?Sized>(
        self,
        by: Measure,
        bytes: &[u8],
        known: [usize; 2],
        part: Range<usize>,
    ) -> usize {
        let text = &bytes[part.clone()];
        if self.tab_width <= 1 || !text.contains(&b'\t') {
            return self.advance::<T>(by, 0, text);
        }
        // A tab's width depends on what stands between it and the last stop.
        let is_stop = |&at: &usize| self.starts_line(bytes, at) || bytes[at - 1] == b'\t';
        let stop = (known[0] + 1..=part.start).rfind(is_stop);
        let [from, filled] = stop.map_or(known, |stop| [stop, 0]);
        let before = self.advance::<T>(by, filled, &bytes[from..part.start]);
        self.advance::<T>(by, before, text) - before
    }
}
