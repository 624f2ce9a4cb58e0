//! The block as a cache of matches: taking from it, finding the way back in, and giving it up.

use super::block::{Block, LARGE, SMALL, Token};
use super::{LaneTable, WARM_UP, cell};

const CLOSED: usize = usize::MAX;

/// After a block that did not pay, lanes rest for this many bytes, and four times as long after
/// each further one.
const FIRST_REST: usize = 8 * SMALL;
const LONGEST_REST: usize = 1 << 20;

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
    /// The token to take next, or [`CLOSED`].
    next: usize,
    /// The condition that the next token was matched for, before any skipped `BEGIN`.
    expected: usize,
    /// No match that starts before this position comes from a block.
    floor: usize,
    /// How often this block has had to be entered.
    entries: usize,
    rest: usize,
}

impl Cache {
    #[inline]
    pub fn new(position: usize) -> Self {
        Self {
            block: Block::default(),
            base: 0,
            next: CLOSED,
            expected: 0,
            floor: position + WARM_UP,
            entries: 0,
            rest: FIRST_REST,
        }
    }

    /// Forgets the block, for other input that starts at `position`.
    pub fn restart(&mut self, position: usize) {
        (self.base, self.block.len, self.next) = (0, 0, CLOSED);
        self.floor = position + WARM_UP;
    }

    /// Notes that the input before `position` has changed.
    #[cfg(feature = "std")]
    pub fn forget_before(&mut self, position: usize) {
        self.floor = self.floor.max(position);
    }

    #[inline(always)]
    pub fn pause(&mut self) {
        self.next = CLOSED;
    }

    /// Takes the next token if its action is below `bound`, and sets `condition` to its own.
    #[inline(always)]
    pub fn pop<const N: usize>(
        &mut self,
        lanes: &LaneTable<N>,
        bound: usize,
        condition: &mut usize,
    ) -> Option<(usize, (usize, usize))> {
        let token = Token(*self.block.tokens.get(self.next)?);
        let action = usize::from(cell(lanes.actions, token.state()));
        if action >= bound {
            return None;
        }
        if let Some([own, after]) = lanes.conditions {
            if *condition != self.expected {
                return None;
            }
            *condition = cell(own, token.state()).into();
            self.expected = cell(after, token.state()).into();
        }
        self.next += 1;
        Some((action, (self.base + token.start(), self.base + token.end())))
    }

    /// Closes the cache. If it was still right, gives the position and condition of the token
    /// that could not be taken.
    #[inline]
    pub fn leave<const N: usize>(
        &mut self,
        lanes: &LaneTable<N>,
        condition: usize,
    ) -> Option<(usize, usize)> {
        let next = core::mem::replace(&mut self.next, CLOSED);
        (next != CLOSED && condition == self.expected).then(|| self.place_of(lanes, next))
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
        if position >= self.base + self.block.len {
            let is_proven = self.block.len > 0;
            if is_proven && !lanes.insist && !self.has_paid() {
                return self.give_up(position);
            }
            let len = match rest.len() {
                LARGE.. if is_proven => LARGE,
                SMALL.. => SMALL,
                left => {
                    return Entry::Closed {
                        until: position + left,
                    };
                }
            };
            if self.block.len == LARGE {
                self.rest = FIRST_REST;
            }
            self.block.fill(lanes, &rest[..len], start);
            (self.base, self.entries) = (position, 0);
        }
        let offset = position - self.base;
        self.entries += 1;
        if self.entries > 16 + offset / 48 {
            return self.give_up(self.base + self.block.len);
        }
        if self.block.states[offset + 1] != cell(lanes.columns[usize::from(rest[0])], start) {
            return Entry::Closed { until: position };
        }
        let tokens = &self.block.tokens[..self.block.last];
        let next = tokens.partition_point(|&token| Token(token).start() < offset);
        if cell(lanes.actions, Token(self.block.tokens[next]).state()) == u16::MAX {
            let (position, condition) = self.place_of(lanes, next);
            return Entry::Stop(position, condition);
        }
        (self.next, self.expected) = (next, entry / 2);
        Entry::Open
    }

    /// Whether direct code would have been slower on the last block.
    fn has_paid(&self) -> bool {
        self.block.matches * 16 > self.block.len && self.block.repaired * 2 < self.block.len
    }

    fn give_up(&mut self, position: usize) -> Entry {
        (self.floor, self.block.len) = (position + self.rest, 0);
        self.rest = LONGEST_REST.min(4 * self.rest);
        Entry::Closed { until: self.floor }
    }

    fn place_of<const N: usize>(&self, lanes: &LaneTable<N>, token: usize) -> (usize, usize) {
        let offset = Token(self.block.tokens[token]).start();
        let first = self.block.states[offset + 1];
        (
            self.base + offset,
            lanes
                .conditions
                .map_or(0, |[own, _]| cell(own, first).into()),
        )
    }
}
