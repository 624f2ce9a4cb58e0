//! The two kinds of input, `str` and `[u8]`, behind one trait.

use alloc::borrow::ToOwned;
use core::ops::{Index, Range};

use crate::Error;
use crate::simd::count;

/// Input that is made of units: characters in `str`, bytes in `[u8]`.
pub trait Text: ToOwned + Index<Range<usize>, Output = Self> + 'static {
    /// A character or a byte.
    type Unit: Copy;

    /// The text as the automata read it.
    fn raw(&self) -> &[u8];

    /// Whether a unit starts, or the text ends, at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The part between two boundaries, or else nothing. It cannot panic, so it costs nothing where
    /// it is not used.
    fn try_part(&self, range: Range<usize>) -> &Self;

    /// The same for a range that is known to be right.
    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        debug_assert!(self.is_boundary(range.start) && self.is_boundary(range.end));
        self.try_part(range)
    }

    /// The unit that starts at `index`, and its length.
    fn unit_at(&self, index: usize) -> Option<(Self::Unit, usize)>;

    /// How many units start in `bytes`.
    fn count_units(bytes: &[u8]) -> usize;

    /// The error for a unit at the offset `at` that no rule matches.
    fn unmatched(unit: Self::Unit, at: usize) -> Error;

    /// The index at which `part` starts, if it is a slice of this very text.
    fn locate(&self, part: &Self) -> Option<usize> {
        let [whole, part] = [self.raw(), part.raw()];
        let index = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
        (index <= whole.len() && part.len() <= whole.len() - index).then_some(index)
    }

    /// The last boundary that is not after `index`.
    fn floor_boundary(&self, index: usize) -> usize {
        (0..=index).rfind(|&at| self.is_boundary(at)).unwrap_or(0)
    }
}

/// Whether `bytes` have a newline before `index`, or nothing.
#[inline(always)]
pub fn starts_line(bytes: &[u8], index: usize) -> bool {
    bytes
        .get(index.wrapping_sub(1))
        .is_none_or(|&byte| byte == b'\n')
}

impl Text for str {
    type Unit = char;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline(always)]
    fn try_part(&self, range: Range<usize>) -> &str {
        // Once these have passed, LLVM drops the tests in `get`, which take more branches.
        let starts_char = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        if range.start <= range.end
            && range.end < self.len()
            && starts_char(range.start)
            && starts_char(range.end)
        {
            return self.get(range).unwrap_or_default();
        }
        crate::hint::cold_path();
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn unit_at(&self, index: usize) -> Option<(char, usize)> {
        self.get(index..)?.chars().next().map(|c| (c, c.len_utf8()))
    }

    #[inline]
    fn count_units(bytes: &[u8]) -> usize {
        count(bytes, |byte| byte as i8 >= -0x40)
    }

    #[inline]
    fn unmatched(unit: char, at: usize) -> Error {
        Error::unmatched_char(unit, at)
    }
}

impl Text for [u8] {
    type Unit = u8;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }

    #[inline(always)]
    fn try_part(&self, range: Range<usize>) -> &[u8] {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn unit_at(&self, index: usize) -> Option<(u8, usize)> {
        self.get(index).map(|&byte| (byte, 1))
    }

    #[inline]
    fn count_units(bytes: &[u8]) -> usize {
        bytes.len()
    }

    #[inline]
    fn unmatched(unit: u8, at: usize) -> Error {
        Error::unmatched_byte(unit, at)
    }
}
