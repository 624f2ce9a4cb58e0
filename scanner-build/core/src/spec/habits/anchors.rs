//! Assertions of other dialects, which are plain characters here.

use super::{Typed, is_wordy};
use crate::diagnostic::Diagnostic;
use crate::syntax::pattern::{Item, Kind};

/// How far a check looks for the other branches of a group.
const NEIGHBOURS: usize = 8;

/// `\b` at the edge of a word. Filters for overstruck text have it between two characters.
pub(super) fn word_boundary(typed: &Typed, at: usize) -> Option<Diagnostic> {
    if typed.text(at) != r"\b" {
        return None;
    }
    let is_word = |at: usize| match typed.kind(at) {
        Some(&Kind::Item(item)) => is_wordy(item) && item != Item::Char('_'),
        Some(Kind::Quoted(items)) => items.iter().all(|item| is_wordy(item.0)),
        Some(Kind::Class { negated, members }) => {
            !negated && members.iter().all(|member| is_wordy(member.first))
        }
        Some(Kind::Reference | Kind::Open(_) | Kind::Close) => true,
        _ => false,
    };
    let is_operand = |&at: &usize| !matches!(typed.kind(at), Some(Kind::Repeat { .. }));
    let is_at_edge = match (typed.starts_branch(at), typed.ends_branch(at)) {
        (true, false) => is_word(at + 1),
        (false, true) => (0..at).rfind(is_operand).is_some_and(is_word),
        _ => false,
    };
    is_at_edge.then(|| {
        Diagnostic::warning("word-boundary", r"`\b` matches a backspace")
            .label(typed.tokens[at].span, "this is no word boundary")
            .note("the longest match already keeps a word whole")
            .help(r"remove it; to see what follows, write `r/\W`; for a backspace, write `\x08`")
            .fix(typed.tokens[at].span, "")
    })
}

/// A `^` or `$` that would be an anchor in a regex, but not here.
pub(super) fn plain_anchor(typed: &Typed, at: usize) -> Option<Diagnostic> {
    let last = typed.tokens.len() - 1;
    let (is_dollar, is_at_edge, outer) = match typed.kind(at)? {
        Kind::Dollar if at != last => (true, typed.ends_branch(at), last),
        Kind::Caret if at != 0 => (false, typed.starts_branch(at), 0),
        _ => return None,
    };
    let is_alone = typed.starts_branch(at) && typed.ends_branch(at);
    let is_meant_as_anchor = match is_alone {
        // `([a-z]|_|$)` names a dollar sign, and `(\n|$)` does not.
        true => siblings(typed, at).any(|other| is_white(typed, other)),
        false if typed.text(outer) == typed.text(at) => {
            !(typed.starts_branch(outer) && typed.ends_branch(outer))
        }
        false if is_dollar => typed.text(at.wrapping_sub(2)) == "." && typed.is_unbounded(at - 1),
        false => at == 1 && is_white(typed, 2),
    };
    let (message, note, help) = match is_dollar {
        true => (
            "this `$` matches a dollar sign",
            "`$` is an anchor only at the very end of a rule",
            r#"the end of the input is `<<EOF>>`, as in `(\n|<<EOF>>)`; for the sign, write `"$"`"#,
        ),
        false => (
            "this `^` matches a caret",
            "`^` is an anchor only at the very start of a rule, and then for all of it",
            r#"give the anchored part a rule of its own; for the sign, write `"^"`"#,
        ),
    };
    (is_at_edge && is_meant_as_anchor).then(|| {
        let warning = Diagnostic::warning("plain-anchor", message);
        (warning.label(typed.tokens[at].span, "").note(note)).help(help)
    })
}

/// The first tokens of the branches near this one, up to the brackets of their group.
fn siblings(typed: &Typed, at: usize) -> impl Iterator<Item = usize> {
    let is_inside = |&at: &usize| !matches!(typed.kind(at), Some(Kind::Open(_) | Kind::Close));
    let before = (0..at).rev().take(NEIGHBOURS).take_while(is_inside);
    let after = (at + 1..typed.tokens.len()).take(NEIGHBOURS);
    let near = before.chain(after.take_while(is_inside));
    near.filter(|&other| typed.starts_branch(other))
}

/// Whether the token matches only blanks and line ends.
fn is_white(typed: &Typed, at: usize) -> bool {
    let is_blank = |item| match item {
        Item::Char(c) => c.is_ascii_whitespace(),
        Item::Ascii { ranges, negated } => !negated && ranges[0].0 == b'\t',
        _ => false,
    };
    match typed.kind(at) {
        Some(&Kind::Item(item)) => is_blank(item),
        Some(Kind::Quoted(items)) => items.iter().all(|item| is_blank(item.0)),
        Some(Kind::Class { negated, members }) => {
            !negated && members.iter().all(|member| is_blank(member.first))
        }
        _ => false,
    }
}
