//! Where `ECHO` writes, and what `%option main` and `%option debug` print.

use alloc::rc::Rc;
use alloc::string::String;
use core::cell::RefCell;
use core::fmt;
use core::ops::Range;
use std::io::{self, Write};

use crate::{Error, ErrorKind};

/// Standard output, or the writer given to `set_output`. Clones share the writer.
#[derive(Clone, Default)]
pub struct Output<'a> {
    writer: Option<Rc<RefCell<dyn Write + 'a>>>,
    unflushed: bool,
    failure: Option<io::ErrorKind>,
}

impl<'a> Output<'a> {
    /// Sends later output to `writer`.
    pub fn set(&mut self, writer: impl Write + 'a) {
        self.writer = Some(Rc::new(RefCell::new(writer)));
    }

    /// Writes the match `text`, found at `span`.
    ///
    /// There is no buffer here, so the order against an action's own `print!` is kept.
    pub fn write(&mut self, text: &[u8], span: Range<usize>) -> Result<(), Error> {
        self.unflushed = true;
        self.attempt(span, |writer| writer.write_all(text))
    }

    /// Flushes what has been written since the last flush.
    pub fn flush(&mut self, span: Range<usize>) -> Result<(), Error> {
        match core::mem::take(&mut self.unflushed) {
            true => self.attempt(span, |writer| writer.flush()),
            false => Ok(()),
        }
    }

    /// How writing has failed, if it has.
    pub fn failure(&self) -> Option<io::ErrorKind> {
        self.failure
    }

    fn attempt(
        &mut self,
        span: Range<usize>,
        operation: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let result = match &self.writer {
            Some(writer) => operation(&mut *writer.borrow_mut()),
            None => operation(&mut io::stdout()),
        };
        result.map_err(|error| {
            (self.failure, self.unflushed) = (Some(error.kind()), false);
            Error::io(ErrorKind::Write, error, span)
        })
    }
}

/// Runs a scanner over standard input, reporting its errors; exits with 1 if there were any.
///
/// `status` gives the line and column of the last item, and any failure to read or write.
pub fn run_main<S, T, E: fmt::Display>(
    mut scanner: S,
    status: impl Fn(&S) -> (usize, usize, Option<io::ErrorKind>),
) where
    S: Iterator<Item = Result<T, E>>,
{
    let mut failed = false;
    while let Some(item) = scanner.next() {
        let Err(error) = item else { continue };
        let (line, column, failure) = status(&scanner);
        if failure == Some(io::ErrorKind::BrokenPipe) {
            break;
        }
        failed = true;
        // With standard error gone too, the exit status is all that is left.
        let _ = writeln!(io::stderr(), "{line}:{column}: error: {error}");
        if failure.is_some() {
            break;
        }
    }
    if failed {
        drop(scanner);
        let _ = io::stdout().flush();
        std::process::exit(1);
    }
}

/// Prints one line of `%option debug`.
pub fn trace(rule: &str, text: &[u8]) {
    // A trace that cannot be written is no reason to stop scanning.
    let _ = writeln!(
        io::stderr(),
        "--{rule} ({:?})",
        String::from_utf8_lossy(text)
    );
}
