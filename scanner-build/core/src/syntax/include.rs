//! `%include`. The file's lines are in the text already, so here it is only noted.

use super::Dialect;
use super::parser::{Parsed, Parser, never_closed};
use crate::diagnostic::Span;

const INCLUDE: &str = "%include";

impl Parser<'_> {
    /// Among the rules, `%include` is a pattern unless only a string follows it.
    pub(super) fn sees_include(&self) -> bool {
        if self.ast.dialect == Dialect::C || !self.sees(INCLUDE) {
            return false;
        }
        let rest = &self.text[self.at + INCLUDE.len()..self.line_end()];
        let quoted = rest
            .trim_start()
            .strip_prefix('"')
            .filter(|_| !rest.starts_with('"'));
        let after = quoted
            .and_then(|text| text.split_once('"'))
            .map(|own| own.1.trim());
        after.is_some_and(|after| {
            after.is_empty() || after.starts_with("//") || after.starts_with("/*")
        })
    }

    pub(super) fn include_among_rules(&mut self) -> Parsed<()> {
        self.eat(INCLUDE);
        self.skip_blanks();
        self.include()
    }

    /// Reads the path, and the rest of its line.
    pub(super) fn include(&mut self) -> Parsed<()> {
        if !self.eat("\"") {
            return Err(self
                .expected("a path in quotes")
                .help("write it as `%include \"common.lex\"`"));
        }
        let path = self.quoted()?;
        self.expect_line_end()?;
        self.ast.includes.push(path);
        Ok(())
    }

    /// Reads from after an opening quote, and gives what is between the two.
    pub(super) fn quoted(&mut self) -> Parsed<Span> {
        let start = self.at;
        while !matches!(self.peek(), b'"' | b'\n') {
            self.at += 1;
        }
        let text = self.since(start);
        match self.eat("\"") {
            true => Ok(text),
            false => Err(never_closed("string", Span::new(start - 1, start), "\"")),
        }
    }
}
