//! What a cursor consists of, and what it tells of the last match.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use super::gate::Gate;
use crate::machine::Machine;
use crate::place::{Measure, Place, Style};
use crate::source::Source;
use crate::text::Text;
use crate::{Error, ErrorKind};

/// The byte-order mark.
pub(super) const MARK: &[u8] = b"\xEF\xBB\xBF";

/// The changing part of a scanner, but for the user's fields.
///
/// The last match, and what `input` has read after it, lie within the window and start and end
/// between units.
pub struct Cursor<S> {
    pub(crate) source: S,
    /// The last match. The fast path knows only indices, so a stream costs it no arithmetic.
    /// Whatever moves the window sets these again.
    pub(super) start_index: usize,
    pub(super) end_index: usize,
    /// The position at which its newest part starts, if that is after its start.
    pub(super) piece: usize,
    /// All that the last rule with captures matched, trailing context included.
    pub(super) whole: Range<usize>,
    /// Whether the input after the match has been lent out, since a `TokenList` last asked.
    pub(super) has_lent_rest: AtomicBool,
    /// Whether the next match is added to the last.
    pub(super) more: bool,
    /// Whether `%init` has run.
    pub(super) started: bool,
    pub(super) conditions: Conditions,
    pub(super) place: Place,
    pub(super) gate: Gate<S>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Conditions {
    pub current: usize,
    pub stack: Vec<u16>,
}

impl<S: Source> Cursor<S> {
    /// A cursor at the start of `source`, in `INITIAL`.
    #[inline]
    pub fn new(mut source: S, machine: &Machine) -> Self {
        let place = Self::first_place(&mut source, machine.style);
        let is_plain = !machine.style.bom && !machine.anchors_input;
        let first = S::ORIGIN - source.base();
        Self {
            start_index: first,
            end_index: first,
            piece: 0,
            whole: S::ORIGIN..S::ORIGIN,
            has_lent_rest: AtomicBool::new(false),
            more: false,
            started: false,
            conditions: Conditions {
                current: 0,
                stack: Vec::new(),
            },
            place,
            gate: Gate::open_until(if is_plain {
                source.window().raw().len()
            } else {
                0
            }),
            source,
        }
    }

    /// What is known of `source` before any of it is scanned.
    #[inline]
    pub(super) fn first_place(source: &mut S, style: Style) -> Place {
        let mut place = Place::new(S::ORIGIN, style);
        if style.any_newline {
            source.wait_after_return();
        }
        if style.bom && !S::STREAMS && source.window().raw().starts_with(MARK) {
            place.start_at(MARK.len());
        }
        place
    }

    /// The text of the last match.
    #[inline(always)]
    pub fn text(&self) -> &S::Text {
        match self.source.detached() {
            Some(detached) => detached.text(),
            None => self.source.window().part(self.start_index..self.end_index),
        }
    }

    /// The length of the last match in bytes.
    #[inline(always)]
    pub fn text_len(&self) -> usize {
        (self.source.detached()).map_or(self.end_index - self.start_index, |detached| detached.len)
    }

