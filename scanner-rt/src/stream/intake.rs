//! The way from a feed into a window, on which bytes wait until they are known to be whole units.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::mem::{replace, take};
use core::ops::Range;

use super::decode::Streamed;
use super::feed::Feed;
use crate::{Error, ErrorKind};

/// Reads start small, for short inputs, and grow to what still fits the first-level cache.
const FIRST_READ: usize = 8 << 10;
const LARGEST_READ: usize = 30 << 10;

/// Checking so much of a window again costs little beside a large read.
const SHORT_WINDOW: usize = 1 << 10;

/// The most bytes that a unit has.
const LONGEST_UNIT: usize = 4;

/// The position of a stream's first byte.
pub(super) const ORIGIN: usize = 64 << 20;

/// The last offset. It leaves room for what is added to positions.
const LAST_OFFSET: usize = usize::MAX - ORIGIN - (1 << 20);

/// A feed, and what it has given that is not yet in the window.
pub(crate) struct Intake<F> {
    /// None once it has ended.
    pub feed: Option<F>,
    /// A buffer for reads, and the part of it that is still to be added.
    raw: Vec<u8>,
    waiting: Range<usize>,
    /// The length of the invalid sequence that `waiting` starts with, or 0.
    invalid: usize,
    pub waits_after_return: bool,
    /// Whether the last read was a large one.
    is_flowing: bool,
}

impl<F: Feed> Intake<F> {
    pub fn new(feed: F) -> Self {
        Self {
            feed: Some(feed),
            raw: Vec::new(),
            waiting: 0..0,
            invalid: 0,
            waits_after_return: false,
            is_flowing: false,
        }
    }

    pub fn has_ended(&self) -> bool {
        self.feed.is_none() && self.waiting.is_empty()
    }

    /// Passes the invalid sequence that comes next, and gives its length.
    pub fn take_invalid(&mut self) -> usize {
        self.waiting.start += self.invalid;
        take(&mut self.invalid)
    }

    /// Adds to `window`, which ends at `offset`, and reads only until it has. False at the end,
    /// and before an invalid sequence.
    pub fn add_to<T: Streamed + ?Sized>(
        &mut self,
        window: &mut T::Owned,
        offset: usize,
    ) -> Result<bool, Error> {
        let len = |window: &T::Owned| T::raw(window.borrow()).len();
        let before = len(window);
        while self.invalid == 0 {
            self.admit::<T>(window);
            if len(window) > before || self.feed.is_none() || self.invalid > 0 {
                break;
            }
            if offset > LAST_OFFSET {
                self.feed = None;
                return Err(Error::new(ErrorKind::InputTooLong, offset..offset));
            }
            match self.is_flowing && before <= SHORT_WINDOW {
                true => self.read_in_place::<T>(window, offset)?,
                false => self.read(offset)?,
            }
        }
        Ok(len(window) > before)
    }

    /// Moves the whole units that are waiting into `window`.
    fn admit<T: Streamed + ?Sized>(&mut self, window: &mut T::Owned) {
        let has_ended = self.feed.is_none();
        let raw = &self.raw[self.waiting.clone()];
        let waits = self.waits_after_return && !has_ended && raw.ends_with(b"\r");
        let (text, invalid) = T::decode(raw, has_ended);
        let len = text.raw().len().min(raw.len() - usize::from(waits));
        T::append(window, &text[0..len]);
        self.waiting.start += len;
        self.invalid = invalid;
    }

    /// Reads once, after the start of a character that the last read may have left.
    fn read(&mut self, offset: usize) -> Result<(), Error> {
        let size = match self.is_flowing {
            true => LARGEST_READ,
            false => FIRST_READ,
        };
        self.raw.resize(self.raw.len().max(size), 0);
        self.raw.copy_within(self.waiting.clone(), 0);
        self.waiting = 0..self.waiting.len();
        let room = &mut self.raw[self.waiting.end..];
        self.waiting.end += fill(&mut self.feed, &mut self.is_flowing, room, offset)?;
        Ok(())
    }

    /// The same into the window's own buffer, which saves a copy. Only the last unit is left
    /// waiting, or all that was read if any of it is invalid.
    fn read_in_place<T: Streamed + ?Sized>(
        &mut self,
        window: &mut T::Owned,
        offset: usize,
    ) -> Result<(), Error> {
        // The window keeps its text, whatever becomes of the read.
        let copy = T::to_owned((*window).borrow());
        let mut bytes: Vec<u8> = replace(window, copy).into();
        let kept = bytes.len();
        bytes.extend_from_slice(&self.raw[self.waiting.clone()]);
        let from = bytes.len();
        bytes.resize(LARGEST_READ, 0);
        let room = &mut bytes[from..];
        let end = from + fill(&mut self.feed, &mut self.is_flowing, room, offset)?;

        let near_end = end.saturating_sub(LONGEST_UNIT).max(kept)..end;
        let starts_unit = |&at: &usize| bytes[at].leading_ones() != 1;
        let last = (near_end.clone().rfind(starts_unit)).unwrap_or(near_end.start);
        self.waiting = 0..end - last;
        self.raw[self.waiting.clone()].copy_from_slice(&bytes[last..end]);
        bytes.truncate(last);
        match T::from_bytes(bytes) {
            Ok(text) => *window = text,
            Err(mut bytes) => {
                bytes.extend_from_slice(&self.raw[self.waiting.clone()]);
                bytes.resize(LARGEST_READ, 0);
                self.raw = bytes;
                self.waiting = kept..end;
            }
        }
        Ok(())
    }
}

