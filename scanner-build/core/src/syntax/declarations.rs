//! The first section: definitions, directives and code.

use super::ast::{Declaration, DeclarationKind, Place, Setting};
use super::code::Until;
use super::parser::{Parsed, Parser};
use super::{Dialect, is_blank, misread, pattern};
use crate::diagnostic::{Diagnostic, Failed, Span, quote, suggest};

pub const DIRECTIVES: [&str; 17] = [
    "include", "lifetime", "macro", "option", "token", "error", "field", "param", "init", "before",
    "top", "start", "state", "s", "x", "array", "pointer",
];

/// A line among the declarations that looks like a rule.
#[derive(Clone, Copy)]
struct Stray {
    pattern: Span,
    /// Whether it, or a later line, is no declaration.
    has_failed: bool,
}

impl Parser<'_> {
    /// Reads up to the end of the line of the first `%%`.
    pub(super) fn definitions_section(&mut self) -> Result<(), Failed> {
        let earlier = self.report.count();
        let mut first_rule = None;
        while !self.at_end() {
            first_rule = first_rule.or_else(|| self.rule_ahead());
            match self.definitions_line() {
                Ok(true) => return self.check_separator(first_rule),
                Ok(false) => {}
                // Rules would soon fill the report, before their cause is known.
                Err(_) if first_rule.is_some() => {
                    self.at = self.line_end();
                    first_rule = first_rule.map(|rule| Stray {
                        has_failed: true,
                        ..rule
                    });
                }
                Err(error) => self.recover(error)?,
            }
            self.eat_line_end();
        }
        if let Some(rule) = first_rule {
            self.report
                .add(misread::missing_first_separator(rule.pattern));
            return Err(Failed);
        }
        let has_separator = self.text.lines().any(|line| line.starts_with("%%"));
        if !has_separator {
            // Rules read as declarations give errors that would only mislead.
            self.report.truncate(earlier);
        }
        if self.report.count() == earlier {
            self.report.add(self.no_rules_section());
        }
        Err(Failed)
    }

    /// The next line, if it looks like a rule.
    fn rule_ahead(&self) -> Option<Stray> {
        let line = &self.text[self.at..self.line_end()];
        let is_other = line.starts_with(['%', '/']) || line.starts_with("#line");
        let pattern = misread::pattern_of_rule(line).filter(|_| !is_other)?;
        let action = line[pattern.len()..].trim_start();
        // `END ;` and `OPEN {LEFT}` are definitions, but `if return If;` hardly is.
        let is_name = super::name_end(line.as_bytes(), 0) == pattern.len();
        let has_words = action.trim_end().ends_with([';', '}']) && action.contains(' ');
        let is_rule = !is_name || has_words && !action.starts_with(';');
        is_rule.then_some(Stray {
            pattern: Span::new(self.at, self.at + pattern.len()),
            has_failed: false,
        })
    }

    /// Fails if the `%%` that was just read was meant as the second.
    fn check_separator(&mut self, first_rule: Option<Stray>) -> Result<(), Failed> {
        let Some(rule) = first_rule.filter(|rule| rule.has_failed) else {
            return Ok(());
        };
        self.report
            .add(misread::missing_first_separator(rule.pattern));
        Err(Failed)
    }

    /// Reads indented code, and joins it to the indented code just before it.
    pub(super) fn indented_code(&mut self, place: Place) -> Parsed<()> {
        let start = self.at;
        match self.ast.dialect {
            Dialect::Rust => drop(self.code(Until::LineEnd)?),
            Dialect::C => self.at = self.c_line_end(),
        }
        let last_declaration = self.ast.declarations.last().map_or(0, |d| d.span.end);
        let last_include = self.ast.includes.last().map_or(0, |path| path.end);
        match self.ast.blocks.last_mut() {
            Some(last)
                if last.place == place
                    && last.span == last.code
                    && last_declaration.max(last_include) <= last.span.start =>
            {
                last.code.end = self.at;
                last.span.end = self.at;
            }
            _ => self.add_block(place, self.since(start), start),
        }
        Ok(())
    }

    /// The end of this line, or of the one on which a comment that starts in it ends.
    fn c_line_end(&mut self) -> usize {
        let mut lexer = super::rust::Lexer::new(self.text, self.at, Dialect::C);
        while self.peek() != b'\n' {
            self.at = lexer.next().map_or(self.text.len(), |token| token.end);
            self.skip_blanks();
        }
        self.at
    }

    fn no_rules_section(&self) -> Diagnostic {
        let end = self.text.trim_end().len();
        let message = if end == 0 {
            "this file is empty"
        } else {
            "this file has no `%%` line"
        };
        Diagnostic::error(message)
            .label(Span::new(end, end), "")
            .help("a spec is its declarations, a line with `%%`, and then its rules")
    }

    /// Whether the line was `%%`.
    fn definitions_line(&mut self) -> Parsed<bool> {
        let indented = is_blank(self.peek()) && self.peek() != 0x0c;
        self.skip_comments()?;
        let start = self.at;
        if self.eat("%%") {
            self.ast.separator = self.since(start);
            // flex ignores the rest of this line.
            self.skip_comments()?;
            self.at = self.line_end();
            return Ok(true);
        }
        let kind = match self.peek() {
            b'\n' => None,
            b'%' if self.sees("%{") => {
                let code = self.percent_block()?;
                self.add_block(Place::Definitions, code, start);
                self.end_of_block_line()?;
                None
            }
            b'%' if !indented || self.ast.dialect == Dialect::Rust => self.directive()?,
            _ if indented => self.indented_code(Place::Definitions).map(|()| None)?,
            b'#' if self.rest()[1..].trim_start_matches(' ').starts_with("line") => {
                self.at = self.line_end();
                Some(DeclarationKind::Ignored)
            }
            _ => Some(self.definition()?),
        };
        self.expect_line_end()?;
        if let Some(kind) = kind {
            let span = self.since(start);
            self.ast.declarations.push(Declaration { kind, span });
            self.finish_item(start);
        }
        Ok(false)
    }

    /// flex ignores what follows `%}`. In a Rust spec that would lose text silently.
    pub(super) fn end_of_block_line(&mut self) -> Parsed<()> {
        self.skip_comments()?;
        self.eat(";");
        if self.ast.dialect == Dialect::C {
            self.at = self.line_end();
        }
        self.expect_line_end()
    }

    fn definition(&mut self) -> Parsed<DeclarationKind> {
        let Some(name) = self.name() else {
            return Err(self.expected("a definition, a `%` directive or `%%`"));
        };
        if !self.peek().is_ascii() {
            return Err(self.expected("a blank after the name"));
        }
        self.skip_blanks();
        let start = self.at;
        let line = self.text[start..self.line_end()].trim_end_matches(|c| c <= ' ');
        if line.is_empty() || self.sees("/*") || self.sees("//") {
            let name_text = quote(self.slice(name));
            return Err(
                Diagnostic::error(format!("the definition {name_text} has no pattern"))
                    .label(name, "")
                    .help("write the pattern behind the name, as in `DIGIT [0-9]`"),
            );
        }
        let mut end = pattern::end(&self.text[..self.line_end()], start);
        self.at = end;
        self.skip_comments()?;
        if self.peek() != b'\n' {
            // Blanks are right if it is only ever used under `(?x:..)`.
            end = self.at.max(start + line.len());
            self.at = self.line_end();
        }
        let pattern = Span::new(start, end);
        Ok(DeclarationKind::Definition { name, pattern })
    }

    fn directive(&mut self) -> Parsed<Option<DeclarationKind>> {
        let start = self.at;
        self.at += 1;
        self.name();
        let directive = self.since(start);
        let word = self.slice(directive)[1..].to_ascii_lowercase();
        self.skip_blanks();
        let has_names = self.peek().is_ascii_alphabetic() || self.peek() == b'_';
        let is_rust = self.ast.dialect == Dialect::Rust;
        let kind = match word.trim_end_matches(|c: char| c.is_ascii_digit()) {
            "option" => DeclarationKind::Options(self.settings()?),
            "token" => DeclarationKind::Token(self.rust_type()?),
            "error" => DeclarationKind::Error(self.rust_type()?),
            "field" => DeclarationKind::Field(self.field(true)?),
            "param" => DeclarationKind::Field(self.field(false)?),
            "include" if is_rust => return self.include().map(|()| None),
            "lifetime" if is_rust => DeclarationKind::Lifetimes(self.lifetimes()?),
            "macro" if is_rust => DeclarationKind::Macro(self.macro_definition()?),
            "top" => return self.braced_block(Place::Top, start).map(|()| None),
            "init" => return self.braced_block(Place::Init, start).map(|()| None),
            "before" => return self.braced_block(Place::Before, start).map(|()| None),
            "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
                self.skip_comments()?;
                self.at = self.line_end();
                DeclarationKind::Ignored
            }
            "s" | "x" | "start" | "state" => self.conditions(word.starts_with('x'))?,
            // flex goes by the first letter alone.
            _ if word.starts_with(['s', 'x']) && has_names => {
                self.conditions(word.starts_with('x'))?
            }
            "" => {
                self.at = start + 1;
                return Err(self.expected("the name of a directive"));
            }
            _ => {
                let name = quote(self.slice(directive));
                let error = Diagnostic::error(format!("unknown directive {name}"));
                let near = suggest(&word, DIRECTIVES.into_iter()).map(|near| format!("%{near}"));
                return Err(error
                    .label(directive, "")
                    .did_you_mean(directive, near.as_deref()));
            }
        };
        Ok(Some(kind))
    }

    fn braced_block(&mut self, place: Place, start: usize) -> Parsed<()> {
        let after_directive = self.at;
        self.skip_lines()?;
        if !self.sees("{") {
            self.at = after_directive;
            return Err(self.expected("`{`"));
        }
        let mut code = self.code(Until::Closed)?;
        if place == Place::Top {
            code = Span::new(code.start + 1, code.end - 1);
        }
        self.add_block(place, code, start);
        self.eat(";");
        Ok(())
    }

    fn conditions(&mut self, exclusive: bool) -> Parsed<DeclarationKind> {
        let mut names = Vec::new();
        while let Some(name) = self.name() {
            names.push(name);
            self.skip_comments()?;
            self.eat(",");
            self.skip_comments()?;
        }
        if names.is_empty() || self.peek() != b'\n' {
            // The names so far still count, or each use of them would be an error too.
            self.report
                .add(self.expected("the name of a start condition"));
            self.at = self.line_end();
        }
        Ok(DeclarationKind::Conditions { exclusive, names })
    }

    fn settings(&mut self) -> Parsed<Vec<Setting>> {
        let mut settings = Vec::new();
        loop {
            self.skip_comments()?;
            if self.peek() == b'\n' {
                return Ok(settings);
            }
            let name = self
                .option_word()
                .ok_or_else(|| self.expected("an option"))?;
            self.skip_blanks();
            let value = if self.eat("=") {
                Some(self.option_value()?)
            } else {
                None
            };
            self.eat(",");
            settings.push(Setting { name, value });
        }
    }

    fn option_word(&mut self) -> Option<Span> {
        let start = self.at;
        while self.peek().is_ascii_alphanumeric() || b"_-+".contains(&self.peek()) {
            self.at += 1;
        }
        (self.at > start).then(|| self.since(start))
    }

    fn option_value(&mut self) -> Parsed<Span> {
        self.skip_blanks();
        if !self.eat("\"") {
            return self
                .option_word()
                .ok_or_else(|| self.expected("a value in quotes"));
        }
        self.quoted()
    }
}