    /// The byte offsets of the last match.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        match self.source.plain_offset(self.start_index) {
            Some(offset) => {
                offset.wrapping_add(self.start_index)..offset.wrapping_add(self.end_index)
            }
            None => self.moved_span(),
        }
    }

    /// The same for a match that is detached, or was pushed back before the input's start.
    #[cold]
    #[inline(never)]
    fn moved_span(&self) -> Range<usize> {
        let start = self.first_position();
        let invalid = self.source.detached().map_or(0, |own| own.invalid);
        let end = start + self.text_len() + invalid;
        start.saturating_sub(S::ORIGIN)..end.saturating_sub(S::ORIGIN)
    }

    /// The line on which the last match starts.
    #[inline(always)]
    pub fn line(&self) -> usize {
        self.place.shifted(match self.source.detached() {
            Some(detached) => detached.line,
            None => self.place.line_at_start(&self.source, self.start()),
        })
    }

    /// The column in which the last match starts.
    #[inline]
    pub fn column(&self) -> usize {
        self.column_by(Measure::Units)
    }

    /// The same in UTF-16 code units.
    #[inline]
    pub fn column_utf16(&self) -> usize {
        self.column_by(Measure::Utf16)
    }

    #[inline]
    pub(super) fn column_by(&self, by: Measure) -> usize {
        match self.source.detached() {
            Some(detached) => detached.columns[by as usize],
            None => self.place.column(by, &self.source, self.start()),
        }
    }

    /// An error at the last match, for `yyerror`.
    #[cold]
    pub fn message(&self, message: impl Display) -> Error {
        self.error(ErrorKind::Message(message.to_string()))
    }

    /// Keeps an error for the next call, where there is no way to return it now.
    pub fn defer<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        let keep = |error| {
            self.gate.close().rare().owed.get_or_insert(Err(error));
        };
        result.map_err(keep).ok()
    }

    /// The error of the default rule.
    #[inline(never)]
    pub fn unmatched(&self) -> Error {
        let text = self.text();
        // `yymore` may have put text before the unit.
        let last = text.floor_boundary(text.raw().len().saturating_sub(1));
        match text.unit_at(last) {
            Some((unit, len)) => S::Text::unmatched(unit, self.span().end.saturating_sub(len)),
            None => self.error(ErrorKind::Unmatched),
        }
    }

    #[inline]
    pub(super) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.span())
    }

    /// Where the last match was found, even if `unput` has moved it since.
    #[inline]
    pub(super) fn first_position(&self) -> usize {
        (self.source.detached()).map_or(self.start(), |detached| detached.position)
    }

    /// The position of the last match.
    #[inline(always)]
    pub(super) fn start(&self) -> usize {
        self.source.base() + self.start_index
    }

    /// The position after it.
    #[inline(always)]
    pub(super) fn end(&self) -> usize {
        self.source.base() + self.end_index
    }

    #[inline(always)]
    pub(super) fn set_start(&mut self, position: usize) {
        self.start_index = position - self.source.base();
    }

    #[inline(always)]
    pub(super) fn set_end(&mut self, position: usize) {
        self.end_index = position - self.source.base();
    }

    /// Where the next match starts.
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.end() + self.gate.exceptions().ahead
    }

    /// Makes the last match an empty one at `position`.
    #[inline]
    pub(super) fn move_to(&mut self, position: usize) {
        self.gate.close().ahead = 0;
        self.set_start(position);
        self.set_end(position);
        self.piece = 0;
    }

    #[inline]
    pub(super) fn token_limit(&self) -> usize {
        match S::STREAMS {
            true => self.gate.exceptions().token_limit(),
            false => usize::MAX,
        }
    }

    /// Whether the input before `position` ends with a newline, or there is none.
    #[inline(always)]
    pub(super) fn follows_newline(&self, position: usize) -> bool {
        let (bytes, base) = self.source.view();
        position == self.place.first || self.place.style.starts_line(bytes, position - base)
    }

    /// The same by index, as the fast path asks it: it never matches at the start of the input.
    #[inline(always)]
    pub(super) fn follows_line(&self, machine: &Machine, index: usize) -> bool {
        machine.style.starts_line(self.source.window().raw(), index)
    }

    /// Whether the last match is where the type's comment says.
    pub(super) fn is_sound(&self) -> bool {
        let is_boundary = |position: usize| {
            let index = position.checked_sub(self.source.base());
            index.is_some_and(|index| self.source.window().is_boundary(index))
        };
        self.start() <= self.end()
            && [self.start(), self.end(), self.position()]
                .into_iter()
                .all(is_boundary)
    }
}

impl<S: Source + Clone> Clone for Cursor<S> {
    fn clone(&self) -> Self {
        let mut clone = Self {
            source: self.source.clone(),
            whole: self.whole.clone(),
            has_lent_rest: AtomicBool::new(self.has_lent_rest.load(Relaxed)),
            conditions: self.conditions.clone(),
            place: self.place.clone(),
            gate: self.gate.clone(),
            ..*self
        };
        clone.heed_failures();
        clone
    }
}

impl<S: Source> Cursor<S> {
    /// Keeps the fast path from where a search is known to have failed, for any clone.
    pub(super) fn heed_failures(&mut self) {
        let horizon = self.place.learnt.failures().map_or(0, |own| own.horizon());
        if horizon > self.gate.exceptions().floor.max(self.start()) {
            self.gate.close().floor = horizon;
        }
    }
}
