//! What a scanner fails with.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// A failure to scan, and where in the input it happened. Scanning can go on after one.
///
/// ```
/// use scanner_rt::{Error, ErrorKind};
///
/// let error = Error::new(ErrorKind::Message("comment is never closed".into()), 4..6);
/// assert_eq!(error.span(), 4..6);
/// assert_eq!(error.to_string(), "comment is never closed at byte 4");
/// ```
#[derive(Clone)]
pub struct Error(Inner);

/// The cause of an [`Error`]. Its `Display` names the cause without the place.
///
/// ```
/// use scanner_rt::ErrorKind;
///
/// assert_eq!(ErrorKind::Unmatched.to_string(), "no rule matches");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches this character (or byte).
    Unmatched,
    /// An action called `yyerror`.
    Message(String),
    /// A reader gave bytes that are not UTF-8. They are skipped.
    InvalidUtf8,
    /// A token in a stream, or the text pushed back by `unput`, outgrew the limit.
    TokenTooLong {
        /// The limit in bytes.
        limit: usize,
    },
    /// The reader failed. Nothing is lost: the next call reads again, unless it keeps failing.
    #[cfg(feature = "std")]
    Read(std::io::ErrorKind),
    /// The output of `ECHO` failed.
    #[cfg(feature = "std")]
    Write(std::io::ErrorKind),
    /// `yy_pop_state` or `yy_top_state` found no condition on the stack.
    EmptyStateStack,
    /// `yy_push_state` found the stack full.
    StateStackFull {
        /// How many conditions the stack holds.
        limit: usize,
    },
    /// `yypop_buffer` was called in the outermost buffer.
    EmptyBufferStack,
    /// `yypush_buffer` found the stack full, as when a file includes itself.
    BufferStackFull {
        /// How many buffers can be pushed.
        limit: usize,
    },
    /// A stream has more bytes than a `usize` can count. The rest is not scanned.
    InputTooLong,
    /// Pushed input has run out for now. `poll` gives `Pending` in place of this.
    Starved,
    /// An offset given to `yyless`, `yybump`, `seek` or `edit` is out of range or inside a character.
    BadOffset,
}

/// Two words, so that a scanner's items stay in registers. That doubles the speed on JSON.
/// Unmatched input, the one error that comes in bulk, needs no allocation. With the box first,
/// one comparison tells whether an item has anything to drop.
#[derive(Clone)]
enum Inner {
    Other(Box<Detail>),
    Char(char, usize),
    Byte(u32, usize),
}

#[derive(Clone)]
struct Detail {
    kind: ErrorKind,
    span: Range<usize>,
    /// Only for messages: it takes no part in comparisons.
    #[cfg(feature = "std")]
    cause: Option<alloc::sync::Arc<std::io::Error>>,
}

impl Error {
    /// An error of `kind` at the bytes `span`, for helpers that report as the scanner does.
    ///
    /// ```
    /// # use scanner_rt::{Error, ErrorKind};
    /// let error = Error::new(ErrorKind::Unmatched, 0..1);
    /// assert_eq!(error.to_string(), "no rule matches at byte 0");
    /// ```
    #[inline]
    pub fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self(Inner::Other(Detail::new(kind, span)))
    }

    /// What went wrong.
    ///
    /// ```
    /// # use scanner_rt::{Error, ErrorKind};
    /// # let error = Error::new(ErrorKind::Unmatched, 0..1);
    /// assert!(matches!(error.kind(), ErrorKind::Unmatched));
    /// ```
    #[inline]
    pub fn kind(&self) -> &ErrorKind {
        match &self.0 {
            Inner::Other(detail) => &detail.kind,
            _ => &ErrorKind::Unmatched,
        }
    }

    /// The bytes of the input at fault.
    ///
    /// ```
    /// # use scanner_rt::{Error, ErrorKind};
    /// # let error = Error::new(ErrorKind::Unmatched, 2..3);
    /// assert_eq!(&"1 ? 2"[error.span()], "?");
    /// ```
    #[inline]
    pub fn span(&self) -> Range<usize> {
        match self.0 {
            Inner::Char(found, at) => at..at + found.len_utf8(),
            Inner::Byte(_, at) => at..at + 1,
            Inner::Other(ref detail) => detail.span.clone(),
        }
    }

    #[inline]
    pub(crate) fn unmatched_char(found: char, at: usize) -> Self {
        Self(Inner::Char(found, at))
    }

    #[inline]
    pub(crate) fn unmatched_byte(found: u8, at: usize) -> Self {
        Self(Inner::Byte(found.into(), at))
    }

    #[cfg(feature = "std")]
    pub(crate) fn io(
        kind: fn(std::io::ErrorKind) -> ErrorKind,
        error: std::io::Error,
        span: Range<usize>,
    ) -> Self {
        let mut detail = Detail::new(kind(error.kind()), span);
        detail.cause = Some(error.into());
        Self(Inner::Other(detail))
    }
}

