//! The place reached in a spec, and the steps over blanks and comments that both sections take.

use super::ast::{Allow, Ast, Block, Place};
use super::{Dialect, is_blank, name_end, rust};
use crate::diagnostic::{Diagnostic, Failed, Report, Span, lookalike, quote};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub at: usize,
    pub ast: Ast,
    pub report: &'a mut Report,
    /// The next `%}` that starts a line, kept so that many blocks do not each search to the end.
    pub block_limit: usize,
    /// The names in `allow` comments that wait for their rule or declaration.
    allowed: Vec<Span>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, dialect: Dialect, report: &'a mut Report) -> Self {
        Self {
            text,
            at: 0,
            ast: Ast {
                dialect,
                ..Ast::default()
            },
            report,
            block_limit: 0,
            allowed: Vec::new(),
        }
    }

    /// The next byte. The text ends in an endless run of line ends.
    pub fn peek(&self) -> u8 {
        let bytes = self.text.as_bytes();
        if self.at < bytes.len() {
            bytes[self.at]
        } else {
            b'\n'
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start..span.end]
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub fn at_end(&self) -> bool {
        self.at >= self.text.len()
    }

    pub fn at_line_start(&self) -> bool {
        self.at == 0 || self.text.as_bytes()[self.at - 1] == b'\n'
    }

    pub fn line_end(&self) -> usize {
        self.rest()
            .find('\n')
            .map_or(self.text.len(), |len| self.at + len)
    }

    pub fn sees(&self, word: &str) -> bool {
        self.peek() == word.as_bytes()[0] && self.rest().starts_with(word)
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let seen = self.sees(word);
        if seen {
            self.at += word.len();
        }
        seen
    }

    pub fn name(&mut self) -> Option<Span> {
        let start = self.at;
        self.at = name_end(self.text.as_bytes(), start);
        (self.at > start).then(|| self.since(start))
    }

    pub fn skip_blanks(&mut self) {
        while is_blank(self.peek()) {
            self.at += 1;
        }
    }

    /// Skips blanks and comments, but no line end outside a comment.
    pub fn skip_comments(&mut self) -> Parsed<()> {
        loop {
            self.skip_blanks();
            if !self.sees("/*") && !self.sees("//") {
                return Ok(());
            }
            let start = self.at;
            self.at = self.comment_end()?;
            self.read_comment(self.since(start));
        }
    }

    /// Skips blanks, comments and line ends.
    pub fn skip_lines(&mut self) -> Parsed<()> {
        self.skip_comments()?;
        while self.eat_line_end() {
            self.skip_comments()?;
        }
        Ok(())
    }

    pub fn eat_line_end(&mut self) -> bool {
        let seen = self.peek() == b'\n' && !self.at_end();
        self.at += usize::from(seen);
        seen
    }

    pub fn expect_line_end(&mut self) -> Parsed<()> {
        self.skip_comments()?;
        match self.peek() {
            b'\n' => Ok(()),
            _ => Err(self.expected("the end of the line")),
        }
    }

    /// The error for finding the next character where `what` belongs.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = self.rest().chars().next().filter(|&c| c != '\n');
        if let Some(lookalike) = found.and_then(lookalike::of) {
            return lookalike.error(self.at);
        }
        let span = Span::new(self.at, self.at + found.map_or(0, char::len_utf8));
        let found = found.map_or("the end of the line".to_owned(), |_| {
            quote(self.slice(span))
        });
        Diagnostic::error(format!("expected {what}, found {found}")).label(span, "")
    }

    /// Reports an error and goes to the end of its line.
    pub fn recover(&mut self, error: Diagnostic) -> Result<(), Failed> {
        self.report.add(error);
        self.at = self.line_end();
        if self.report.is_full() {
            Err(Failed)
        } else {
            Ok(())
        }
    }

    pub fn add_block(&mut self, place: Place, code: Span, start: usize) {
        let span = self.since(start);
        self.ast.blocks.push(Block { place, code, span });
    }

    /// Keeps the names of a comment that says `allow(..)` and nothing else.
    pub fn read_comment(&mut self, comment: Span) {
        let text = self.slice(comment);
        let names = text[2..].trim_start().strip_prefix("allow(");
        let Some((list, after)) = names.and_then(|names| names.split_once(')')) else {
            return;
        };
        if matches!(after.trim(), "" | "*/") {
            let start = comment.end - after.len() - 1 - list.len();
            let list = Span::new(start, start + list.len());
            self.allowed.extend(list.words(self.text));
        }
    }

    /// Gives the waiting `allow` comments to the rule or declaration that began at `start`.
    pub fn finish_item(&mut self, start: usize) {
        if !self.allowed.is_empty() {
            let (names, target) = (std::mem::take(&mut self.allowed), self.since(start));
            self.ast.allows.push(Allow { names, target });
        }
    }

    /// Outside code, a comment whose first `*/` ends a line ends there, as in flex, so that
    /// `/* skips /* */` is whole. Any other nests, as in Rust.
    fn comment_end(&mut self) -> Parsed<usize> {
        let start = self.at;
        if self.sees("//") {
            return Ok(self.line_end());
        }
        let Some(len) = self.text[start + 2..].find("*/") else {
            self.at = self.text.len();
            return Err(never_closed("comment", Span::new(start, start + 2), "*/"));
        };
        let flat = start + len + 4;
        let after = self.text[flat..].trim_start_matches([' ', '\t']);
        let ends_line = after.is_empty() || after.starts_with('\n');
        if ends_line || !self.text[start + 2..flat - 2].contains("/*") {
            return Ok(flat);
        }
        let mut lexer = rust::Lexer::new(self.text, start, self.ast.dialect);
        let nested = lexer.next().map_or(flat, |token| token.end);
        if lexer.ran_off && self.ast.dialect == Dialect::Rust {
            self.at = self.text.len();
            return Err(never_closed("comment", Span::new(start, start + 2), "*/")
                .note("it holds another `/*`, and comments nest"));
        }
        Ok(nested)
    }
}

pub(super) fn never_closed(what: &str, opener: Span, closer: &str) -> Diagnostic {
    Diagnostic::error(format!("this {what} is never closed"))
        .label(opener, "")
        .help(format!("end it with `{closer}`"))
}
