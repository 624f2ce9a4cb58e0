//! Splits a pattern into tokens. After an error it goes on behind the bad token.

use super::{Escapes, FlagChanges, Item, Kind, SetOperator, Token};
use crate::diagnostic::{Diagnostic, Span, lookalike};
use crate::syntax::parser::{Parsed, never_closed};
use crate::syntax::{is_blank, name_end};

#[derive(Clone)]
pub struct Lexer<'a> {
    /// The source, up to the end of the pattern.
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) escapes: Escapes,
    pub warnings: Vec<Diagnostic>,
    /// Whether `(?x:..)` is in force.
    extended: bool,
    /// The same for each group around this one.
    outer: Vec<bool>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, pattern: Span, escapes: Escapes, extended: bool) -> Self {
        Self {
            text: &text[..pattern.end],
            at: pattern.start,
            escapes,
            warnings: Vec::new(),
            extended,
            outer: Vec::new(),
        }
    }

    pub fn is_extended(&self) -> bool {
        self.extended
    }

    pub fn is_finished(&self) -> bool {
        self.at == self.text.len()
    }

    /// The token after the last, found without copying the state of outer groups.
    pub fn peek_token(&self) -> Option<Kind> {
        let rest = Span::new(self.at, self.text.len());
        let token = Lexer::new(self.text, rest, self.escapes, self.extended).next()?;
        token.ok().map(|token| token.kind)
    }

    /// Passes over letters and digits, for a caller that only looks for the end.
    pub(super) fn skip_word(&mut self) {
        while matches!(self.byte(0), b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_') {
            self.at += 1;
        }
    }

    /// The byte `ahead` of the next; a line end past the end of the pattern.
    pub(super) fn byte(&self, ahead: usize) -> u8 {
        let (bytes, at) = (self.text.as_bytes(), self.at + ahead);
        if at < bytes.len() { bytes[at] } else { b'\n' }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub(super) fn character(&mut self) -> char {
        let character = match self.byte(0) {
            byte @ ..0x80 => byte as char,
            _ => self.rest().chars().next().unwrap_or('\n'),
        };
        self.at += character.len_utf8();
        character
    }

    fn skip_comments(&mut self) -> Parsed<()> {
        loop {
            let (opener, closer) = match self.byte(0) {
                b'(' if self.rest().starts_with("(?#") => ("(?#", ")"),
                _ if !self.extended || self.is_finished() => return Ok(()),
                b'/' if self.byte(1) == b'*' => ("/*", "*/"),
                b'/' if self.byte(1) == b'/' => {
                    self.at += self.rest().find('\n').unwrap_or(self.rest().len());
                    continue;
                }
                byte if byte == b'\n' || is_blank(byte) => {
                    self.at += 1;
                    continue;
                }
                _ => return Ok(()),
            };
            let start = self.at;
            self.at += opener.len();
            let Some(len) = self.rest().find(closer) else {
                let error = never_closed("comment", self.since(start), closer);
                self.at = self.text.len();
                return Err(error);
            };
            self.at += len + closer.len();
        }
    }

    fn kind(&mut self) -> Parsed<Kind> {
        let start = self.at;
        let repeat = |min, max| Kind::Repeat {
            min,
            max,
            counted: false,
        };
        Ok(match self.character() {
            '"' => self.quoted(start)?,
            '[' => self.class(start)?,
            '\\' => Kind::Item(self.escape(start)?),
            '{' => self.braces(start)?,
            '(' => self.open(start)?,
            ')' => {
                self.extended = self.outer.pop().unwrap_or(self.extended);
                Kind::Close
            }
            '}' => {
                return Err(Diagnostic::error("this `}` closes nothing")
                    .label(self.since(start), "")
                    .help("to match a brace, write `\"}\"`"));
            }
            '<' if self.eat_mark("<BOF>>") => Kind::Beginning,
            '<' if self.eat_mark("<EOF>>") => Kind::End,
            '.' => Kind::Dot,
            '|' => Kind::Bar,
            '/' => Kind::Slash,
            '^' => Kind::Caret,
            '$' => Kind::Dollar,
            '*' => repeat(0, None),
            '+' => repeat(1, None),
            '?' => repeat(0, Some(1)),
            ascii @ '\0'..='\x7f' if ascii == '\n' || is_blank(ascii as u8) => Kind::Blank,
            character => self.bare(character, start)?,
        })
    }

    fn eat_mark(&mut self, rest: &str) -> bool {
        let is_seen = self.escapes.marks && self.rest().starts_with(rest);
        self.at += if is_seen { rest.len() } else { 0 };
        is_seen
    }

    /// Reads from after `(?<`.
    fn capture(&mut self, start: usize) -> Parsed<Kind> {
        let first = self.at;
        self.skip_word();
        let name = self.since(first);
        if self.at > first && self.eat_mark(">") {
            return Ok(Kind::Capture(name));
        }
        let help = match self.byte(0) {
            b'=' | b'!' if self.at == first => {
                "there is no look-behind; a start condition can remember what came before"
            }
            _ => "a capture is `(?<name>r)`, with ASCII letters, digits and `_` in its name",
        };
        Err(Diagnostic::error("expected a name and `>` after `(?<`")
            .label(self.since(start), "")
            .help(help))
    }

    /// A character outside quotes and classes.
    fn bare(&mut self, character: char, start: usize) -> Parsed<Kind> {
        if let Some(lookalike) = lookalike::of(character) {
            let to_match = format!("to match it, write `\\u{{{:X}}}`", character as u32);
            match lookalike.plain {
                None | Some(' ') => return Err(lookalike.error(start).note(to_match)),
                Some('"') => self.warnings.push(lookalike.warning(start).note(to_match)),
                Some(_) => {}
            }
        }
        Ok(Kind::Item(Item::Char(character)))
    }

    /// Reads any `?i:` that starts a definition. flex puts brackets around one, and so takes it for flags.
    pub(crate) fn leading_flags(&mut self) -> FlagChanges {
        let mut ahead = self.clone();
        match (self.byte(0), ahead.open(self.at)) {
            (b'?', Ok(Kind::Open(changes))) => {
                (self.at, self.extended) = (ahead.at, ahead.extended);
                changes
            }
            _ => FlagChanges::default(),
        }
    }

    fn open(&mut self, start: usize) -> Parsed<Kind> {
        self.outer.push(self.extended);
        let mut changes = FlagChanges::default();
        if self.byte(0) != b'?' {
            return Ok(Kind::Open(changes));
        }
        if self.eat_mark("?<") || self.eat_mark("?P<") {
            return self.capture(start);
        }
        let mut value = true;
        loop {
            self.at += 1;
            match self.byte(0).to_ascii_lowercase() {
                b'i' => changes.fold_case = Some(value),
                b's' => changes.dot_all = Some(value),
                b'x' => changes.extended = Some(value),
                b'-' if value => value = false,
                b':' => break,
                other => return Err(bad_flag(other, self.since(start))),
            }
        }
        self.at += 1;
        self.extended = changes.extended.unwrap_or(self.extended);
        Ok(Kind::Open(changes))
    }

    fn braces(&mut self, start: usize) -> Parsed<Kind> {
        let name_end = name_end(self.text.as_bytes(), self.at);
        let (kind, len) = match self.byte(0) {
            b'-' => (Kind::Infix(SetOperator::Difference), 1),
            b'+' => (Kind::Infix(SetOperator::Union), 1),
            b'&' => (Kind::Infix(SetOperator::Intersection), 1),
            b'!' => (Kind::Not, 1),
            b'~' => (Kind::UpTo, 1),
            b'0'..=b'9' => (self.counts(), 0),
            _ => (Kind::Reference, name_end - self.at),
        };
        self.at += len;
        if self.byte(0) == b'}' && self.at > start + 1 {
            self.at += 1;
            return Ok(kind);
        }
        let help = match kind {
            Kind::Reference if len > 0 => "a definition is used as `{NAME}`",
            Kind::Repeat { .. } => "a count is `{n}`, `{n,}` or `{n,m}`, without blanks",
            _ if self.byte(0) == b',' => "give the least count too, as in `{0,5}`",
            _ => "to match a brace, write `\"{\"`",
        };
        let message = "this `{` starts no definition's name, count or operator";
        Err(Diagnostic::error(message)
            .label(self.since(start), "")
            .help(help))
    }

    fn counts(&mut self) -> Kind {
        let min = self.count();
        let mut max = min;
        if self.byte(0) == b',' {
            self.at += 1;
            max = self.count();
        }
        Kind::Repeat {
            min: min.unwrap_or(0),
            max,
            counted: true,
        }
    }

    fn count(&mut self) -> Option<u32> {
        let start = self.at;
        while self.byte(0).is_ascii_digit() {
            self.at += 1;
        }
        (self.at > start).then(|| self.text[start..self.at].parse().unwrap_or(u32::MAX))
    }
}

impl Iterator for Lexer<'_> {
    type Item = Parsed<Token>;

    fn next(&mut self) -> Option<Parsed<Token>> {
        if let Err(error) = self.skip_comments() {
            return Some(Err(error));
        }
        if self.is_finished() {
            return None;
        }
        let start = self.at;
        Some(self.kind().map(|kind| Token {
            kind,
            span: self.since(start),
        }))
    }
}

fn bad_flag(found: u8, span: Span) -> Diagnostic {
    let help = match found {
        b')' => "flags apply to a group of their own, as in `(?i:select)`",
        b'=' | b'!' => "look-ahead is written `r/s`, once, at the top of a rule",
        b'<' | b'p' => "there is no look-behind, and groups capture nothing here",
        _ => "the flags are `i`, `s` and `x`, as in `(?i-s:..)`",
    };
    Diagnostic::error("expected flags and `:` after `(?`")
        .label(span, "")
        .help(help)
}
