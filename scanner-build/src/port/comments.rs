//! C as comments that Rust reads as comments. Rust's block comments nest, and those that begin
//! with `/**`, `/*!`, `///` or `//!` are documentation, which needs an item after it.

use super::edits::Edits;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::syntax::Dialect;
use scanner_core::syntax::rust::{Kind, Lexer};

/// `code` in one block comment.
pub(super) fn block(code: &str) -> String {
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

/// Makes the C comment at `span` an ordinary one in Rust, if it is not.
pub(super) fn make_plain(text: &str, span: Span, edits: &mut Edits) {
    let comment = &text[span.start..span.end];
    let (opener, rest) = comment.split_at(2);
    let is_doc = match opener {
        "//" => rest.starts_with('!') || (rest.starts_with('/') && !rest.starts_with("//")),
        _ => rest.starts_with('!') || (rest.starts_with('*') && !rest[1..].starts_with(['*', '/'])),
    };
    if let Some(inside) = rest.strip_suffix("*/").filter(|_| !is_one_comment(comment)) {
        edits.replace(span, format!("/* {} */", defused(inside.trim_matches(' '))));
    } else if is_doc {
        edits.replace(span, format!("{opener} {rest}"));
    }
}

fn is_one_comment(text: &str) -> bool {
    let mut lexer = Lexer::new(text, 0, Dialect::Rust);
    let first = lexer.next();
    first.is_some_and(|token| token.kind == Kind::Comment && token.end == text.len())
        && !lexer.ran_off
}

fn defused(text: &str) -> String {
    text.replace("/*", "/ *").replace("*/", "* /")
}
