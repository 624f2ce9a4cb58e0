//! What our scanners and the peers share: the checksum, and the loops that pull tokens.

mod consumers;
mod worker;

pub use worker::{Entry, Runner, Sample, collected, serve, timed};

use std::ops::Range;

/// The kind that stands for an `Err` in a checksum.
pub const ERROR: u64 = 0xffff;

/// What follows each file in an input. re2c stops at a NUL, and flex wants two.
pub const FILE_END: &str = "\0\0";

/// Adds a token to a checksum. Only a rotation and an addition wait for the previous token, so
/// the loop's speed is the scanner's. `grammars/worker.h` computes the same.
#[inline(always)]
pub fn mix(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    let token = kind.rotate_left(48) ^ ((span.start as u64) << 24) ^ span.end as u64;
    sum.rotate_left(7).wrapping_add(token)
}

/// The fields of a line of an access log.
pub struct LogEntry<'input>(pub [&'input str; 7]);

impl LogEntry<'_> {
    #[inline(always)]
    pub fn digest(&self) -> u64 {
        let add =
            |sum: u64, field: &&str| sum * 31 + field.len() as u64 + u64::from(field.as_bytes()[0]);
        self.0.iter().fold(0, add)
    }
}
