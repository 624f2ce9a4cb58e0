//! What a piece of input is, told from its first byte and the byte after it.
//!
//! The `marks` module says what pieces are. `;` is a token whatever follows, `=` is one unless `=`
//! follows, and a digit may start something that only the automaton can measure.

use super::keywords::{KeywordHash, Keywords};
use super::moves::pair_for;
use crate::simd::BLOCK;

/// The bytes that pieces lie in, and enough after them to read a key from any.
pub(crate) type Block = [u8; BLOCK + KeywordHash::WIDTH];

/// The shortcuts of a start condition.
pub struct Shortcuts<const SLOTS: usize> {
    /// For each byte, a [`First`] in four bytes.
    pub first: &'static [u8; 1024],
    /// For each byte, in two bytes, the [`First::kind`]s of piece that it may lengthen.
    pub after: &'static [u8; 512],
    /// The words that have another action than their first byte says. Every piece is looked up, as
    /// that costs less than a branch.
    pub keywords: Option<Keywords<SLOTS>>,
}

/// What is known of the pieces that start with some byte.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct First {
    /// One bit, or none if no byte can lengthen such a piece.
    pub kind: u16,
    /// Its action, if it is a whole match and no keyword.
    pub action: u16,
}

impl First {
    /// Its part of [`Shortcuts::first`].
    pub fn bytes(self) -> [u8; 4] {
        (u32::from(self.action) << 16 | u32::from(self.kind)).to_le_bytes()
    }
}

impl<const SLOTS: usize> Shortcuts<SLOTS> {
    /// The action of the piece `block[first..=last]`, if it is sure to be the longest match.
    #[inline(always)]
    pub(crate) fn action(&self, block: &Block, first: usize, last: usize) -> Option<usize> {
        let known = pair_for(self.first, block[first]);
        let after = self.after.as_chunks().0[usize::from(block[last + 1])];
        if known as u16 & u16::from_le_bytes(after) != 0 {
            return None;
        }
        let action = known >> 16;
        match &self.keywords {
            Some(keywords) => {
                let word = block[first..].first_chunk()?;
                keywords.action(keywords.find_start(word, (last - first) % BLOCK + 1, action))
            }
            None => Some(action as usize),
        }
    }
}
