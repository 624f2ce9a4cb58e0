//! Characters past ASCII, sorted into the few kinds that a spec tells apart.
//!
//! The automaton reads such a character as one *symbol*, from 0x80 up. So a class such as `\p{L}`
//! costs it one move wherever it is used, and the shape of the class is stored once, here.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// Each level of the tree takes six bits of a character.
const FAN: u32 = 64;

/// The symbol of each character, as a tree whose equal parts are shared.
///
/// All three levels are empty if there is only one symbol.
pub struct Chars {
    /// For each 4,096 characters, two bytes: the number of their row in `blocks`.
    pub pages: &'static [u8],
    /// For each 64 characters, two bytes: the number of their row in `symbols`.
    pub blocks: &'static [u8],
    /// A byte for each character.
    pub symbols: &'static [u8],
}

impl Chars {
    /// The first symbol.
    pub const FIRST: u8 = 0x80;

    /// The symbol and the length of the character past ASCII that starts at `at` in some UTF-8.
    #[inline]
    pub fn symbol(&self, bytes: &[u8], at: usize) -> (u8, usize) {
        let len = bytes[at].leading_ones() as usize;
        if self.pages.is_empty() {
            return (Self::FIRST, len);
        }
        let low = |byte: u8| usize::from(byte & 0x3F);
        let [page, block, last] = match bytes[at..at + len] {
            [a, b] => [0, low(a), low(b)],
            [a, b, c] => [low(a) & 0xF, low(b), low(c)],
            [a, b, c, d] => [(low(a) & 7) << 6 | low(b), low(c), low(d)],
            _ => [0; 3],
        };
        let row = |level: &[u8], index: usize| {
            FAN as usize * usize::from(u16::from_le_bytes(level.as_chunks().0[index]))
        };
        let block = row(self.blocks, row(self.pages, page) + block);
        (self.symbols[block + last], len)
    }

    /// The three levels for `runs`: the first code point of each, in order from 0, and its symbol.
    pub fn encode(runs: &[(u32, u8)]) -> [Vec<u8>; 3] {
        if runs.iter().all(|run| run.1 == Self::FIRST) {
            return Default::default();
        }
        let run_at = |point: u32| runs.partition_point(|run| run.0 <= point) - 1;
        let mut blocks = Rows::default();
        let mut symbols = Rows::default();
        // Most rows lie within one run, and then one look is enough.
        let row_of = |from: u32, step: u32, cell: &mut dyn FnMut(u32) -> Vec<u8>| {
            if run_at(from) == run_at(from + FAN * step - 1) {
                return cell(from).repeat(FAN as usize);
            }
            (0..FAN).flat_map(|at| cell(from + at * step)).collect()
        };
        let mut symbol = |point| [runs[run_at(point)].1].into();
        let mut block = |from| symbols.number(row_of(from, 1, &mut symbol));
        let starts = (0..=u32::from(char::MAX)).step_by((FAN * FAN) as usize);
        let pages = starts.flat_map(|from| blocks.number(row_of(from, FAN, &mut block)));
        [pages.collect(), blocks.bytes, symbols.bytes]
    }
}

/// One level, with each distinct row once.
#[derive(Default)]
struct Rows {
    bytes: Vec<u8>,
    numbers: BTreeMap<Vec<u8>, u16>,
}

impl Rows {
    fn number(&mut self, row: Vec<u8>) -> Vec<u8> {
        let next = self.numbers.len() as u16;
        let number = self.numbers.entry(row).or_insert_with_key(|row| {
            self.bytes.extend(row);
            next
        });
        number.to_le_bytes().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_has_the_symbol_of_its_run() {
        let starts = [
            0, 0x81, 0x7FF, 0x800, 0x1000, 0x1041, 0xE000, 0x1_0000, 0x10_FFFF,
        ];
        let runs: Vec<_> = starts.into_iter().zip(Chars::FIRST..).collect();
        let [pages, blocks, symbols] = Chars::encode(&runs).map(|level| &*level.leak());
        let chars = Chars {
            pages,
            blocks,
            symbols,
        };
        for c in '\u{80}'..=char::MAX {
            let run = runs.iter().rfind(|run| run.0 <= c.into()).unwrap();
            let found = chars.symbol(c.encode_utf8(&mut [0; 4]).as_bytes(), 0);
            assert_eq!(found, (run.1, c.len_utf8()), "{c:?}");
        }
    }
}
