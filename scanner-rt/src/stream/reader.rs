//! Readers as feeds.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use std::io::{self, Read};

use super::feed::{Feed, IntoFeed, Pushed, Sendable};
use crate::{Error, ErrorKind};

/// After so many failures in a row, of kinds that do not pass by themselves, the input has ended.
const MOST_FAILURES: u8 = 8;

/// Any reader.
pub type Local<'input> = Reader<dyn Read + 'input>;

/// A reader under `%option send`.
pub type Sent<'input> = Reader<dyn Read + Send + 'input>;

/// A reader, and how often in a row it has failed.
pub struct Reader<R: ?Sized> {
    reader: Box<R>,
    failures: u8,
}

impl<R: Read + ?Sized> Reader<R> {
    fn fill(&mut self, buffer: &mut [u8], offset: usize) -> Result<usize, Error> {
        while self.failures < MOST_FAILURES {
            let error = match self.reader.read(buffer) {
                Ok(len) => {
                    self.failures = 0;
                    return Ok(len.min(buffer.len()));
                }
                Err(error) => error,
            };
            match error.kind() {
                io::ErrorKind::Interrupted => continue,
                io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut => {}
                _ => self.failures += 1,
            }
            return Err(Error::io(ErrorKind::Read, error, offset..offset));
        }
        Ok(0)
    }
}

macro_rules! feeds {
    ($feed:ident, $copy:ident, $($bound:ident)?) => {
        impl Feed for $feed<'_> {
            type Copy<T> = $copy<T>;

            fn read(&mut self, buffer: &mut [u8], offset: usize) -> Result<usize, Error> {
                self.fill(buffer, offset)
            }
        }

        impl<'input, R: Read $(+ $bound)? + 'input> IntoFeed<$feed<'input>, ()> for R {
            fn into_feed(self) -> $feed<'input> {
                Reader { reader: Box::new(self), failures: 0 }
            }
        }

        feeds!($feed: [] &'input str, [] &'input String, [] String, [] &'input Vec<u8>, [] Vec<u8>,
            [const N: usize] &'input [u8; N]);
    };
    ($feed:ident: $([$($generics:tt)*] $source:ty),*) => {$(
        impl<'input, $($generics)*> IntoFeed<$feed<'input>, u8> for $source {
            fn into_feed(self) -> $feed<'input> {
                io::Cursor::new(self).into_feed()
            }
        }
    )*};
}

feeds!(Local, Rc,);
feeds!(Sent, Sendable, Send);

impl<'input, Via, R: IntoFeed<Sent<'input>, Via>> IntoFeed<Pushed<Sent<'input>>, (Via,)> for R {
    fn into_feed(self) -> Pushed<Sent<'input>> {
        let mut feed = Pushed::open();
        feed.finish();
        feed.reader = Some(self.into_feed());
        feed
    }
}
