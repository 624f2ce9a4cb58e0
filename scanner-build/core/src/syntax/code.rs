//! Where code ends: an action, a braced block, or `%{ %}`.

use super::Dialect;
use super::parser::{Parsed, Parser, never_closed};
use super::rust::{Kind, Lexer, Token};
use crate::diagnostic::{Diagnostic, Span, lookalike};
use crate::limits;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Until {
    /// The first line end outside all brackets.
    LineEnd,
    /// The bracket that closes the first.
    Closed,
}

impl Parser<'_> {
    /// Reads code, and gives its span without the comments behind it.
    pub(super) fn code(&mut self, until: Until) -> Parsed<Span> {
        self.skip_blanks();
        let start = self.at;
        self.balanced(until)
            .inspect_err(|_| self.leave_broken_code(start))
    }

    /// Reads `%{ .. %}`, and gives the span between the marks.
    pub(super) fn percent_block(&mut self) -> Parsed<Span> {
        let opener = Span::new(self.at, self.at + 2);
        if self.block_limit <= opener.start {
            let next = self.rest().find("\n%}");
            self.block_limit = next.map_or(self.text.len(), |len| self.at + len + 1);
        }
        // A `%}` that starts a line ends the block whatever comes before, as in flex.
        let text = &self.text[..self.block_limit];
        let mut lexer = Lexer::new(text, opener.end, self.ast.dialect);
        let inline = lexer.find_map(|token| match token.kind {
            Kind::Punct if text[token.start..].starts_with("%}") => Some(token.start),
            Kind::Comment => {
                let before = text[..token.end].trim_end().strip_suffix("%}");
                before.map(str::len)
            }
            _ => None,
        });
        let end = inline.unwrap_or(self.block_limit);
        if end == self.text.len() {
            self.at = end;
            return Err(never_closed("block", opener, "%}"));
        }
        self.at = end + 2;
        let code = Span::new(opener.end, end);
        self.check_nesting(code)?;
        Ok(code)
    }

    /// Refuses code whose brackets would overflow the stack of a parser for Rust.
    pub(super) fn check_nesting(&self, code: Span) -> Parsed<()> {
        let mut depth = 0_usize;
        for token in Lexer::new(&self.text[..code.end], code.start, self.ast.dialect) {
            match token.kind {
                Kind::Open if depth == limits::NESTING => return Err(too_deep(token)),
                Kind::Open => depth += 1,
                Kind::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Ok(())
    }

    fn balanced(&mut self, until: Until) -> Parsed<Span> {
        let start = self.at;
        let mut end = start;
        let mut open: Vec<Token> = Vec::new();
        let mut lexer = Lexer::new(self.text, start, self.ast.dialect);
        loop {
            self.skip_blanks();
            if open.is_empty() && (self.peek() == b'\n' || until == Until::Closed && end > start) {
                return Ok(Span::new(start, end));
            }
            let token = lexer.next().filter(|token| !self.is_separator(token.start));
            let Some(token) = token else {
                return Err(self.unclosed(open.last().map_or(start, |token| token.start)));
            };
            if lexer.ran_off {
                return Err(self.ran_off(token));
            }
            self.at = token.end;
            // flex counts only braces, and C's preprocessor can leave other brackets unpaired.
            let counts = self.ast.dialect == Dialect::Rust
                || matches!(self.text.as_bytes()[token.start], b'{' | b'}');
            match token.kind {
                Kind::Comment => {
                    self.read_comment(Span::new(token.start, token.end));
                    continue;
                }
                Kind::Open if open.len() == limits::NESTING => return Err(too_deep(token)),
                Kind::Open if counts => open.push(token),
                Kind::Close if counts => self.close(open.pop(), token)?,
                Kind::Punct if self.ast.dialect == Dialect::Rust => {
                    let first = self.text[token.start..].chars().next();
                    if let Some(lookalike) = first.and_then(lookalike::of) {
                        return Err(lookalike.error(token.start));
                    }
                }
                _ => {}
            }
            end = token.end;
        }
    }

    fn is_separator(&self, at: usize) -> bool {
        let bytes = self.text.as_bytes();
        bytes[at] == b'%' && at > 0 && bytes[at - 1..].starts_with(b"\n%%")
    }

    fn close(&self, opener: Option<Token>, closer: Token) -> Parsed<()> {
        let span = Span::new(closer.start, closer.end);
        match opener {
            None if self.ast.dialect == Dialect::C => Ok(()),
            None => Err(
                Diagnostic::error(format!("this `{}` closes nothing", self.slice(span)))
                    .label(span, "")
                    .note("code ends at the first line end outside all brackets"),
            ),
            Some(opener) if self.closer_of(opener.start) == self.slice(span) => Ok(()),
            Some(opener) => Err(self
                .unclosed(opener.start)
                .label(span, "this does not match it")),
        }
    }

    fn closer_of(&self, opener: usize) -> &'static str {
        match self.text.as_bytes()[opener] {
            b'(' => ")",
            b'[' => "]",
            _ => "}",
        }
    }

    fn unclosed(&self, opener: usize) -> Diagnostic {
        never_closed(
            "bracket",
            Span::new(opener, opener + 1),
            self.closer_of(opener),
        )
    }

    fn ran_off(&self, token: Token) -> Diagnostic {
        let start = token.start;
        match token.kind {
            Kind::Comment => never_closed("comment", Span::new(start, start + 2), "*/")
                .note("comments in code nest, as in Rust"),
            _ => never_closed("string", Span::new(start, start + 1), "\""),
        }
    }

    /// Goes to the last line that, by its indentation, belongs to the code at `start`.
    fn leave_broken_code(&mut self, start: usize) {
        let indent = |line: &str| line.len() - line.trim_start().len();
        let line_start = self.text[..start].rfind('\n').map_or(0, |at| at + 1);
        let own = indent(&self.text[line_start..]);
        self.at = start;
        self.at = self.line_end();
        for line in self.rest().split('\n').skip(1) {
            let closes = indent(line) == own && line.trim_start().starts_with(['}', ')']);
            if indent(line) <= own && !line.trim().is_empty() && !closes {
                break;
            }
            self.at += 1 + line.len();
        }
    }
}

fn too_deep(bracket: Token) -> Diagnostic {
    limits::too_deep("brackets", Span::new(bracket.start, bracket.end))
}
