//! The lane back end: a block of input is matched ahead of time, with almost no branches.
//!
//! A *lane state* is a state of the automaton together with a start condition. Its table never
//! stops: where a token ends, the move is that of the next token's first byte, to a state that is
//! marked as *first*. So `if x` runs through `[i] if [␣] [x]`, and the marked states show where
//! tokens start, while the state before each mark tells which action the last token has.
//!
//! Where the automaton would have to back up, the table goes on as if a token had ended, and that
//! token has no action. The cursor then matches for itself until it stands on a mark again. The
//! same happens when an action changes the condition in a way that the table did not predict.

mod block;
mod cache;
mod payoff;

pub(crate) use cache::{Cache, Entry};

pub use crate::simd::LaneLayout;
use crate::table::Cells;

/// Input is matched token by token up to here, so that a short one allocates nothing.
pub(crate) const WARM_UP: usize = 1024;

/// The action of a token that the table cannot decide.
const UNDECIDED: u16 = u16::MAX;

/// The table of lane states. A state is the index of its row in `cells`, divided by `N`, so that a
/// step is one addition and one load.
pub struct LaneTable<const N: usize> {
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// How many classes there are.
    pub moves: usize,
    /// Each row has the move on every class, and then the action of a token that ends there.
    pub cells: &'static [[u8; 2]],
    /// The actions below this only return a constant.
    pub constants: usize,
    /// Whether rows go on with their condition, and the one that their action should leave.
    pub has_conditions: bool,
    /// The states to start from, numbered as the automaton's start states are.
    pub starts: Cells,
    /// Which states are marked, and which end tokens that have something to do.
    pub layout: LaneLayout,
    /// Whether to use lanes even on input where direct code should be faster.
    pub insist: bool,
}

impl<const N: usize> LaneTable<N> {
    #[inline(always)]
    fn step(&self, state: u16, byte: u8) -> u16 {
        self.cell(state, self.classes[usize::from(byte)].into())
    }

    #[inline(always)]
    fn action(&self, state: u16) -> u16 {
        self.cell(state, self.moves)
    }

    #[inline(always)]
    fn condition(&self, state: u16) -> usize {
        match self.has_conditions {
            true => self.cell(state, self.moves + 1).into(),
            false => 0,
        }
    }

    #[inline(always)]
    fn prediction(&self, state: u16) -> usize {
        self.cell(state, self.moves + 2).into()
    }

    #[inline(always)]
    fn cell(&self, state: u16, column: usize) -> u16 {
        u16::from_le_bytes(self.cells[usize::from(state) * N + column])
    }
}
