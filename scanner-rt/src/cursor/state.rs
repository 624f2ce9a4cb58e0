//! What a cursor consists of, and what it tells of the last match.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use super::gate::Gate;
use crate::place::Place;
use crate::source::Source;
use crate::text::{Text, starts_line};
use crate::{Error, ErrorKind};

/// The changing part of a scanner, but for the user's fields.
///
/// The last match, and what `input` has read after it, lie within the window and start and end
/// between units.
#[derive(Clone)]
pub struct Cursor<S> {
    pub(crate) source: S,
    /// The positions of the last match.
    pub(super) start: usize,
    pub(super) end: usize,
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
    pub fn new(source: S) -> Self {
        Self {
            start: S::ORIGIN,
            end: S::ORIGIN,
            more: false,
            started: false,
            conditions: Conditions {
                current: 0,
                stack: Vec::new(),
            },
            place: Place::new(S::ORIGIN),
            gate: Gate::open_until(source.horizon()),
            source,
        }
    }

    /// The text of the last match.
    #[inline(always)]
    pub fn text(&self) -> &S::Text {
        match self.source.detached() {
            Some(detached) => detached.text(),
            None => {
                let base = self.source.base();
                (self.source.window()).part(self.start - base..self.end - base)
            }
        }
    }

    /// The length of the last match in bytes.
    #[inline(always)]
    pub fn text_len(&self) -> usize {
        (self.source.detached()).map_or(self.end - self.start, |detached| detached.len)
    }

    /// The byte offsets of the last match.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        if self.start >= S::ORIGIN && self.source.detached().is_none() {
            return self.start - S::ORIGIN..self.end - S::ORIGIN;
        }
        core::hint::cold_path();
        let start = self.first_position();
        start.saturating_sub(S::ORIGIN)..(start + self.text_len()).saturating_sub(S::ORIGIN)
    }

    /// The line on which the last match starts.
    #[inline(always)]
    pub fn line(&self) -> usize {
        self.place.shifted(match self.source.detached() {
            Some(detached) => detached.line,
            None => self.place.line_at_start(&self.source, self.start),
        })
    }

    /// The column in which the last match starts.
    #[inline]
    pub fn column(&self) -> usize {
        match self.source.detached() {
            Some(detached) => detached.column,
            None => self.place.column(&self.source, self.start),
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
        (self.source.detached()).map_or(self.start, |detached| detached.position)
    }

    /// Where the next match starts.
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.end + self.gate.exceptions().ahead
    }

    /// Makes the last match an empty one at `position`.
    #[inline]
    pub(super) fn move_to(&mut self, position: usize) {
        self.gate.close().ahead = 0;
        self.start = position;
        self.end = position;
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
        starts_line(bytes, position - base)
    }

    /// Whether the last match is where the type's comment says.
    pub(super) fn is_sound(&self) -> bool {
        let is_boundary = |position: usize| {
            let index = position.checked_sub(self.source.base());
            index.is_some_and(|index| self.source.window().is_boundary(index))
        };
        self.start <= self.end
            && [self.start, self.end, self.position()]
                .into_iter()
                .all(is_boundary)
    }
}