impl Detail {
    #[cold]
    fn new(kind: ErrorKind, span: Range<usize>) -> Box<Self> {
        Box::new(Self {
            kind,
            span,
            #[cfg(feature = "std")]
            cause: None,
        })
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.span() == other.span()
    }
}

impl Eq for Error {}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", self.kind())
            .field("span", &self.span())
            .finish()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.kind())?;
        match self.0 {
            Inner::Char(found, _) => write!(f, " {found:?}")?,
            Inner::Byte(found, _) => write!(f, " '{}'", (found as u8).escape_ascii())?,
            Inner::Other(_) => {}
        }
        write!(f, " at byte {}", self.span().start)?;
        #[cfg(feature = "std")]
        if let Inner::Other(detail) = &self.0
            && let Some(cause) = &detail.cause
        {
            write!(f, ": {cause}")?;
        }
        Ok(())
    }
}

impl ErrorKind {
    /// Whether it only says that there is no input yet.
    pub(crate) fn is_passing(&self) -> bool {
        #[cfg(feature = "std")]
        if *self == Self::Read(std::io::ErrorKind::WouldBlock) {
            return true;
        }
        *self == Self::Starved
    }

    /// Whether a read has failed, and may be tried again.
    pub(crate) fn is_of_reading(&self) -> bool {
        #[cfg(feature = "std")]
        if matches!(self, Self::Read(_)) {
            return true;
        }
        *self == Self::Starved
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unmatched => f.write_str("no rule matches"),
            Self::Message(message) => f.write_str(message),
            Self::InvalidUtf8 => f.write_str("invalid UTF-8"),
            Self::TokenTooLong { limit } => write!(f, "token is over the limit of {limit} bytes"),
            #[cfg(feature = "std")]
            Self::Read(_) => f.write_str("cannot read the input"),
            #[cfg(feature = "std")]
            Self::Write(_) => f.write_str("cannot write the output"),
            Self::EmptyStateStack => f.write_str("the stack of start conditions is empty"),
            Self::StateStackFull { limit } => {
                write!(f, "start conditions are nested more than {limit} deep")
            }
            Self::EmptyBufferStack => f.write_str("there is no outer buffer to return to"),
            Self::BufferStackFull { limit } => {
                write!(
                    f,
                    "buffers are nested more than {limit} deep (does a file include itself?)"
                )
            }
            Self::InputTooLong => f.write_str("the input is too long for this platform's offsets"),
            Self::Starved => f.write_str("more input is needed"),
            Self::BadOffset => f.write_str("offset is out of range or inside a character"),
        }
    }
}

impl core::error::Error for Error {}

/// What `?` can pass on in an action of a spec without `%error`.
#[diagnostic::on_unimplemented(
    message = "`?` cannot turn `{Self}` into this scanner's error",
    label = "the spec has no `%error`, so its actions fail with `scanner_rt::Error`",
    note = "declare a type that takes both, as in `%error Box<dyn std::error::Error>`",
    note = "or report it at the match: `.map_err(|error| self.error(error))?`"
)]
pub trait Cause {
    /// The error that the action ends with.
    fn into_error(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<E: Into<Error>> Cause for E {
    #[inline]
    fn into_error(self) -> Error {
        self.into()
    }
}

/// An error on its way out of an action.
pub struct Failure<E>(pub E);

impl<E> Failure<E> {
    /// Converts as `?` would, with a better message where it cannot.
    #[inline]
    pub fn convert(self) -> Error
    where
        E: Cause,
    {
        self.0.into_error()
    }
}
