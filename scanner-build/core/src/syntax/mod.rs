//! What was typed: sections, declarations, patterns, and where each action ends.
//!
//! After this stage there is no layout: no indentation, comments, delimiters or scope braces.

pub mod ast;
mod code;
mod declarations;
mod field;
mod include;
mod legacy;
pub mod misread;
mod parser;
pub mod pattern;
mod rules;
pub mod rust;

use crate::diagnostic::{Failed, Report, Source, Span};
pub use ast::Ast;
pub use declarations::DIRECTIVES;

/// The language of a file's actions and code blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Rust,
    /// A file written for flex. Its patterns are over bytes, and `\d`, `\p` and `\u` are letters.
    C,
}

/// Splits a spec into its parts.
///
/// A bad line is reported and left out, so that lowering can find further errors in the same run.
/// Only a mistake that hides the rest of the file fails, and the parts before it are still given.
pub fn parse(source: &Source, dialect: Dialect, report: &mut Report) -> (Ast, Result<(), Failed>) {
    let mut parser = parser::Parser::new(&source.text, dialect, report);
    let outcome = parser
        .definitions_section()
        .and_then(|()| parser.rules_section());
    let ast = parser.ast;
    if outcome.is_ok() {
        legacy::check(&ast, source, report);
    }
    (ast, outcome)
}

/// The path of each `%include` in `text`, whatever mistakes it has.
pub fn includes(text: &str) -> Vec<Span> {
    if !text.contains("%include") {
        return Vec::new();
    }
    let report = &mut Report::default();
    let mut parser = parser::Parser::new(text, Dialect::Rust, report);
    let _ = parser
        .definitions_section()
        .and_then(|()| parser.rules_section());
    parser.ast.includes
}

/// The end of the name of a definition or condition that starts at `at`; `at` if there is none.
fn name_end(text: &[u8], at: usize) -> usize {
    let mut end = at;
    while end < text.len() {
        match text[end] {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => end += 1,
            b'0'..=b'9' | b'-' if end > at => end += 1,
            _ => break,
        }
    }
    end
}

/// Form feeds, vertical tabs and stray carriage returns count, as editors leave them unseen.
fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0b | 0x0c | b'\r')
}
