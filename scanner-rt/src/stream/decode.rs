//! How bytes from a reader become a window of `str` or `[u8]`.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::text::Text;

/// Text that can be read piece by piece into a buffer.
pub trait Streamed: Text<Owned: Into<Vec<u8>>> {
    /// One newline.
    const NEWLINE: &'static Self;

    /// The text that `raw` starts with, and the length of an invalid sequence that follows it.
    /// The start of a character is invalid only if the input `has_ended`.
    fn decode(raw: &[u8], has_ended: bool) -> (&Self, usize);

    /// One unit of `len` bytes, up to 3, to take the place of others.
    fn stand_in(len: usize) -> &'static Self;

    /// `unit` as text.
    fn encode(unit: Self::Unit, buffer: &mut [u8; 4]) -> &Self;

    /// `len` blanks.
    fn blanks(len: usize) -> Self::Owned;

    /// `bytes` as a buffer in the same memory, if they are all whole units.
    fn from_bytes(bytes: Vec<u8>) -> Result<Self::Owned, Vec<u8>>;

    /// Adds `text` to `buffer`.
    fn append(buffer: &mut Self::Owned, text: &Self);

    /// Puts `text` in place of `range`. Nothing moves if they have one length.
    fn replace(buffer: &mut Self::Owned, range: Range<usize>, text: &Self);
}

impl Streamed for str {
    const NEWLINE: &'static str = "\n";

    fn decode(raw: &[u8], has_ended: bool) -> (&str, usize) {
        // Most reads that end inside a character are caught here, and so are checked only once.
        let unfinished = |back: &usize| match raw.len().checked_sub(*back) {
            Some(lead) => raw[lead].leading_ones() as usize > *back,
            None => false,
        };
        let whole = raw.len() - (1..4).find(unfinished).unwrap_or(0);
        match str::from_utf8(&raw[..whole]) {
            Ok(text) if !text.is_empty() => return (text, 0),
            _ => {}
        }
        let Some(chunk) = raw.utf8_chunks().next() else {
            return ("", 0);
        };
        let rest = &raw[chunk.valid().len()..];
        let may_go_on = str::from_utf8(rest).is_err_and(|error| error.error_len().is_none());
        let is_last = rest.len() == chunk.invalid().len();
        (
            chunk.valid(),
            if is_last && may_go_on && !has_ended {
                0
            } else {
                chunk.invalid().len()
            },
        )
    }

    fn stand_in(len: usize) -> &'static str {
        ["", "?", "\u{BF}", "\u{FFFD}"][len]
    }

    #[inline]
    fn encode(unit: char, buffer: &mut [u8; 4]) -> &str {
        unit.encode_utf8(buffer)
    }

    fn blanks(len: usize) -> String {
        " ".repeat(len)
    }

    fn from_bytes(bytes: Vec<u8>) -> Result<String, Vec<u8>> {
        String::from_utf8(bytes).map_err(|error| error.into_bytes())
    }

    #[inline]
    fn append(buffer: &mut String, text: &str) {
        buffer.push_str(text);
    }

    fn replace(buffer: &mut String, range: Range<usize>, text: &str) {
        buffer.replace_range(range, text);
    }
}

impl Streamed for [u8] {
    const NEWLINE: &'static [u8] = b"\n";

    fn decode(raw: &[u8], _has_ended: bool) -> (&[u8], usize) {
        (raw, 0)
    }

    fn stand_in(len: usize) -> &'static [u8] {
        &b"???"[..len]
    }

    #[inline]
    fn encode(unit: u8, buffer: &mut [u8; 4]) -> &[u8] {
        buffer[0] = unit;
        &buffer[..1]
    }

    fn blanks(len: usize) -> Vec<u8> {
        alloc::vec![b' '; len]
    }

    fn from_bytes(bytes: Vec<u8>) -> Result<Vec<u8>, Vec<u8>> {
        Ok(bytes)
    }

    #[inline]
    fn append(buffer: &mut Vec<u8>, text: &[u8]) {
        buffer.extend_from_slice(text);
    }

    fn replace(buffer: &mut Vec<u8>, range: Range<usize>, text: &[u8]) {
        buffer.splice(range, text.iter().copied());
    }
}
