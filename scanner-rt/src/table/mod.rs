//! The automaton as a table, which every scanner has and which can answer every question.
//!
//! State 0 is dead. The first states have a cell for each byte class. In a large automaton the
//! rest are *patches*: "like that state, but for this class". A keyword's states are one patch
//! each on the identifier's row, and a word list's are patches on the dead state.

mod failures;
mod split;
mod walk;

pub(crate) use failures::Failures;
pub use split::Split;
pub(crate) use walk::Walk;

/// Little-endian numbers in a byte string, which costs rustc one token however long it is.
#[derive(Clone, Copy)]
pub enum Cells {
    /// Two bytes each.
    Narrow(&'static [u8]),
    /// Four bytes each.
    Wide(&'static [u8]),
}

impl Cells {
    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> usize {
        match self {
            Self::Narrow(bytes) => u16::from_le_bytes(bytes.as_chunks().0[index]).into(),
            Self::Wide(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }
}

/// A deterministic automaton.
pub struct Table {
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// How many states have full rows.
    pub dense: usize,
    /// The moves of those states, class by class.
    pub moves: Cells,
    /// For each later state: a class, the move on it, and the state that has the other moves.
    pub patches: Option<Cells>,
    /// For each state: 0, or its verdict. See [`Outcome`].
    pub verdicts: Cells,
    /// The start states: for each condition, one within a line and one at its start.
    pub starts: Cells,
}

/// A match that takes more than running an action.
///
/// With `n` actions, verdicts `1..=n` are those actions and later ones are outcomes.
pub struct Outcome {
    /// The action to run.
    pub action: usize,
    /// Where the match ends and its trailing context starts.
    pub split: Split,
    /// If the action can `REJECT`: the next verdict for the same text, or 0.
    pub rejected: Option<usize>,
}

impl Table {
    #[inline(always)]
    pub(crate) fn next(&self, mut state: usize, byte: u8) -> usize {
        let class = usize::from(self.classes[usize::from(byte)]);
        if let Some(patches) = self.patches {
            while let Some(patch) = state.checked_sub(self.dense) {
                if patches.get(3 * patch) == class {
                    return patches.get(3 * patch + 1);
                }
                state = patches.get(3 * patch + 2);
            }
        }
        self.moves.get(class * self.dense + state)
    }

    /// Whether any more input could change what `state` matches.
    pub(crate) fn can_grow(&self, state: usize) -> bool {
        (0..=255).any(|byte| self.next(state, byte) != 0)
    }

    /// The table back end's fast path: the verdict of the last state before the dead one, and
    /// where that is. It does not back up.
    #[inline(always)]
    pub fn walk(&self, bytes: &[u8], start: usize, entry: usize) -> (usize, usize) {
        let (mut state, mut end) = (self.starts.get(entry), start);
        while let Some(&byte) = bytes.get(end) {
            match self.next(state, byte) {
                0 => break,
                next => state = next,
            }
            end += 1;
        }
        (self.verdicts.get(state), end)
    }
}
