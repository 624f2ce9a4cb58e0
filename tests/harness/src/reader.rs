//! A reader as awkward as a pipe or a socket can be.

use std::io::{self, ErrorKind, Read};
use std::iter::Cycle;
use std::slice::Iter;

/// Gives its input in pieces whose sizes go round a list.
pub struct Pieces<'a> {
    rest: &'a [u8],
    sizes: Cycle<Iter<'a, usize>>,
    failure: Option<ErrorKind>,
    has_just_failed: bool,
}

impl<'a> Pieces<'a> {
    pub fn new(input: &'a [u8], sizes: &'a [usize]) -> Self {
        Self {
            rest: input,
            sizes: sizes.iter().cycle(),
            failure: None,
            has_just_failed: false,
        }
    }

    /// Fails once before each piece, and before the end.
    pub fn failing_with(self, failure: Option<ErrorKind>) -> Self {
        Self { failure, ..self }
    }

    /// The next piece, or so much of it.
    pub fn piece(&mut self, most: usize) -> io::Result<&'a [u8]> {
        if let Some(failure) = self.failure {
            self.has_just_failed = !self.has_just_failed;
            if self.has_just_failed {
                return Err(failure.into());
            }
        }
        let size = *self.sizes.next().expect("at least one size");
        let piece;
        (piece, self.rest) = self.rest.split_at(most.min(size).min(self.rest.len()));
        Ok(piece)
    }
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.piece(buffer.len())?.read(buffer)
    }
}
