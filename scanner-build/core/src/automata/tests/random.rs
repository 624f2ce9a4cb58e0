//! Seeded random expressions over a tiny alphabet.

use crate::automata::regex::{Node, Regex};

pub const ALPHABET: [&[u8]; 4] = [b"a", b"b", b"A", "é".as_bytes()];

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// An expression that matches only UTF-8.
    pub fn regex(&mut self, depth: usize) -> Regex {
        let kind = self.below(if depth == 0 { 5 } else { 14 });
        let count = self.below(4);
        let mut part = || self.regex(depth - 1);
        Regex::new(match kind {
            0 | 1 => Node::Literal(
                (0..count)
                    .flat_map(|_| ALPHABET[self.below(4)])
                    .copied()
                    .collect(),
            ),
            2 => Node::Bytes(vec![(b'A', b'A'), (b'a', b'a')]),
            3 => Node::Chars(vec![('b', 'é')]),
            4 => Node::Chars(vec![('\0', '\t'), ('a', char::MAX)]),
            5..=7 => Node::Concat((0..count).map(|_| part()).collect()),
            8 | 9 => Node::Union((0..count).map(|_| part()).collect()),
            10 => Node::Intersection(part(), part()),
            11 => Node::Difference(part(), part()),
            _ => {
                let (body, min) = (part(), self.below(3) as u32);
                let max = (count < 2).then_some(min + 2 * count as u32);
                Node::Repeat { body, min, max }
            }
        })
    }
}
