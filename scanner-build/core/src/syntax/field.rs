//! The directives that hold Rust: the types of `%token` and `%error`, `%field`, `%param`,
//! `%lifetime` and `%macro`.

use super::ast::{Field, Macro};
use super::code::Until;
use super::parser::{Parsed, Parser};
use super::rust::{Kind, Lexer, Token};
use crate::diagnostic::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn rust_type(&mut self) -> Parsed<Span> {
        let tokens = self.directive_tokens()?;
        extent(&tokens).ok_or_else(|| self.expected("a type"))
    }

    /// Reads `pub name: TYPE = EXPR`, in which `pub` is optional.
    pub(super) fn field(&mut self, has_value: bool) -> Parsed<Field> {
        let tokens = self.directive_tokens()?;
        let form = match has_value {
            true => "the form is `%field name: TYPE = VALUE`",
            false => "the form is `%param name: TYPE`; a `%field` has a value",
        };
        let text = |index: usize| tokens.get(index).map_or("", |t| &self.text[t.start..t.end]);
        let expected = |index: usize, what: &str| {
            let end = tokens.last().map_or(self.at, |token| token.end);
            let span = tokens.get(index..=index).and_then(extent);
            Diagnostic::error(format!("expected {what}"))
                .label(span.unwrap_or(Span::new(end, end)), "")
                .help(form)
        };
        let name = match (text(0), text(1)) {
            ("pub", "(") => (2..tokens.len())
                .find(|&i| text(i) == ")")
                .map_or(1, |i| i + 1),
            ("pub", _) => 1,
            _ => 0,
        };
        if tokens
            .get(name)
            .is_none_or(|token| token.kind != Kind::Ident)
        {
            return Err(expected(name, "a name"));
        }
        if text(name + 1) != ":" {
            return Err(expected(name + 1, "`:` and a type"));
        }
        // `Box<dyn Iterator<Item = u8>>` holds an `=` of its own, and `fn() -> u8` a `>`.
        let mut depth = 0;
        let equals = (name + 2..tokens.len()).find(|&index| {
            match text(index) {
                "<" | "(" | "[" | "{" => depth += 1,
                ">" if text(index - 1) == "-" => {}
                ">" | ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            depth == 0 && text(index) == "="
        });
        let ty = extent(&tokens[name + 2..equals.unwrap_or(tokens.len())]);
        let ty = ty.ok_or_else(|| expected(name + 2, "a type"))?;
        let value = equals.and_then(|equals| extent(&tokens[equals + 1..]));
        match equals {
            Some(equals) if !has_value => Err(expected(equals, "the end of the line")),
            _ if has_value && value.is_none() => Err(expected(tokens.len(), "a first value")),
            _ => Ok(Field {
                visibility: extent(&tokens[..name]),
                name: Span::new(tokens[name].start, tokens[name].end),
                ty,
                value,
            }),
        }
    }

    pub(super) fn lifetimes(&mut self) -> Parsed<Vec<Span>> {
        let mut tokens = self.directive_tokens()?;
        tokens.retain(|token| &self.text[token.start..token.end] != ",");
        let span = |token: &Token| Span::new(token.start, token.end);
        let error = match tokens.iter().find(|token| token.kind != Kind::Lifetime) {
            Some(other) => Diagnostic::error("expected a lifetime").label(span(other), ""),
            None if tokens.is_empty() => self.expected("a lifetime"),
            None => return Ok(tokens.iter().map(span).collect()),
        };
        Err(error.help("the form is `%lifetime 'arena`"))
    }

    pub(super) fn macro_definition(&mut self) -> Parsed<Macro> {
        let start = self.at;
        let expected = |this: &mut Self, what| {
            let error = this.expected(what);
            this.code(Until::LineEnd).ok();
            error.help("the form is `%macro name($value:expr) { .. }`")
        };
        while self.peek().is_ascii_alphanumeric() || self.peek() == b'_' {
            self.at += 1;
        }
        let name = self.since(start);
        self.skip_blanks();
        if name.end == start {
            return Err(expected(self, "a name"));
        } else if !self.sees("(") {
            return Err(expected(self, "`(`"));
        }
        let matcher = self.code(Until::Closed)?;
        self.skip_lines()?;
        if !self.sees("{") {
            self.at = matcher.end;
            self.skip_blanks();
            return Err(expected(self, "`{`"));
        }
        let body = self.code(Until::Closed)?;
        self.eat(";");
        Ok(Macro {
            name,
            matcher,
            body,
        })
    }

    /// The rest of a directive, without comments or a closing `;`.
    fn directive_tokens(&mut self) -> Parsed<Vec<Token>> {
        let code = self.code(Until::LineEnd)?;
        let end = code.end - usize::from(self.slice(code).ends_with(';'));
        let lexer = Lexer::new(&self.text[..end], code.start, self.ast.dialect);
        Ok(lexer.filter(|token| token.kind != Kind::Comment).collect())
    }
}

fn extent(tokens: &[Token]) -> Option<Span> {
    Some(Span::new(tokens.first()?.start, tokens.last()?.end))
}
