//! The part of a cursor's state that only the exact matcher heeds.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::Error;
use crate::place::Place;
use crate::search::Walk;

/// How long a token in a stream may be, unless the user says otherwise.
const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

#[derive(Clone)]
pub(super) struct Exceptions<S> {
    /// Bytes that `input` has read after the match.
    pub ahead: usize,
    /// Overrides what the byte before the next match says about the start of a line.
    pub bol: Option<bool>,
    pub rejected: bool,
    pub finished: bool,
    /// The conditions when an `<<EOF>>` action last ran.
    pub ended_in: Option<Summary>,
    /// A search has read up to here in vain, and would do so again.
    pub floor: usize,
    /// Allocated when first needed, so that a scanner is quick to make and to drop.
    pub rare: Option<Box<Rare<S>>>,
}

/// Enough of the conditions to tell whether one action has changed them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Summary {
    pub current: u16,
    pub depth: u32,
    pub top: Option<u16>,
}

/// State that most scanners never need.
#[derive(Clone)]
pub(super) struct Rare<S> {
    /// What comes before the next match: an action to run again, or an error.
    pub owed: Option<Result<usize, Error>>,
    pub unfinished: Option<Unfinished>,
    pub token_limit: usize,
    /// The position and value of the last `bol` used, for `yyless(0)` to bring back.
    pub used_bol: Option<(usize, bool)>,
    /// The start of a stream's match, its end before `yybump`, and its end after.
    pub bumped: Option<[usize; 3]>,
    /// How far `input` had read after the match when a read failed.
    pub stalled_at: usize,
    /// The end of what has been looked at, if a `TokenList` wants to know.
    pub reach: Option<usize>,
    pub attempt: Option<Attempt>,
    pub buffers: Buffers<S>,
}

/// A search that the next call takes up.
#[derive(Clone, Copy)]
pub(super) enum Unfinished {
    /// A read error cut it short.
    Suspended(Walk),
    /// Its token is over the limit, and the rest is to be skipped.
    Overlong(Walk),
}

/// A match, and what to try if it is rejected.
#[derive(Clone)]
pub(super) struct Attempt {
    /// The position of the match, and how much of it is kept text from `yymore`.
    pub start: usize,
    pub prefix: usize,
    /// The length of the rest, with any trailing context.
    pub len: usize,
    pub start_state: usize,
    /// The number of the next verdict for the same text.
    pub next: usize,
    /// The lengths and verdicts of shorter matches, found when the first is needed.
    pub shorter: Option<Vec<(usize, usize)>>,
}

/// The stack of buffers. There are never more `pops` than `outer` buffers.
#[derive(Clone)]
pub(super) struct Buffers<S> {
    pub outer: Vec<Frame<S>>,
    /// Pops that are yet to take effect, and the pushes that came after them.
    pub pops: usize,
    pub pushes: Vec<S>,
}

/// A buffer that waits for an inner one to end.
#[derive(Clone)]
pub(super) struct Frame<S> {
    pub source: S,
    pub position: usize,
    pub bol: Option<bool>,
    pub place: Place,
}

impl<S> Exceptions<S> {
    pub const NONE: Self = Self {
        ahead: 0,
        bol: None,
        rejected: false,
        finished: false,
        ended_in: None,
        floor: 0,
        rare: None,
    };

    pub fn rare(&mut self) -> &mut Rare<S> {
        self.rare.get_or_insert_with(|| {
            Box::new(Rare {
                owed: None,
                unfinished: None,
                token_limit: DEFAULT_TOKEN_LIMIT,
                used_bol: None,
                bumped: None,
                stalled_at: 0,
                reach: None,
                attempt: None,
                buffers: Buffers {
                    outer: Vec::new(),
                    pops: 0,
                    pushes: Vec::new(),
                },
            })
        })
    }

    /// Whether a match at `position` takes the exact matcher, even once `ahead` and `bol` are
    /// seen to.
    #[inline]
    pub fn apply_at(&self, position: usize) -> bool {
        let is_busy = |rare: &Rare<S>| {
            rare.owed.is_some() || rare.unfinished.is_some() || rare.reach.is_some()
        };
        self.rejected
            || self.finished
            || position < self.floor
            || self.is_switching()
            || self.rare.as_deref().is_some_and(is_busy)
    }

    #[inline]
    pub fn token_limit(&self) -> usize {
        (self.rare.as_ref()).map_or(DEFAULT_TOKEN_LIMIT, |rare| rare.token_limit)
    }

    /// Whether a push or a pop of a buffer is yet to take effect.
    #[inline]
    pub fn is_switching(&self) -> bool {
        let buffers = self.rare.as_ref().map(|rare| &rare.buffers);
        buffers.is_some_and(|buffers| buffers.pops > 0 || !buffers.pushes.is_empty())
    }

    #[inline]
    pub fn is_in_outermost(&self) -> bool {
        (self.rare.as_ref()).is_none_or(|rare| rare.buffers.outer.is_empty())
    }

    /// Notes that the input before `reach` has been looked at.
    #[inline]
    pub fn note_reach(&mut self, reach: usize) {
        if self.is_in_outermost()
            && let Some(rare) = &mut self.rare
            && let Some(known) = &mut rare.reach
        {
            *known = reach.max(*known);
        }
    }
}

impl Attempt {
    #[inline(always)]
    pub fn new(walk: &Walk, start: usize) -> Self {
        Self {
            start,
            prefix: walk.from - start,
            len: walk.end - walk.from,
            start_state: walk.start_state,
            next: 0,
            shorter: None,
        }
    }
}
