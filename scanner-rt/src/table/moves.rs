//! The automaton as a table, which every scanner has and which can answer every question.
//!
//! State 0 is dead. The first states have a cell for each class. In a large automaton the rest
//! are *patches*: "like that state, but for this class". A keyword's states are one patch each on
//! the identifier's row, and a word list's are patches on the dead state.

use super::chars::Chars;
use super::entry::Entry;

/// Little-endian numbers.
#[derive(Clone, Copy)]
pub enum Cells {
    /// Two bytes each.
    Narrow(&'static [u8]),
    /// Four bytes each.
    Wide(&'static [u8]),
}

impl Cells {
    fn len(self) -> usize {
        match self {
            Self::Narrow(bytes) => bytes.len() / 2,
            Self::Wide(bytes) => bytes.len() / 4,
        }
    }

    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> usize {
        match self {
            Self::Narrow(bytes) => u16::from_le_bytes(bytes.as_chunks().0[index]).into(),
            Self::Wide(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }
}

/// The numbers for `byte` in a table that has two of two bytes for each, the second above the first.
#[inline(always)]
pub fn pair_for(table: &[u8; 1024], byte: u8) -> u32 {
    u32::from_le_bytes(table.as_chunks().0[usize::from(byte)])
}

/// A deterministic automaton.
pub struct Table {
    /// The class of each byte or symbol.
    pub classes: &'static [u8; 256],
    /// If this is there, the automaton reads a character past ASCII as one symbol.
    pub chars: Option<&'static Chars>,
    /// How many states have full rows.
    pub dense: usize,
    /// The moves of those states, each at [`Table::cell`].
    pub moves: Cells,
    /// A [`Patch`] for each later state.
    pub patches: Option<Cells>,
    /// The number of each state's [`Verdict`].
    pub verdicts: Cells,
    /// The same where the input ends there, if any pattern has `<<EOF>>`.
    pub end_verdicts: Option<Cells>,
    /// The start state of each [`Entry`].
    pub starts: Cells,
}

/// A state without a row.
#[derive(Clone, Copy)]
pub struct Patch {
    /// The one class for which it has a move.
    pub class: usize,
    /// That move.
    pub to: usize,
    /// The state that has its other moves.
    pub rest: usize,
}

impl Patch {
    /// Its part of [`Table::patches`].
    pub fn cells(self) -> [usize; 3] {
        [self.class, self.to, self.rest]
    }

    #[inline(always)]
    fn at(cells: Cells, index: usize) -> Self {
        Self {
            class: cells.get(3 * index),
            to: cells.get(3 * index + 1),
            rest: cells.get(3 * index + 2),
        }
    }
}

/// What to do when a match ends in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// No match ends here.
    None,
    /// Run this action.
    Action(usize),
    /// Follow this outcome, which cuts off trailing context or prepares for `REJECT`.
    Outcome(usize),
}

impl Verdict {
    /// Its number in a scanner with so many `actions`. That of [`Verdict::None`] is 0.
    pub fn number(self, actions: usize) -> usize {
        match self {
            Self::None => 0,
            Self::Action(action) => 1 + action,
            Self::Outcome(outcome) => 1 + actions + outcome,
        }
    }

    /// The verdict with that [`number`](Self::number).
    #[inline(always)]
    pub fn numbered(number: usize, actions: usize) -> Self {
        match number.checked_sub(1) {
            None => Self::None,
            Some(action) if action < actions => Self::Action(action),
            Some(later) => Self::Outcome(later - actions),
        }
    }
}

impl Table {
    /// Where `moves` has the move of one of so many `dense` states. The part that waits for the
    /// previous move is only an addition.
    #[inline(always)]
    pub fn cell(state: usize, class: usize, dense: usize) -> usize {
        class * dense + state
    }

    #[inline(always)]
    pub(crate) fn start(&self, entry: Entry) -> usize {
        self.starts.get(entry.index())
    }

    #[inline(always)]
    pub(crate) fn accepts(&self, state: usize) -> bool {
        self.verdicts.get(state) != 0
    }

    /// Reads the byte or character at `at`, and gives the next state and the index after it.
    #[inline(always)]
    pub(crate) fn step(&self, state: usize, bytes: &[u8], at: usize) -> (usize, usize) {
        let (symbol, len) = match (bytes[at], self.chars) {
            (Chars::FIRST.., Some(chars)) => chars.symbol(bytes, at),
            (byte, _) => (byte, 1),
        };
        (self.next(state, symbol), at + len)
    }

    /// Reads the byte or character before `at`, and gives the next state and its own index.
    pub(crate) fn step_back(&self, state: usize, bytes: &[u8], mut at: usize) -> (usize, usize) {
        at -= 1;
        while self.chars.is_some() && bytes[at].leading_ones() == 1 {
            at -= 1;
        }
        (self.step(state, bytes, at).0, at)
    }

    /// The action for all of `text`, from the first start, or else 0.
    pub fn action_for(&self, text: &[u8]) -> usize {
        let (mut state, mut at) = (self.starts.get(0), 0);
        while at < text.len() {
            (state, at) = self.step(state, text, at);
        }
        self.verdicts.get(state).saturating_sub(1)
    }

    pub(crate) fn end_verdict(&self, state: usize) -> usize {
        self.end_verdicts.map_or(0, |cells| cells.get(state))
    }

    /// Whether any more input, or its end, could change what `state` matches.
    pub(crate) fn can_grow(&self, state: usize) -> bool {
        let mut classes = 0..self.moves.len() / self.dense;
        self.end_verdict(state) != 0 || classes.any(|class| self.by_class(state, class) != 0)
    }

    #[inline(always)]
    fn next(&self, state: usize, symbol: u8) -> usize {
        self.by_class(state, self.classes[usize::from(symbol)].into())
    }

    #[inline(always)]
    fn by_class(&self, mut state: usize, class: usize) -> usize {
        if let Some(patches) = self.patches {
            while let Some(index) = state.checked_sub(self.dense) {
                let patch = Patch::at(patches, index);
                if patch.class == class {
                    return patch.to;
                }
                state = patch.rest;
            }
        }
        self.moves.get(Self::cell(state, class, self.dense))
    }
}
