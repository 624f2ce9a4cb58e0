//! Where the next few matches most likely start and end, found 64 bytes at a time.
//!
//! A matcher that reads byte by byte cannot start on a token before it has found the end of the
//! last one, and mispredicts that end. A *survey* instead cuts a block into *pieces* by two sets of
//! bytes: each run of word bytes is a piece, as is each run of blanks, and each other byte.
//!
//! ```text
//! input    if (x1 <= 20)
//! starts   1..11..11.1.1      blanks that only get skipped start nothing
//! ends     .111.11111.11
//! ```
//!
//! Taking the next piece is then a few operations on bits, which wait for no load.
//!
//! A piece is only a guess. [`Shortcuts`](crate::table::Shortcuts) confirm it or leave it to the
//! automaton, as they do with `<`, and the marks are then picked up again where that match ends.
//! So all that a survey must get right is this: a piece that starts with a byte of a set is the
//! whole rest of that run, and what lies between pieces is blanks.

use crate::hooks::count_steps;
use crate::simd::{self, BLOCK, BlockWork, ByteSets, Masks};
use crate::table::Block;
use crate::text::starts_line;

/// The bit for the last byte of a block.
const LAST: u64 = 1 << (BLOCK - 1);

/// How the input is cut in some start conditions.
pub struct Survey(ByteSets);

/// What becomes of a run of blanks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Blanks {
    /// It is a piece.
    Kept,
    /// It is passed over: all its matches have an empty action.
    Skipped,
    /// It is passed over, unless it starts the input or follows `\n`, where a `^` rule may want it.
    SkippedWithinLines,
}

impl Survey {
    /// The bit for a word byte in the argument of [`Survey::new`].
    pub const WORD: u8 = 1;
    /// The bit for a blank.
    pub const BLANK: u8 = 2;

    /// The survey by these `kinds` of byte. It must always be used with the same [`Blanks`].
    pub const fn new(kinds: &[u8; 256]) -> Self {
        Self(ByteSets::new(kinds, [Self::WORD, Self::BLANK]))
    }
}

/// A surveyed block. Bit `n` of each mask is for the byte at `base + n`.
///
/// Every piece that starts at a bit of `solid` ends at a bit of `ends`, and `left` and `starts` are
/// parts of `solid`.
#[derive(Clone, Copy)]
pub(crate) struct Marks {
    /// The starts that are yet to be taken. While there are any, the first is the next match.
    left: u64,
    ends: u64,
    base: usize,
    starts: u64,
    /// The bytes that are not skipped, but for a last run that may go on in the next block.
    solid: u64,
    survey: Option<&'static Survey>,
    /// A copy, in which a piece can be read with no test of any index.
    block: Block,
}

/// The indices of a piece's first and last byte in a block at the index `base`.
pub(crate) struct Piece<'a> {
    pub block: &'a Block,
    pub base: usize,
    pub first: usize,
    pub last: usize,
}

impl Marks {
    /// How much input a survey needs.
    const REACH: usize = size_of::<Block>();

    pub const NONE: Self = Self {
        left: 0,
        ends: 0,
        base: 0,
        starts: 0,
        solid: 0,
        survey: None,
        block: [0; Self::REACH],
    };

    #[inline(always)]
    pub fn has_next(&self) -> bool {
        self.left != 0
    }

    /// The next piece, which must be there.
    #[inline(always)]
    pub fn take(&mut self) -> Piece<'_> {
        debug_assert!(self.left != 0 && self.left & !self.solid == 0);
        let first = self.left.trailing_zeros() as usize;
        let earlier = !self.left & self.left.wrapping_sub(1);
        self.left &= self.left.wrapping_sub(1);
        Piece {
            block: &self.block,
            base: self.base,
            first,
            last: (self.ends & !earlier).trailing_zeros() as usize,
        }
    }

    /// Notes that the next match is not at the next piece, or is in another condition.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.left = 0;
    }

    /// The same, without a branch.
    #[inline(always)]
    pub fn pause_if(&mut self, is_off: bool) {
        self.left = core::hint::select_unpredictable(is_off, 0, self.left);
    }

    /// Notes that the input may have changed.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.left = 0;
        self.survey = None;
    }

    /// Picks the marks up at the index `from`, if the block has a piece from there on.
    #[inline(always)]
    pub fn resume(&mut self, survey: &'static Survey, from: usize) -> bool {
        let offset = from.wrapping_sub(self.base);
        if offset < BLOCK && self.survey.is_some_and(|own| core::ptr::eq(own, survey)) {
            // The last match may have ended inside a run, as `12` does in `12px`.
            let here = 1u64 << offset;
            self.left = (self.starts | here & self.solid) & here.wrapping_neg();
        }
        self.has_next()
    }

    /// Surveys from the index `from` on. `BLANKS` is a [`Blanks`] as a number.
    ///
    /// There may be no piece even so: near the end of `bytes`, or where one run fills the block.
    #[inline(always)]
    pub fn survey<const BLANKS: u8>(&mut self, survey: &'static Survey, bytes: &[u8], from: usize) {
        if let Some(block) = simd::chunk_at::<{ Self::REACH }>(bytes, from) {
            count_steps(BLOCK);
            self.base = from;
            self.survey = Some(survey);
            let cut = Cut::<BLANKS> {
                marks: self,
                at_bol: BLANKS == Blanks::SkippedWithinLines as u8 && starts_line(bytes, from),
            };
            simd::classify(&survey.0, block, cut);
        }
    }
}

