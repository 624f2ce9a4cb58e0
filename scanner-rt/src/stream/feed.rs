//! Where a stream's bytes come from: a reader, or a queue that the caller fills.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

use crate::source::Share;
use crate::{Error, ErrorKind};

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Sendable;
#[cfg(target_has_atomic = "ptr")]
pub(super) use alloc::sync::Arc as Sendable;

/// A supply of bytes.
pub trait Feed {
    /// What copies of a match are kept in.
    type Copy<T>: Share<T>;

    /// Fills some of `buffer`, or none at the end. An error has the place `offset`.
    fn read(&mut self, buffer: &mut [u8], offset: usize) -> Result<usize, Error>;
}

/// What a streaming scanner can read. `Via` only tells the implementations apart.
pub trait IntoFeed<F, Via> {
    /// The supply of its bytes.
    fn into_feed(self) -> F;
}

/// The input of a scanner under `%option push`: what was handed in, or else a reader.
pub struct Pushed<R = Infallible> {
    queue: VecDeque<u8>,
    is_finished: bool,
    pub(super) reader: Option<R>,
}

impl<R> Pushed<R> {
    /// Input that is all still to come.
    pub fn open() -> Self {
        Self {
            queue: VecDeque::new(),
            is_finished: false,
            reader: None,
        }
    }

    /// Bytes that come after the end are dropped.
    pub(crate) fn push(&mut self, bytes: &[u8]) {
        if !self.is_finished {
            self.queue.extend(bytes);
        }
    }

    pub(crate) fn finish(&mut self) {
        self.is_finished = true;
    }
}

impl<R: Feed> Feed for Pushed<R> {
    type Copy<T> = Sendable<T>;

    fn read(&mut self, buffer: &mut [u8], offset: usize) -> Result<usize, Error> {
        if let Some(reader) = &mut self.reader {
            return reader.read(buffer, offset);
        }
        if self.queue.is_empty() && !self.is_finished {
            return Err(Error::new(ErrorKind::Starved, offset..offset));
        }
        let front = self.queue.as_slices().0;
        let len = front.len().min(buffer.len());
        buffer[..len].copy_from_slice(&front[..len]);
        self.queue.drain(..len);
        Ok(len)
    }
}

impl Feed for Infallible {
    type Copy<T> = Sendable<T>;

    fn read(&mut self, _: &mut [u8], _: usize) -> Result<usize, Error> {
        match *self {}
    }
}

impl<R> IntoFeed<Self, Self> for Pushed<R> {
    fn into_feed(self) -> Self {
        self
    }
}

macro_rules! pushed_at_once {
    ($([$($generics:tt)*] $source:ty),*) => {$(
        impl<$($generics)*> IntoFeed<Pushed, u8> for $source {
            fn into_feed(self) -> Pushed {
                let mut feed = Pushed::open();
                feed.push(self.as_ref());
                feed.finish();
                feed
            }
        }
    )*};
}

pushed_at_once!([] &str, [] &String, [] String, [] &[u8], [] &Vec<u8>, [] Vec<u8>, [const N: usize] &[u8; N]);
