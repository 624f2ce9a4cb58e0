//! The ways into an automaton.

/// What picks the start state of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Entry {
    /// The number of the start condition.
    pub condition: usize,
    /// Whether `^` rules apply.
    pub at_bol: bool,
}

impl Entry {
    /// The entries of `condition`: within a line, and at the start of one.
    pub fn both(condition: usize) -> [Self; 2] {
        [false, true].map(|at_bol| Self { condition, at_bol })
    }

    /// The entries of so many conditions, in the order of their indices.
    pub fn all(conditions: usize) -> impl Iterator<Item = Self> {
        (0..conditions).flat_map(Self::both)
    }

    /// The entry with this [`index`](Self::index).
    pub fn at(index: usize) -> Self {
        Self::both(index / 2)[index % 2]
    }

    /// Its place in a list of start states.
    #[inline(always)]
    pub fn index(self) -> usize {
        2 * self.condition + usize::from(self.at_bol)
    }
}
