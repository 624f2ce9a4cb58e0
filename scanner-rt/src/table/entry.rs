//! The ways into an automaton.

/// What picks the start state of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Entry {
    /// The number of the start condition.
    pub condition: usize,
    /// Whether `^` rules apply.
    pub at_bol: bool,
    /// Whether `<<BOF>>` rules apply, and with them those with `^`.
    pub at_bof: bool,
}

impl Entry {
    /// The entries of `condition`: within a line, at the start of one, and at that of the input.
    pub fn of(condition: usize) -> [Self; 3] {
        [(false, false), (true, false), (true, true)].map(|(at_bol, at_bof)| Self {
            condition,
            at_bol,
            at_bof,
        })
    }

    /// The first two of those, which are all that the fast path meets.
    pub fn both(condition: usize) -> [Self; 2] {
        let [within, at_bol, _] = Self::of(condition);
        [within, at_bol]
    }

    /// The entries of so many conditions, in the order of their indices.
    pub fn all(conditions: usize) -> impl Iterator<Item = Self> {
        (0..conditions).flat_map(Self::of)
    }

    /// The entry with this [`index`](Self::index).
    pub fn at(index: usize) -> Self {
        Self::of(index / 3)[index % 3]
    }

    /// Its place in a list of start states.
    #[inline(always)]
    pub fn index(self) -> usize {
        3 * self.condition + if self.at_bof { 2 } else { self.at_bol.into() }
    }
}
