//! What a pattern counts as one unit of input: a byte, or a character.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::regex::{Node, Regex};

/// A set of units. A byte is held as the character with its number.
pub type Units = ClassUnicode;

/// Text comes first: all text is bytes too, so the greater of two alphabets covers both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Alphabet {
    Text,
    Bytes,
}

impl Alphabet {
    pub fn new(bytes: bool) -> Self {
        if bytes { Self::Bytes } else { Self::Text }
    }

    pub fn all(self) -> Units {
        match self {
            Self::Text => units([('\0', char::MAX)]),
            Self::Bytes => units([('\0', '\u{FF}')]),
        }
    }

    /// The expression for any one of `units`.
    pub fn regex(self, units: &Units) -> Regex {
        let ranges = units.iter().map(|range| (range.start(), range.end()));
        Regex::new(match self {
            Self::Text => Node::Chars(ranges.collect()),
            Self::Bytes => Node::Bytes(ranges.map(|(lo, hi)| (lo as u8, hi as u8)).collect()),
        })
    }

    /// The units that `regex` matches, if it is plainly one unit.
    pub fn units_of(self, regex: &Regex) -> Option<Units> {
        let byte = |&(lo, hi): &(u8, u8)| (char::from(lo), char::from(hi));
        match (self, regex.node()) {
            (Self::Text, Node::Chars(ranges)) => Some(units(ranges.iter().copied())),
            (Self::Bytes, Node::Bytes(ranges)) => Some(units(ranges.iter().map(byte))),
            (_, Node::Literal(bytes)) if bytes.len() == 1 => {
                Some(units([byte(&(bytes[0], bytes[0]))]))
            }
            _ => None,
        }
    }

    /// The number of bytes in a unit that begins with `first`.
    pub fn width(self, first: u8) -> usize {
        match self {
            Self::Text => (first.leading_ones() as usize).max(1),
            Self::Bytes => 1,
        }
    }
}

pub fn units(ranges: impl IntoIterator<Item = (char, char)>) -> Units {
    let range = |(lo, hi)| ClassUnicodeRange::new(lo, hi);
    Units::new(ranges.into_iter().map(range))
}

pub fn without(all: &Units, others: &Units) -> Units {
    let mut rest = all.clone();
    rest.difference(others);
    rest
}
