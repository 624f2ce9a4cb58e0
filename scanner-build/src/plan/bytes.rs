//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: Self = Self([0; 2]);
    pub const ALL: Self = Self([u128::MAX; 2]);
    /// The bytes past ASCII.
    pub const HIGH: Self = Self([0, u128::MAX]);

    pub fn of(mut holds: impl FnMut(u8) -> bool) -> Self {
        let mut set = Self::EMPTY;
        let mut byte = 0;
        while byte < 256 {
            set.0[byte / 128] |= (holds(byte as u8) as u128) << (byte % 128);
            byte += 1;
        }
        set
    }

    pub fn has(self, byte: u8) -> bool {
        self.0[byte as usize / 128] >> (byte % 128) & 1 == 1
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 128] |= 1 << (byte % 128);
    }

    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn covers(self, other: Self) -> bool {
        self | other == self
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = usize::from(self.0[0] == 0);
            let bits = &mut self.0[half];
            let byte = (*bits != 0).then(|| 128 * half as u8 + bits.trailing_zeros() as u8)?;
            *bits &= *bits - 1;
            Some(byte)
        })
    }

    /// Its inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
