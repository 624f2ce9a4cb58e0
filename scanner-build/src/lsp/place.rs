//! Places as a client counts them: lines from 0, and columns in the units that were agreed on.

use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Location {
    pub uri: String,
    pub range: Range,
}

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    /// The client's first choice. Every client knows UTF-16.
    pub fn among(offered: &Value) -> Self {
        let known = |name: &Value| {
            [Self::Utf8, Self::Utf16, Self::Utf32]
                .into_iter()
                .find(|own| name == own.name())
        };
        offered
            .as_array()
            .into_iter()
            .flatten()
            .find_map(known)
            .unwrap_or(Self::Utf16)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    pub fn len(self, text: &str) -> usize {
        text.chars().map(|c| self.width(c)).sum()
    }

    /// The offset of a column of `line`. One past the end is the end.
    pub fn offset(self, line: &str, column: usize) -> usize {
        let mut passed = 0;
        let is_past = |&(_, c): &(usize, char)| {
            passed += self.width(c);
            passed > column
        };
        line.char_indices()
            .find(is_past)
            .map_or(line.len(), |(at, _)| at)
    }

    /// The offset of `position` in a text with any line ends.
    pub fn offset_in(self, text: &str, position: Position) -> usize {
        let mut start = 0;
        for _ in 0..position.line {
            let Some(len) = text[start..].find(['\n', '\r']) else {
                return text.len();
            };
            start += len + 1 + usize::from(text[start + len..].starts_with("\r\n"));
        }
        let line = text[start..].split(['\n', '\r']).next().unwrap_or("");
        start + self.offset(line, position.character)
    }

    fn width(self, c: char) -> usize {
        match self {
            Self::Utf8 => c.len_utf8(),
            Self::Utf16 => c.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}
