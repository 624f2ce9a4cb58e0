//! C as comments that Rust reads as comments. Rust's block comments nest, and those that begin
//! with `/**`, `/*!`, `///` or `//!` are documentation, which needs an item after it.

use super::edits::Edits;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::syntax::Dialect;
use scanner_core::syntax::rust::{Kind, Lexer};

/// `code` in one block comment.
pub(super) fn block(code: &str) -> String {
    let code = &super::draft::plain(code);
    let comment = format!("/* {code} */");
    match is_one_comment(&comment) {
        true => comment,
        false => format!("/* {} */", defused(code)),
    }
}

/// `code` with `// ` before each line that has any, behind the indentation that they share.
pub(super) fn lines(code: &str) -> String {
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let filled = code.lines().filter(|line| !line.trim().is_empty());
    let shared = filled.map(indentation).min().unwrap_or(0);
    let comment = |line: &str| match line.trim() {
        "" => line.to_owned(),
        _ => format!("{}// {}", &line[..shared], &line[shared..]),
    };
    code.split_inclusive('\n').map(comment).collect()
}

/// Makes a comment of the rest of a line that flex ignores from the offset `at` on.
pub(super) fn keep_ignored(source: &Source, at: usize, edits: &mut Edits) {
    let rest = source.text[at..source.line_span(at).end].trim();
    if !rest.is_empty() && !rest.starts_with("/*") && !rest.starts_with("//") {
        edits.replace(Span::new(at, at), " //");
    }
}

/// Makes the C comments in `span` ordinary ones in Rust.
pub(super) fn make_plain(text: &str, span: Span, edits: &mut Edits) {
    for comment in all(text, span) {
        edits.replace(comment, plain(&text[comment.start..comment.end]));
    }
}

/// The comments in `span` and the blanks before each, and then its last blanks.
pub(super) fn between(text: &str, span: Span) -> String {
    let blanks = |from: usize, to: usize| {
        let part = &text[from..to];
        let last = &part[part.trim_end().len()..];
        // A line comment needs its line end, whatever is left out after it.
        if part.starts_with('\n') && !last.contains('\n') {
            format!("\n{last}")
        } else {
            last.to_owned()
        }
    };
    let mut out = String::new();
    let mut done = span.start;
    for comment in all(text, span) {
        out += &(blanks(done, comment.start)
            + &super::draft::plain(&plain(&text[comment.start..comment.end])));
        done = comment.end;
    }
    out + &blanks(done, span.end)
}

/// What each comment in `span` says.
pub(super) fn words(text: &str, span: Span) -> impl Iterator<Item = String> {
    all(text, span).map(|comment| {
        let inside = &text[comment.start + 2..comment.end];
        super::draft::plain(inside.strip_suffix("*/").unwrap_or(inside).trim())
    })
}

fn all(text: &str, span: Span) -> impl Iterator<Item = Span> {
    let tokens = Lexer::new(&text[..span.end], span.start, Dialect::C);
    tokens
        .filter(|token| token.kind == Kind::Comment)
        .map(|token| Span::new(token.start, token.end))
}

fn plain(comment: &str) -> String {
    let (opener, rest) = comment.split_at(2);
    let is_doc = match opener {
        "//" => rest.starts_with('!') || (rest.starts_with('/') && !rest.starts_with("//")),
        _ => rest.starts_with('!') || (rest.starts_with('*') && !rest[1..].starts_with(['*', '/'])),
    };
    match rest.strip_suffix("*/").filter(|_| !is_one_comment(comment)) {
        Some(inside) => format!("/* {} */", defused(inside.trim_matches(' '))),
        None if is_doc => format!("{opener} {rest}"),
        None => comment.to_owned(),
    }
}

fn is_one_comment(text: &str) -> bool {
    let mut lexer = Lexer::new(text, 0, Dialect::Rust);
    let first = lexer.next();
    first.is_some_and(|token| token.kind == Kind::Comment && token.end == text.len())
        && !lexer.ran_off
}

pub(super) fn defused(text: &str) -> String {
    text.replace("/*", "/ *").replace("*/", "* /")
}
