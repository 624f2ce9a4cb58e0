//! The two output streams: results on one, messages on the other, in colour on a terminal.
//!
//! A write never fails on the spot. A closed pipe is no error at all, and any other failure is
//! kept for the end, so that a command's status does not depend on who is listening.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use anstream::AutoStream;
use anstream::stream::{AsLockedWrite, RawStream};
use clap::ColorChoice;
use clap::builder::styling::{AnsiColor, Style};

use super::Stop;
use crate::cargo::output;
use scanner_core::diagnostic::render::printable;

pub(super) const HEADING: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dimmed();
pub(super) const GOOD: Style = AnsiColor::Green.on_default();
pub(super) const BAD: Style = AnsiColor::BrightRed.on_default().bold();
const NOTE: Style = AnsiColor::BrightCyan.on_default().bold();

pub(super) struct Terminal {
    pub out: Stream,
    pub err: Stream,
}

pub(super) struct Stream {
    writer: BufWriter<Box<dyn Write>>,
    pub colour: bool,
    failure: Option<io::Error>,
}

impl Terminal {
    pub fn new(choice: ColorChoice) -> Self {
        Self {
            out: Stream::new(io::stdout(), choice),
            err: Stream::new(io::stderr(), choice),
        }
    }

    /// Writes to standard error, after the results so far.
    pub fn message(&mut self, text: impl Display) {
        self.out.flush();
        self.err.line(text);
        self.err.flush();
    }

    pub fn error(&mut self, text: &str) {
        let text = printable(text);
        self.message(format_args!("{}: {text}", self.err.paint(BAD, "error")));
    }

    pub fn note(&mut self, text: &str) {
        self.message(format_args!("{}: {text}", self.err.paint(NOTE, "note")));
    }

    /// Refuses to write over the file that is being read.
    pub fn check_destination(&self, destination: Option<&Path>, source: &Path) -> Result<(), Stop> {
        match destination.and_then(|path| path.canonicalize().ok()) {
            Some(path) if source.canonicalize().is_ok_and(|source| source == path) => Err(
                Stop::Usage(format!("the output would replace {}", source.display())),
            ),
            _ => Ok(()),
        }
    }

    /// Writes a result to a file, or else to standard output.
    pub fn deliver(&mut self, text: &str, destination: Option<&Path>) -> Result<(), Stop> {
        let Some(path) = destination.filter(|path| *path != Path::new("-")) else {
            self.out.write(text);
            return Ok(());
        };
        // A device or a link must be written to, not replaced.
        let is_special = path.symlink_metadata().is_ok_and(|found| !found.is_file());
        let written = if is_special {
            std::fs::write(path, text)
        } else {
            output::replace(path, text)
        };
        written.map_err(|error| Stop::Failed(format!("cannot write {}: {error}", path.display())))
    }

    /// Fails if results were lost.
    pub fn finish(&mut self) -> Result<(), Stop> {
        self.out.flush();
        match &self.out.failure {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Stop::Failed(format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        }
    }
}

impl Stream {
    fn new(raw: impl RawStream + AsLockedWrite + 'static, choice: ColorChoice) -> Self {
        let colour = match choice {
            ColorChoice::Auto => AutoStream::choice(&raw) != anstream::ColorChoice::Never,
            ColorChoice::Always => true,
            ColorChoice::Never => false,
        };
        // The stream that strips colour would strip control characters from generated code too.
        let writer: Box<dyn Write> = match colour {
            true => Box::new(AutoStream::always(raw)),
            false => Box::new(raw),
        };
        Self {
            writer: BufWriter::new(writer),
            colour,
            failure: None,
        }
    }

    pub fn write(&mut self, text: impl Display) {
        if self.is_open() {
            self.failure = write!(self.writer, "{text}").err();
        }
    }

    pub fn line(&mut self, text: impl Display) {
        self.write(format_args!("{text}\n"));
    }

    pub fn paint(&self, style: Style, text: impl Display) -> String {
        let style = if self.colour { style } else { Style::new() };
        format!("{style}{text}{style:#}")
    }

    /// Whether anything more can be written.
    pub fn is_open(&self) -> bool {
        self.failure.is_none()
    }

    fn flush(&mut self) {
        if self.is_open() {
            self.failure = self.writer.flush().err();
        }
    }
}
