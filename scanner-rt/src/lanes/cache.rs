//! The block as a cache of matches: taking from it, finding the way back in, and giving it up.

use super::block::{Block, LARGE, SMALL};
use super::payoff::gain;
use super::{LaneTable, UNDECIDED, WARM_UP};

/// With less input than this, setting up the buffers costs more than lanes gain.
const WORTH_STARTING: usize = 6 << 10;

/// Once they stop paying, lanes rest for this many bytes, and twice as long after each failed try.
const FIRST_REST: usize = 4 * SMALL;
const LONGEST_REST: usize = 256 << 10;

/// Past gains carry lanes over a block or two that is all comments, but no further.
const MOST_CREDIT: isize = 8 * LARGE as isize;

/// What the cache has for a position.
pub(crate) enum Entry {
    /// The next token.
    Open,
    /// Only matches with nothing to do, up to this position and condition.
    Stop(usize, usize),
    /// Nothing, and nothing for matches that start before `until`.
    Closed { until: usize },
}

pub(crate) struct Cache {
    block: Block,
    /// The position of the block.
    base: usize,
    /// The token to take next.
    next: usize,
    /// The block's unfinished token, or 0 while the cache is closed.
    stop: usize,
    /// The condition that lanes take to hold where they start.
    guess: usize,
    /// The condition that the next token was matched for, before any skipped `BEGIN`.
    expected: usize,
    /// No match that starts before this position comes from a block.
    floor: usize,
    /// How often this block has had to be entered.
    entries: usize,
    credit: isize,
    rest: usize,
}

impl Cache {
    #[inline]
    pub fn new(position: usize) -> Self {
        Self {
            block: Block::default(),
            base: 0,
            next: 0,
            stop: 0,
            guess: 0,
            expected: 0,
            floor: position + WARM_UP,
            entries: 0,
            credit: 0,
            rest: FIRST_REST,
        }
    }

    /// Forgets the block, for other input that starts at `position`.
    pub fn restart(&mut self, position: usize) {
        (self.base, self.block.len, self.stop) = (0, 0, 0);
        self.floor = position + WARM_UP;
    }

    /// Notes that the input before `position` has changed.
    #[cfg(feature = "std")]
    pub fn forget_before(&mut self, position: usize) {
        self.floor = self.floor.max(position);
    }

    #[inline(always)]
    pub fn pause(&mut self) {
        self.stop = 0;
    }

    /// Takes the next token if its action is below `bound`, and sets `condition` to its own.
    #[inline(always)]
    pub fn pop<const N: usize>(
        &mut self,
        lanes: &LaneTable<N>,
        bound: usize,
        condition: &mut usize,
    ) -> Option<(usize, (usize, usize))> {
        if self.next >= self.stop {
            return None;
        }
        let token = self.block.token(self.next)?;
        let action = usize::from(lanes.action(token.state));
        if action >= bound {
            return None;
        }
        if lanes.has_conditions {
            if *condition != self.expected {
                return None;
            }
            (*condition, self.expected) =
                (lanes.condition(token.state), lanes.prediction(token.state));
        }
        self.next += 1;
        Some((action, (self.base + token.start, self.base + token.end)))
    }

    /// Closes the cache. If it was still right, gives the position and condition of the token
    /// that could not be taken.
    #[inline]
    pub fn leave<const N: usize>(
        &mut self,
        lanes: &LaneTable<N>,
        condition: usize,
    ) -> Option<(usize, usize)> {
        let was_open = core::mem::take(&mut self.stop) != 0;
        (was_open && condition == self.expected).then(|| self.place_of(lanes, self.next))
    }

    /// Looks for the match at `position`, from start state number `entry`. `rest` is the input
    /// from there on, and is not empty.
    pub fn enter<const N: usize>(
        &mut self,
        lanes: &LaneTable<N>,
        rest: &[u8],
        position: usize,
        entry: usize,
    ) -> Entry {
        // Blocks never overlap, so no byte is matched twice however the cursor jumps about.
        if position < self.floor.max(self.base) {
            return Entry::Closed {
                until: self.floor.max(self.base),
            };
        }
        let start = lanes.starts.get(entry) as u16;
        if position >= self.base + self.block.len
            && let Some(refusal) = self.refill(lanes, rest, position, start)
        {
            return refusal;
        }
        let offset = position - self.base;
        self.entries += 1;
        if self.entries > 16 + offset / 48 {
            return self.give_up(self.base + self.block.len);
        }
        if self.block.state_after(offset) != lanes.step(start, rest[0]) {
            return Entry::Closed { until: position };
        }
        self.next = self.block.first_from(offset, self.next);
        let token = self
            .block
            .token(self.next)
            .filter(|_| self.next < self.block.last);
        if token.is_none_or(|token| lanes.action(token.state) == UNDECIDED) {
            let (position, condition) = self.place_of(lanes, self.next);
            return Entry::Stop(position, condition);
        }
        (self.stop, self.expected) = (self.block.last, entry / 2);
        Entry::Open
    }

    /// Matches a new block, or says why not.
    fn refill<const N: usize>(
        &mut self,
        lanes: &LaneTable<N>,
        rest: &[u8],
        position: usize,
        start: u16,
    ) -> Option<Entry> {
        let is_proven = self.block.len > 0;
        if is_proven && !lanes.insist {
            self.credit = MOST_CREDIT.min(self.credit + gain(lanes, &self.block));
            if self.credit < 0 {
                return Some(self.give_up(position));
            }
        }
        let least = if lanes.insist || self.block.has_buffers() {
            SMALL / 2
        } else {
            WORTH_STARTING
        };
        if rest.len() < least {
            return Some(Entry::Closed {
                until: position + rest.len(),
            });
        }
        if self.block.len > SMALL {
            self.rest = FIRST_REST;
        }
        // A block may start in a comment, but most of its lanes start where most tokens are.
        if let Some(token) = self
            .block
            .token(self.block.last / 2)
            .filter(|_| self.block.last > 0)
        {
            self.guess = lanes.condition(token.state);
        }
        let guess = lanes.starts.get(2 * self.guess) as u16;
        let most = if is_proven && rest.len() > LARGE * 3 / 4 {
            LARGE
        } else {
            SMALL
        };
        self.block.fill(lanes, rest, most, [start, guess]);
        (self.base, self.entries, self.next) = (position, 0, 0);
        None
    }

    fn give_up(&mut self, position: usize) -> Entry {
        (self.floor, self.block.len, self.credit) = (position + self.rest, 0, 0);
        self.rest = LONGEST_REST.min(2 * self.rest);
        Entry::Closed { until: self.floor }
    }

    fn place_of<const N: usize>(&self, lanes: &LaneTable<N>, token: usize) -> (usize, usize) {
        let offset = self.block.token(token).map_or(0, |token| token.start);
        (
            self.base + offset,
            lanes.condition(self.block.state_after(offset)),
        )
    }
}
