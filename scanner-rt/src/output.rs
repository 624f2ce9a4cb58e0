//! Where `ECHO` writes, and what `%option main` and `%option debug` print.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use core::cell::RefCell;
use core::fmt;
use core::ops::Range;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use crate::{Error, ErrorKind};

/// Standard output, or the writer given to `set_output`. Clones share the writer.
#[derive(Clone)]
pub struct Output<W> {
    writer: Option<W>,
    unflushed: bool,
    failure: Option<io::ErrorKind>,
}

/// The output of most scanners.
pub type LocalOutput<'a> = Output<Rc<RefCell<dyn Write + 'a>>>;

/// The output of a scanner that must be `Send`.
pub type SentOutput<'a> = Output<Arc<Mutex<dyn Write + Send + 'a>>>;

/// A writer that clones share.
pub trait Writer {
    /// Lends it to `operation`.
    fn lend(&self, operation: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>) -> io::Result<()>;
}

impl Writer for Rc<RefCell<dyn Write + '_>> {
    fn lend(&self, operation: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        operation(&mut *self.borrow_mut())
    }
}

impl Writer for Arc<Mutex<dyn Write + Send + '_>> {
    fn lend(&self, operation: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        operation(&mut *self.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl<'a> LocalOutput<'a> {
    /// Sends later output to `writer`.
    pub fn set(&mut self, writer: impl Write + 'a) {
        self.writer = Some(Rc::new(RefCell::new(writer)));
    }
}

impl<'a> SentOutput<'a> {
    /// Sends later output to `writer`.
    pub fn set(&mut self, writer: impl Write + Send + 'a) {
        self.writer = Some(Arc::new(Mutex::new(writer)));
    }
}

impl<W> Default for Output<W> {
    fn default() -> Self {
        Self {
            writer: None,
            unflushed: false,
            failure: None,
        }
    }
}

impl<W: Writer> Output<W> {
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
            true => self.attempt(span, |writer| {
                loop {
                    match writer.flush() {
                        Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                        result => return result,
                    }
                }
            }),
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
        mut operation: impl FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let result = match &self.writer {
            Some(writer) => writer.lend(&mut operation),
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
