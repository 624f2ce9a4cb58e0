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

pub(crate) use cache::{Cache, Entry};

pub use crate::simd::LaneLayout;
use crate::table::Cells;

/// Input is matched token by token up to here, so that a short one allocates nothing.
pub(crate) const WARM_UP: usize = 1024;

/// Two bytes for each of `N` states.
pub type Column<const N: usize> = [[u8; 2]; N];

/// The table of lane states. `N` is a power of two, so a mask keeps every index in range.
pub struct LaneTable<const N: usize> {
    /// For each byte, the move of each state.
    pub columns: &'static [&'static Column<N>; 256],
    /// The action of a token that ends in each state, or 0xFFFF. State `N - 1` has none.
    pub actions: &'static Column<N>,
    /// Each state's condition, and the one that its action should leave. None if there is only one.
    pub conditions: Option<[&'static Column<N>; 2]>,
    /// The states to start from, numbered as the automaton's start states are.
    pub starts: Cells,
    /// Which states are marked, and which end tokens that have something to do.
    pub layout: LaneLayout,
    /// Whether to use lanes even on input where direct code should be faster.
    pub insist: bool,
}

/// The `N` cells at index `from` of `cells`.
pub const fn column<const N: usize>(cells: &'static [u8], from: usize) -> &'static Column<N> {
    let rest = cells.as_chunks().0.split_at(from).1;
    rest.first_chunk().expect("the generator pads its tables")
}

/// Each byte's column, given one for each class, `stride` cells apart.
pub const fn columns<const N: usize>(
    cells: &'static [u8],
    classes: &[u8; 256],
    stride: usize,
) -> [&'static Column<N>; 256] {
    let mut columns = [column(cells, 0); 256];
    let mut byte = 0;
    while byte < 256 {
        columns[byte] = column(cells, classes[byte] as usize * stride);
        byte += 1;
    }
    columns
}

#[inline(always)]
fn cell<const N: usize>(column: &Column<N>, state: u16) -> u16 {
    u16::from_le_bytes(column[usize::from(state) % N])
}
