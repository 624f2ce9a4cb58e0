//! Trailing context: where `r` ends in a match of `r/s`.

use alloc::vec;

use crate::hooks::count_steps;
use crate::simd::skip_last;
use crate::table::Table;

/// How to find the end of the head.
pub enum Split {
    /// The head has this many bytes.
    Head(usize),
    /// The tail has this many bytes. A rule without trailing context is `Tail(0)`.
    Tail(usize),
    /// The head is made of bytes in these inclusive ranges, and no tail starts with one.
    Run(&'static [(u8, u8)]),
    /// Both vary. The table's first start matches the head, and its second the tail backwards.
    Search(&'static Table),
}

impl Split {
    /// The length of the longest head of `text` whose rest is a tail.
    #[inline]
    pub fn head_len(&self, text: &[u8]) -> usize {
        match *self {
            Self::Head(len) => len,
            Self::Tail(len) => text.len() - len,
            Self::Run(ranges) => skip_last(text, 0, ranges, true),
            Self::Search(table) => search(table, text),
        }
    }
}

/// Marks each place where a head ends, then walks back to the first mark where a tail starts.
fn search(table: &Table, text: &[u8]) -> usize {
    count_steps(2 * text.len());
    let mut short = [0u64; 4];
    let mut long = vec![];
    let marks = match text.len() / 64 + 1 {
        ..=4 => &mut short[..],
        words => {
            long.resize(words, 0);
            &mut long[..]
        }
    };
    let mut state = table.starts.get(0);
    let mut len = 0;
    while len < text.len() {
        (state, len) = table.step(state, text, len);
        marks[len / 64] |= u64::from(table.accepts(state)) << (len % 64);
    }
    state = table.starts.get(1);
    while len > 0 && !(table.accepts(state) && marks[len / 64] >> (len % 64) & 1 == 1) {
        (state, len) = table.step_back(state, text, len);
    }
    len
}
