//! Operators of other dialects that are plain text here, and one of ours that is plain elsewhere.

use super::Typed;
use crate::diagnostic::{Diagnostic, Source, Span, quote};
use crate::syntax::pattern::Kind;

/// `\1` after a group.
pub(super) fn back_reference(typed: &Typed, at: usize) -> Option<Diagnostic> {
    let text = typed.text(at);
    let is_reference = matches!(text.as_bytes(), [b'\\', b'1'..=b'9']) && !typed.starts_branch(at);
    (is_reference && matches!(typed.kind(0), Some(Kind::Open(_)))).then(|| {
        Diagnostic::warning("foreign-operator", "there are no back-references")
            .label(typed.tokens[at].span, "this is the character with that code")
            .help(format!(
                "write a rule for each case, or compare in the action; for the character, write `\\x0{}`",
                &text[1..]
            ))
    })
}

/// A definition's name without its braces, before a repeat.
pub(super) fn bare_definition(typed: &Typed, at: usize) -> Option<Diagnostic> {
    if !typed.is_unbounded(at) {
        return None;
    }
    let is_letter = |&at: &usize| matches!(typed.text(at).as_bytes(), [byte] if byte.is_ascii_alphanumeric() || *byte == b'_');
    let first = (0..at).rev().take_while(is_letter).last()?;
    let span = Span::new(typed.tokens[first].span.start, typed.tokens[at].span.start);
    let name = typed.source.slice(span);
    (name.len() > 1 && typed.definitions.contains(name)).then(|| {
        let message = format!("the definition `{name}` is not expanded without braces");
        Diagnostic::warning("unexpanded-definition", message)
            .label(span, "this matches these letters")
            .help(format!("write `{{{name}}}`"))
            .fix(span, format!("{{{name}}}"))
    })
}

/// A `/` with the same class on both sides, as in a fraction, a date or a path.
pub(super) fn fraction(typed: &Typed, at: usize) -> Option<Diagnostic> {
    if !matches!(typed.kind(at), Some(Kind::Slash)) {
        return None;
    }
    let slash = typed.tokens[at].span;
    let head = typed.source.slice(Span::new(typed.span.start, slash.start));
    let tail = typed.source.slice(Span::new(slash.end, typed.span.end));
    // `{LETTER}/{LETTER}` may well look one letter ahead.
    let is_long = typed.tokens.len() > at + 2;
    let has_class = tail.contains(['[', '{']) || tail.contains(r"\d") || tail.contains(r"\w");
    (is_long && has_class && head.ends_with(tail)).then(|| {
        Diagnostic::warning("accidental-context", "this `/` matches no slash")
            .label(slash, "it starts trailing context")
            .note(format!(
                "the rule matches only where {} follows at once",
                quote(tail)
            ))
            .help("to match a slash, write `\"/\"`")
            .fix(slash, "\"/\"")
    })
}

/// JFlex's `"/*"~"*/"`.
pub(super) fn up_to(typed: &Typed, at: usize) -> Option<Diagnostic> {
    let is_quoted = |at| matches!(typed.kind(at), Some(Kind::Quoted(_)));
    (typed.text(at) == "~" && is_quoted(at.wrapping_sub(1)) && is_quoted(at + 1)).then(|| {
        Diagnostic::warning("foreign-operator", "this `~` matches a tilde")
            .label(typed.tokens[at].span, "")
            .help("everything up to the first `r` is `{~}r`; for a tilde, put it in the quotes")
            .fix(typed.tokens[at].span, "{~}")
    })
}

/// `NAME=pattern`.
pub(super) fn assignment(name: Span, pattern: Span, source: &Source) -> Option<Diagnostic> {
    let text = source.slice(pattern);
    (name.end == pattern.start && text.starts_with('=') && text.len() > 1).then(|| {
        Diagnostic::warning("foreign-operator", "this `=` is part of the pattern")
            .label(Span::new(name.end, name.end + 1), "")
            .help("a definition is a name, a blank and a pattern, as in `DIGIT [0-9]`")
            .fix(Span::new(name.end, name.end + 1), " ")
    })
}
