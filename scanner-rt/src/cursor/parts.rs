//! Parts of the input other than the match as a whole: pieces, slices, and spans of a token's own.

use core::ops::Range;

use super::state::Cursor;
use crate::place::Measure;
use crate::source::Source;
use crate::text::Text;

impl<S: Source> Cursor<S> {
    /// The newest part of a match that `yymore` has joined.
    pub fn piece(&self) -> &S::Text {
        let text = self.text();
        text.try_part(self.piece_offset()..text.raw().len())
    }

    #[inline]
    pub(super) fn piece_offset(&self) -> usize {
        let offset = self.piece.saturating_sub(self.start());
        offset.min(self.text_len())
    }

    /// The byte offsets of a slice of the input. For any other text, those of the match.
    #[inline]
    pub fn span_of(&self, part: &S::Text) -> Range<usize> {
        let index = self.source.window().locate(part);
        let position = index.map(|index| self.source.base() + index);
        let position = position.or_else(|| self.source.find_in_copies(part));
        position.map_or(self.span(), |position| {
            let start = position.saturating_sub(S::ORIGIN);
            start..start + part.raw().len()
        })
    }

    /// The text at the offsets `span`, or nothing if the scanner does not have it.
    pub fn text_at(&self, span: Range<usize>) -> &S::Text {
        let index = |offset| self.position_of(offset).map(|at| at - self.source.base());
        let range = index(span.start).zip(index(span.end));
        (self.source.window()).try_part(range.map_or(0..0, |(start, end)| start..end))
    }

    /// The line of the byte `offset`, or that of the match if the scanner does not have it.
    pub fn line_at(&self, offset: usize) -> usize {
        self.position_of(offset).map_or(self.line(), |position| {
            (self.place).shifted(self.place.line_at_start(&self.source, position))
        })
    }

    /// Its column, in the same way.
    pub fn column_at(&self, offset: usize) -> usize {
        self.column_of(Measure::Units, offset)
    }

    /// Its column in UTF-16 code units.
    pub fn column_utf16_at(&self, offset: usize) -> usize {
        self.column_of(Measure::Utf16, offset)
    }

    fn column_of(&self, by: Measure, offset: usize) -> usize {
        match self.position_of(offset) {
            Some(position) => self.place.column(by, &self.source, position),
            None => self.column_by(by),
        }
    }

    /// A stream is sure to have only its match, however its reads fell.
    fn position_of(&self, offset: usize) -> Option<usize> {
        let known = match S::STREAMS {
            true if self.source.detached().is_some() => return None,
            true => self.start()..=self.position(),
            false => 0..=self.source.horizon(),
        };
        (offset.checked_add(S::ORIGIN)).filter(|position| known.contains(position))
    }
}
