//! Levels of indentation, for languages whose blocks are made by it.

use alloc::vec::Vec;
use core::fmt;

/// The open levels of indentation. Keep one in a `%field` and show it each line's leading blanks.
///
/// ```
/// use scanner_rt::{Indent, Indentation};
///
/// let mut levels = Indentation::new();
/// assert_eq!(levels.line("    "), Ok(Indent::In));
/// assert_eq!(levels.line("\t"), Ok(Indent::In));
/// assert_eq!(levels.line(""), Ok(Indent::Out(2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indentation {
    /// The width of each open level, rising; the margin is not among them.
    widths: Vec<usize>,
    tab_width: usize,
}

/// How a line stands to the one before it.
///
/// ```
/// # use scanner_rt::{Indent, Indentation};
/// assert_eq!(Indentation::new().line(""), Ok(Indent::Same));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indent {
    /// It is on the same level.
    Same,
    /// It opens a level.
    In,
    /// It closes this many levels.
    Out(usize),
}

/// A line is indented less than the one before it, but lines up with no open level.
///
/// ```
/// # use scanner_rt::Indentation;
/// let mut levels = Indentation::new();
/// levels.line("    ").unwrap();
/// let error = levels.line("  ").unwrap_err();
/// assert_eq!(error.to_string(), "a dedent to width 2 lines up with no open level");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IndentError {
    width: usize,
}

impl Indentation {
    /// No open levels, and a tab stop every 8 columns.
    ///
    /// ```
    /// assert_eq!(scanner_rt::Indentation::new().depth(), 0);
    /// ```
    pub fn new() -> Self {
        Self::with_tab_width(8)
    }

    /// No open levels, and a tab stop every `tab_width` columns (at least 1).
    ///
    /// ```
    /// # use scanner_rt::{Indent, Indentation};
    /// let mut levels = Indentation::with_tab_width(4);
    /// levels.line("    ").unwrap();
    /// assert_eq!(levels.line(" \t"), Ok(Indent::Same));
    /// ```
    pub fn with_tab_width(tab_width: usize) -> Self {
        Self {
            widths: Vec::new(),
            tab_width: tab_width.max(1),
        }
    }

    /// Takes the blanks that a line starts with. A form feed among them restarts the count.
    ///
    /// # Errors
    ///
    /// On a dedent to no open level. The levels then stay as they were, so every
    /// [`Indent::In`] is still closed exactly once.
    ///
    /// ```
    /// # use scanner_rt::{Indent, Indentation};
    /// let mut levels = Indentation::new();
    /// assert_eq!(levels.line("    "), Ok(Indent::In));
    /// assert!(levels.line("  ").is_err());
    /// assert_eq!(levels.line("  \x0c"), Ok(Indent::Out(1)));
    /// ```
    pub fn line(&mut self, indent: impl AsRef<[u8]>) -> Result<Indent, IndentError> {
        let width = indent
            .as_ref()
            .iter()
            .fold(0, |width: usize, byte| match byte {
                b'\t' => width.saturating_add(self.tab_width - width % self.tab_width),
                b'\x0c' => 0,
                // The later bytes of a character such as a no-break space.
                0x80..0xC0 => width,
                _ => width.saturating_add(1),
            });
        let kept = self.widths.partition_point(|&open| open <= width);
        let lines_up = self.widths[..kept].last().copied().unwrap_or(0) == width;
        match (self.widths.len() - kept, lines_up) {
            (0, true) => Ok(Indent::Same),
            (0, false) => {
                self.widths.push(width);
                Ok(Indent::In)
            }
            (closed, true) => {
                self.widths.truncate(kept);
                Ok(Indent::Out(closed))
            }
            (_, false) => Err(IndentError { width }),
        }
    }

    /// Closes every level, as at the end of the input, and says how many there were.
    ///
    /// ```
    /// let mut levels = scanner_rt::Indentation::new();
    /// levels.line("  ").unwrap();
    /// assert_eq!((levels.close(), levels.close()), (1, 0));
    /// ```
    pub fn close(&mut self) -> usize {
        self.widths.drain(..).len()
    }

    /// How many levels are open.
    ///
    /// ```
    /// let mut levels = scanner_rt::Indentation::new();
    /// levels.line("  ").unwrap();
    /// assert_eq!(levels.depth(), 1);
    /// ```
    pub fn depth(&self) -> usize {
        self.widths.len()
    }
}

impl Default for Indentation {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Display for IndentError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a dedent to width {} lines up with no open level",
            self.width
        )
    }
}

impl core::error::Error for IndentError {}
