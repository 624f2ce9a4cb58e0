//! The generated scanners, behind one trait.

use harness::Pieces;
use reference::scan::Place;
use scanner_rt::Error;

pub type Item = Option<Result<usize, Error>>;

/// What a caller can do with any of the scanners.
pub trait Observed {
    fn next(&mut self) -> Item;
    /// The text of the match, the condition and the digest.
    fn state(&self) -> (&[u8], usize, u32);
    fn place(&self) -> Place;
    /// Scans `items` ahead, goes back to a checkpoint, and peeks. A stream cannot.
    fn detour(&mut self, _items: usize) -> Option<Item> {
        None
    }
}

pub struct Compiled {
    pub name: &'static str,
    pub open: Open,
}

pub enum Open {
    Memory(for<'a> fn(&'a [u8]) -> Box<dyn Observed + 'a>),
    Stream(for<'a> fn(Pieces<'a>) -> Box<dyn Observed + 'a>),
}

macro_rules! compiled {
    (pushed $mode:ident $spec:ident::$variant:ident) => {{
        use $spec::$variant::Scanner;
        impl Observed for (Scanner<'_>, Pieces<'_>) {
            fn next(&mut self) -> Item {
                loop {
                    if let std::task::Poll::Ready(item) = self.0.poll() {
                        return item;
                    }
                    match self.1.piece(usize::MAX) {
                        Ok([]) => self.0.finish(),
                        piece => self.0.feed(piece.unwrap_or_default()),
                    }
                }
            }
            fn state(&self) -> (&[u8], usize, u32) {
                (self.0.text().as_ref(), self.0.start() as usize, self.0.digest)
            }
            fn place(&self) -> Place {
                Place { span: self.0.span(), line: self.0.line(), column: self.0.column() }
            }
        }
        let open = Open::Stream(|reader| Box::new((Scanner::pushed(), reader)));
        Compiled { name: concat!(stringify!($variant), "_pushed"), open }
    }};
    ($source:ident $mode:ident $spec:ident::$variant:ident) => {{
        use $spec::$variant::Scanner;
        impl Observed for Scanner<'_> {
            fn next(&mut self) -> Item {
                Iterator::next(self)
            }
            fn state(&self) -> (&[u8], usize, u32) {
                (self.text().as_ref(), self.start() as usize, self.digest)
            }
            fn place(&self) -> Place {
                Place { span: self.span(), line: self.line(), column: self.column() }
            }
            compiled!(detour $source);
        }
        Compiled { name: stringify!($variant), open: compiled!(open $source $mode) }
    }};
    (detour stream) => {};
    (detour memory) => {
        fn detour(&mut self, items: usize) -> Option<Item> {
            let checkpoint = self.checkpoint();
            for _ in 0..items {
                Iterator::next(self);
            }
            self.restore(&checkpoint);
            Some(self.peek())
        }
    };
    (open stream $mode:ident) => {
        Open::Stream(|reader| Box::new(Scanner::from_reader(reader)))
    };
    (open memory Bytes) => {
        Open::Memory(|input| Box::new(Scanner::new(input)))
    };
    (open memory Text) => {
        Open::Memory(|input| Box::new(Scanner::new(str::from_utf8(input).unwrap())))
    };
}

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));
