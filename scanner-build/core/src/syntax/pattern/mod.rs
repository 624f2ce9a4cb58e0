//! The tokens of a pattern.
//!
//! There is no tree here, because flex pastes some definitions as bare text: what groups with what
//! is only known once names are resolved.

mod class;
mod escape;
mod lexer;

use crate::diagnostic::Span;
pub use lexer::Lexer;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Item(Item),
    Quoted(Vec<(Item, Span)>),
    Class {
        negated: bool,
        members: Vec<Member>,
    },
    Dot,
    /// `{NAME}`
    Reference,
    /// `(` or `(?i-s:`
    Open(FlagChanges),
    /// `(?<name>`
    Capture(Span),
    /// `<<BOF>>`
    Beginning,
    /// `<<EOF>>`
    End,
    Close,
    Bar,
    Slash,
    /// An anchor or a character, by its place.
    Caret,
    /// An anchor or a character, by its place.
    Dollar,
    /// `*`, `+`, `?`, or with `counted`, `{n,m}`.
    Repeat {
        min: u32,
        max: Option<u32>,
        counted: bool,
    },
    Infix(SetOperator),
    /// `{!}`
    Not,
    /// `{~}`
    UpTo,
    /// A blank or a line end outside `(?x:..)`.
    Blank,
}

/// What can stand alone, in quotes and in a class alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// A character that stands for itself, or an escape such as `\n`.
    Char(char),
    /// `\xFF` or `\377`
    Byte(u8),
    /// `\u{E9}`
    Unicode(char),
    /// `\d` or `[:digit:]`, as inclusive ranges.
    Ascii {
        ranges: &'static [(u8, u8)],
        negated: bool,
    },
    /// `\p{name}`
    Property { name: Span, negated: bool },
}

/// An item of a class, or with `last`, a range.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub first: Item,
    pub last: Option<Item>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperator {
    Difference,
    Union,
    Intersection,
}

/// The flags that a group sets or clears.
#[derive(Clone, Copy, Debug, Default)]
pub struct FlagChanges {
    pub fold_case: Option<bool>,
    pub dot_all: Option<bool>,
    pub extended: Option<bool>,
}

/// Which of the escapes that flex lacks are understood. The others are plain letters.
#[derive(Clone, Copy, Debug)]
pub struct Escapes {
    /// `\d \w \s \D \W \S`
    pub classes: bool,
    /// `\u{..} \p{..} \P{..}`
    pub unicode: bool,
    /// `<<BOF>>` and `<<EOF>>` within a pattern, and captures.
    pub marks: bool,
}

impl Escapes {
    /// As in flex.
    pub const NONE: Self = Self {
        classes: false,
        unicode: false,
        marks: false,
    };
}

/// Where the pattern that starts at `start` ends. Its mistakes are left for lowering to report.
pub fn end(text: &str, start: usize) -> usize {
    // Without these, braces never hold a blank, so the end is the same under any options.
    let mut lexer = Lexer::new(text, Span::new(start, text.len()), Escapes::NONE, false);
    let first_line_end = || {
        text[start..]
            .find('\n')
            .map_or(text.len(), |len| start + len)
    };
    loop {
        lexer.skip_word();
        lexer.warnings.clear();
        match lexer.next() {
            Some(Ok(Token {
                kind: Kind::Blank,
                span,
            })) => return span.start,
            None if lexer.is_extended() => return first_line_end(),
            None => return text.len(),
            Some(_) => {}
        }
    }
}
