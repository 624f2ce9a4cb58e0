//! How a state of direct code passes its run, and how it picks an edge.

use super::bytes::ByteSet;

/// A vector tests this many ranges in the time that a loop takes for a few bytes.
const MOST_RANGES: usize = 6;

/// A run of no more kinds of byte than this, such as blanks, often has none.
const FEW_BYTES: usize = 8;

/// With more edges than this, a state looks its byte up in a table.
pub(super) const MOST_TESTS: usize = 6;

/// So many branches are predicted better than one jump through a table, as JSON shows. More
/// gain nothing on real flex scanners.
pub(super) const MOST_LIKELY: usize = 5;

pub(crate) enum Run {
    /// With vectors, over these bytes. `peeks` if one byte is tested first.
    While { bytes: ByteSet, peeks: bool },
    /// The same for digits after digits, which are mostly in the vector at the start of the match.
    Again(ByteSet),
    /// With vectors, up to one of these bytes.
    Until(ByteSet),
    /// One byte at a time, by a table.
    Table(ByteSet),
}

pub(crate) enum Test {
    /// By comparisons.
    Patterns,
    /// By a table. Each of the `likely` first edges has a branch, and the rest share a jump.
    Table {
        likely: usize,
        /// For each byte, the action that an edge may ask for.
        actions: Vec<u16>,
    },
}

impl Run {
    /// The way to pass `bytes`, where the run before it in the match may have been of `earlier`.
    pub(super) fn of(bytes: ByteSet, earlier: ByteSet) -> Self {
        let [inside, outside] = [bytes, !bytes].map(ByteSet::ranges);
        if inside.len().min(outside.len()) > MOST_RANGES {
            Self::Table(bytes)
        } else if cost(&outside) < cost(&inside) {
            Self::Until(!bytes)
        } else if bytes == earlier && bytes.has(b'0') && !bytes.has(b'a') {
            Self::Again(bytes)
        } else {
            let peeks = bytes.len() <= FEW_BYTES;
            Self::While { bytes, peeks }
        }
    }
}

/// How often a step on `bytes` is taken, beside the others of its state, if `run` follows it.
///
/// The more printable bytes take a step, the more often. But text has many blanks, lines and
/// separators, and a quote that opens a run of almost anything counts as much as the digits do.
pub(super) fn weight(bytes: ByteSet, run: ByteSet) -> usize {
    let of_byte = |byte: u8| match byte {
        b' ' => 40,
        b'\n' => 12,
        b'(' | b')' | b',' | b';' => 4,
        _ => usize::from(byte.is_ascii_graphic()),
    };
    match bytes.iter().map(of_byte).sum() {
        1 if run.len() > 128 => 10,
        1 => 0,
        sum => sum,
    }
}

/// The vector instructions that it takes to test for `ranges`.
fn cost(ranges: &[(u8, u8)]) -> usize {
    let cost = |&(low, high): &(u8, u8)| match () {
        () if low == high => 2,
        () if low == 0 || high == u8::MAX => 3,
        () => 4,
    };
    ranges.iter().map(cost).sum()
}
