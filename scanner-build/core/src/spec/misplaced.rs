//! The messages for tokens that stand where the grammar of patterns has no place for them.

use crate::diagnostic::{Diagnostic, Source, Span, quote};
use crate::syntax::pattern::Kind;

/// For a token that stands where something to match belongs.
pub(super) fn operand(kind: &Kind, span: Span, source: &Source) -> Diagnostic {
    let text = source.slice(span);
    let (message, help) = match kind {
        Kind::Blank => (
            "a pattern cannot hold a bare blank".to_owned(),
            "write `\" \"` to match one, or use `(?x:..)` to have blanks ignored".to_owned(),
        ),
        Kind::Caret => (
            "this `^` anchors a rule, but its definition does not come first in one".to_owned(),
            "move the `^` to the start of the rule; to match one, write `\"^\"`".to_owned(),
        ),
        Kind::Repeat { .. } => (
            format!("{} has nothing to repeat", quote(text)),
            to_match(text),
        ),
        Kind::Bar | Kind::Close => (
            format!("expected something to match before {}", quote(text)),
            format!("`\"\"` is the empty string; {}", to_match(text)),
        ),
        _ => (
            format!("expected something to match before {}", quote(text)),
            to_match(text),
        ),
    };
    Diagnostic::error(message).label(span, "").help(help)
}

pub(super) fn end(at: usize) -> Diagnostic {
    Diagnostic::error("the pattern ends too early")
        .label(Span::new(at, at), "expected something to match")
        .note("a blank ends a pattern")
        .help("to match an operator or a blank, put it in quotes")
}

pub(super) fn slash(span: Span) -> Diagnostic {
    Diagnostic::error("trailing context cannot start here")
        .label(span, "")
        .note("a rule can have one `/`, outside all groups and definitions")
        .help(to_match("/"))
}

pub(super) fn unclosed(opener: Span) -> Diagnostic {
    Diagnostic::error("this group is never closed")
        .label(opener, "")
        .note("a blank ends a pattern")
        .help(format!("end it with `)`; {}", to_match("(")))
}

pub(super) fn unopened(closer: Span) -> Diagnostic {
    Diagnostic::error("this `)` closes nothing")
        .label(closer, "")
        .help(to_match(")"))
}

pub(super) fn lazy_repeat(span: Span, source: &Source) -> Diagnostic {
    let message = format!(
        "{} is not lazy: it takes as much as it can",
        quote(source.slice(span))
    );
    Diagnostic::warning("lazy-repeat", message)
        .label(span, "the `?` only makes the repeat optional")
        .help("`{~}r` matches up to the first `r`, as in `\"/*\"{~}\"*/\"`")
}

fn to_match(text: &str) -> String {
    format!("to match it, write {}", quote(&format!("\"{text}\"")))
}
