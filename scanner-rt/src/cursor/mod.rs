//! A scanner's place in its input, and everything about it that is the same in every scanner.
//!
//! A match comes from the first of three tiers that can give it:
//!
//! 1. the lane cache, which holds a block of tokens that were matched ahead of time;
//! 2. the generated fast path, direct code or a table loop, which may decline;
//! 3. the exact matcher, which knows about streams, context, `REJECT` and backing up.
//!
//! The first two test nothing about the facilities. Using one calls [`Cursor::interrupt`], which
//! closes both, and they reopen once the cursor is plain again.

mod buffers;
mod conditions;
mod exact;
mod facilities;
mod memory;
mod reject;
mod route;

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

pub use memory::Standing;
pub use route::{Scanned, looked_up, matched, undecided};

use crate::lanes::{Cache, WARM_UP};
use crate::place::Place;
use crate::source::Source;
use crate::table::{Failures, Outcome, Table, Walk};
use crate::text::Text;
use crate::{Error, ErrorKind};

/// How long a token in a stream may be, unless the user says otherwise.
pub(crate) const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

/// The constant part of a scanner.
pub struct Machine {
    /// The minimal automaton of the rules, and of the default rule after them.
    pub table: Table,
    /// How many actions there are.
    pub actions: usize,
    /// How many start conditions there are.
    pub conditions: usize,
    /// The matches that take more than an action.
    pub outcomes: &'static [Outcome],
    /// Each condition's `<<EOF>>` action. Empty if none has one.
    pub at_end: &'static [Option<usize>],
    /// Whether those actions pop buffers, and so run at the end of every buffer.
    pub pops_buffers: bool,
    /// Whether any rule starts with `^`.
    pub anchored: bool,
}

/// The changing part of a scanner, but for the user's fields.
pub struct Cursor<S> {
    pub(crate) source: S,
    /// The positions of the last match.
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The fast path may start a match before this position.
    limit: usize,
    condition: usize,
    stack: Vec<u16>,
    pub(crate) cache: Cache,
    pub(crate) place: Place,
    pub(crate) pending: Pending,
    /// Allocated when first needed, so that a scanner is quick to make and to drop.
    pub(crate) rare: Option<Box<Rare<S>>>,
}

/// What the last action asked of the next match.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pending {
    /// Bytes that `input` has read after the match.
    pub ahead: usize,
    pub more: bool,
    pub rejected: bool,
    /// Overrides what the byte before the next match says about the start of a line.
    pub bol: Option<bool>,
    pub started: bool,
    pub finished: bool,
    /// The condition, and the depth and top of its stack, when an `<<EOF>>` action last ran.
    pub ended_in: Option<(u16, u32, Option<u16>)>,
}

/// State that most scanners never need.
#[derive(Clone)]
pub(crate) struct Rare<S> {
    pub failures: Failures,
    /// What comes before the next match: an action to run again, or an error.
    pub owed: Option<Result<usize, Error>>,
    /// A search that a read error cut short.
    pub suspended: Option<Walk>,
    /// The state of a token that is being skipped for its length.
    pub overlong: Option<usize>,
    pub token_limit: usize,
    /// The position and value of the last `Pending::bol` used, for `yyless(0)` to bring back.
    pub used_bol: Option<(usize, bool)>,
    /// The end of what has been looked at, if a `TokenList` wants to know.
    pub reach: Option<usize>,
    pub attempt: Option<reject::Attempt>,
    pub buffers: buffers::Buffers<S>,
}

impl<S: Source> Cursor<S> {
    /// A cursor at the start of `source`, in `INITIAL`.
    #[inline]
    pub fn new(source: S) -> Self {
        Self {
            start: S::ORIGIN,
            end: S::ORIGIN,
            limit: source.horizon().min(S::ORIGIN + WARM_UP),
            condition: 0,
            stack: Vec::new(),
            cache: Cache::new(S::ORIGIN),
            place: Place::new(S::ORIGIN),
            pending: Pending::default(),
            rare: None,
            source,
        }
    }

    /// The text of the last match.
    #[inline(always)]
    pub fn text(&self) -> &S::Text {
        match self.source.detached() {
            Some(detached) => detached.text,
            None => {
                let base = self.source.base();
                &self.source.window()[self.start - base..self.end - base]
            }
        }
    }

    /// The length of the last match in bytes.
    #[inline(always)]
    pub fn text_len(&self) -> usize {
        self.source
            .detached()
            .map_or(self.end - self.start, |detached| detached.text.raw().len())
    }

    /// The byte offsets of the last match.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        if self.start >= S::ORIGIN && self.source.detached().is_none() {
            return self.start - S::ORIGIN..self.end - S::ORIGIN;
        }
        core::hint::cold_path();
        let start = self
            .source
            .detached()
            .map_or(self.start, |detached| detached.position);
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
            self.rare().owed.get_or_insert(Err(error));
            self.interrupt();
        };
        result.map_err(keep).ok()
    }

    /// The error of the default rule.
    #[inline(never)]
    pub fn unmatched(&self) -> Error {
        let span = self.span();
        match self.text().unit_at(0) {
            Some((unit, len)) if len == span.len() => S::Text::unmatched(unit, span.start),
            // `yymore` has put text before it.
            _ => self.error(ErrorKind::Unmatched),
        }
    }

    #[inline]
    pub(crate) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.span())
    }

    /// Where the next match starts.
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.end + self.pending.ahead
    }

    /// Makes the last match an empty one at `position`.
    #[inline]
    pub(crate) fn move_to(&mut self, position: usize) {
        (self.start, self.end, self.pending.ahead) = (position, position, 0);
    }

    /// Sends the next match through [`Cursor::route`]'s slow half.
    #[inline]
    pub(crate) fn interrupt(&mut self) {
        self.limit = 0;
        self.cache.pause();
    }

    pub(crate) fn rare(&mut self) -> &mut Rare<S> {
        self.rare.get_or_insert_with(|| {
            Box::new(Rare {
                failures: Failures::default(),
                owed: None,
                suspended: None,
                overlong: None,
                token_limit: DEFAULT_TOKEN_LIMIT,
                used_bol: None,
                reach: None,
                attempt: None,
                buffers: buffers::Buffers::default(),
            })
        })
    }

    #[inline]
    pub(crate) fn token_limit(&self) -> usize {
        match S::STREAMS {
            true => self
                .rare
                .as_ref()
                .map_or(DEFAULT_TOKEN_LIMIT, |rare| rare.token_limit),
            false => usize::MAX,
        }
    }

    /// Notes that the input before `reach` has been looked at.
    #[inline]
    fn note_reach(&mut self, reach: usize) {
        if let Some(rare) = &mut self.rare
            && let Some(known) = &mut rare.reach
            && rare.buffers.is_outermost()
        {
            *known = reach.max(*known);
        }
    }
}