/// Reads once into `room`, and notes whether `feed` has ended or `is_flowing`.
fn fill<F: Feed>(
    feed: &mut Option<F>,
    is_flowing: &mut bool,
    room: &mut [u8],
    offset: usize,
) -> Result<usize, Error> {
    *is_flowing = false;
    let len = (feed.as_mut()).map_or(Ok(0), |feed| feed.read(room, offset))?;
    feed.take_if(|_| len == 0);
    *is_flowing = len + LONGEST_UNIT > FIRST_READ;
    Ok(len)
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;
    use alloc::string::String;

    use super::*;
    use crate::simd::tests::noise;

    /// Gives `bytes` in pieces of each of `sizes` in turn, and fails for a size of 0.
    struct Pieces<'a> {
        bytes: &'a [u8],
        sizes: &'a [usize],
        reads: usize,
    }

    impl Feed for Pieces<'_> {
        type Copy<T> = Rc<T>;

        fn read(&mut self, buffer: &mut [u8], offset: usize) -> Result<usize, Error> {
            let size = self.sizes[self.reads % self.sizes.len()];
            self.reads += 1;
            if size == 0 {
                return Err(Error::new(ErrorKind::Starved, offset..offset));
            }
            let len = size.min(buffer.len()).min(self.bytes.len());
            buffer[..len].copy_from_slice(self.bytes.split_off(..len).unwrap());
            Ok(len)
        }
    }

    /// All that comes through, with each invalid sequence as its length.
    fn taken_in(bytes: &[u8], sizes: &[usize], kept: usize) -> String {
        let mut intake = Intake::new(Pieces {
            bytes,
            sizes,
            reads: 0,
        });
        intake.waits_after_return = true;
        let (mut all, mut window) = (String::new(), String::new());
        while !intake.has_ended() {
            window.drain(..window.floor_char_boundary(window.len().saturating_sub(kept)));
            let old = window.clone();
            let added = intake.add_to::<str>(&mut window, 0);
            let new = window.strip_prefix(&old).unwrap();
            assert_eq!(added == Ok(true), !new.is_empty());
            assert!(!(all.ends_with('\r') && new.starts_with('\n')));
            // No more than the start of a character may be held back while the feed is asked again.
            assert!(intake.invalid > 0 || intake.waiting.len() < LONGEST_UNIT);
            all += new;
            if let len @ 1.. = intake.take_invalid() {
                all.push(char::from(b'0' + len as u8));
            }
        }
        all
    }

    #[test]
    fn any_reads_give_the_text_and_the_faults_of_the_whole() {
        let units = ["é", "🦀", "\r", "\r\n", "€", "a"];
        let faults: [&[u8]; 4] = [
            b"\x80\x80\x80\x80\x80",
            b"\xF0\x9F\xA6",
            b"\xFF",
            b"\xED\xA0",
        ];
        for seed in 0..24 {
            let mut picks: Vec<u8> = (0..units.len() as u8).collect();
            picks.rotate_left(seed % units.len());
            let picks = noise(seed as u64, 30_000, &picks).into_iter();
            let mut bytes: Vec<u8> = picks
                .flat_map(|pick| units[usize::from(pick)].bytes())
                .collect();
            if seed % 3 > 0 {
                // Around the end of the second read, and amid it.
                let at = [2 * FIRST_READ + seed / 3 - 6, 12_345][seed % 3 - 1];
                bytes.splice(at..at, faults[seed % faults.len()].iter().copied());
            }
            let mut expected = String::new();
            for chunk in bytes.utf8_chunks() {
                expected += chunk.valid();
                let len = chunk.invalid().len() as u8;
                expected.extend((len > 0).then_some(char::from(b'0' + len)));
            }
            let all = usize::MAX;
            for sizes in [
                &[all][..],
                &[FIRST_READ],
                &[all, 1, all, 0, 2],
                &[FIRST_READ, 3],
            ] {
                for kept in [0, 5, SHORT_WINDOW + 1] {
                    let found = taken_in(&bytes, sizes, kept);
                    assert!(
                        found == expected,
                        "seed {seed}, reads of {sizes:?}, {kept} kept"
                    );
                }
            }
        }
    }
}