/// Turns the masks of a block into its marks.
struct Cut<'a, const BLANKS: u8> {
    marks: &'a mut Marks,
    at_bol: bool,
}

impl<const BLANKS: u8> BlockWork for Cut<'_, BLANKS> {
    #[inline(always)]
    fn run<const N: usize>(self, [words, blanks, newlines]: Masks, block: &[u8; N]) {
        let (runs, skipped) = if BLANKS == Blanks::Kept as u8 {
            (words | blanks, 0)
        } else if BLANKS == Blanks::Skipped as u8 {
            (words, blanks)
        } else {
            (words, blanks & !(newlines << 1 | u64::from(self.at_bol)))
        };
        let goes_on = (words & words >> 1 | blanks & blanks >> 1) & runs;
        // A run in the last byte may go on too. With that byte, it is the top bits that are set.
        let open = (goes_on | runs & LAST).leading_ones();
        let marks = self.marks;
        marks.solid = !skipped & u64::MAX.unbounded_shr(open);
        marks.starts = marks.solid & !(goes_on << 1);
        marks.left = marks.starts;
        marks.ends = !goes_on;
        marks.block.copy_from_slice(block);
    }
}

#[cfg(test)]
mod tests {
    use alloc::boxed::Box;
    use alloc::vec::Vec;

    use core::ops::Range;

    use super::*;
    use crate::simd::tests::noise;

    /// The piece at or after `at`, by looking at one byte after another.
    fn next_piece(bytes: &[u8], mut at: usize, blanks: Blanks) -> Option<Range<usize>> {
        let is_head = |at: usize| at == 0 || bytes[at - 1] == b'\n';
        while *bytes.get(at)? == b' '
            && (blanks == Blanks::Skipped || blanks == Blanks::SkippedWithinLines && !is_head(at))
        {
            at += 1;
        }
        let runs = bytes[at] == b'a' || bytes[at] == b' ' && blanks == Blanks::Kept;
        let more = (bytes[at + 1..].iter()).take_while(|&&byte| runs && byte == bytes[at]);
        Some(at..at + 1 + more.count())
    }

    #[test]
    fn pieces_are_as_a_plain_loop_finds_them_from_anywhere() {
        let mut kinds = [0; 256];
        kinds[usize::from(b'a')] = Survey::WORD;
        kinds[usize::from(b' ')] = Survey::BLANK;
        let survey: &Survey = Box::leak(Box::new(Survey::new(&kinds)));
        type Start = fn(&mut Marks, &'static Survey, &[u8], usize);
        let ways: [(Blanks, Start); 3] = [
            (Blanks::Kept, Marks::survey::<{ Blanks::Kept as u8 }>),
            (Blanks::Skipped, Marks::survey::<{ Blanks::Skipped as u8 }>),
            (
                Blanks::SkippedWithinLines,
                Marks::survey::<{ Blanks::SkippedWithinLines as u8 }>,
            ),
        ];
        for (blanks, start) in ways {
            for seed in 0..150 {
                let bytes = noise(
                    seed,
                    2 * seed as usize,
                    [b"a ;\n", b" a;\n"][seed as usize % 2],
                );
                let mut marks = Marks::NONE;
                for from in 0..bytes.len() {
                    marks.pause();
                    if !marks.resume(survey, from) {
                        start(&mut marks, survey, &bytes, from);
                    }
                    let expected = next_piece(&bytes, from, blanks);
                    let mut found = Vec::new();
                    while marks.has_next() {
                        let piece = marks.take();
                        found.push(piece.base + piece.first..piece.base + piece.last + 1);
                    }
                    // Only a run that reaches the block's end is left out.
                    let is_open = |piece: &Range<usize>| {
                        piece.end >= marks.base + BLOCK || piece.start + Marks::REACH > bytes.len()
                    };
                    let next = |last: &Range<usize>| next_piece(&bytes, last.end, blanks);
                    let mut expected = core::iter::successors(expected, next);
                    assert!(expected.by_ref().take(found.len()).eq(found));
                    assert!(expected.next().as_ref().is_none_or(is_open));
                }
            }
        }
    }
}
