//! Quotes as other tools use them.

use super::Typed;
use crate::diagnostic::{Diagnostic, Source, Span, quote};
use crate::syntax::ast::Ast;
use crate::syntax::pattern::Kind;

/// With so many rules in apostrophes and none in quotes, they are not all character literals.
const LEAST_RULES: usize = 3;

/// A regular expression in quotes, as logos has them.
pub(super) fn quoted_pattern(typed: &Typed, at: usize) -> Option<Diagnostic> {
    let Kind::Quoted(_) = typed.kind(at)? else {
        return None;
    };
    let text = typed.text(at);
    let inside = &text[1..text.len() - 1];
    let is_range = |three: &[u8]| {
        let kinds = [
            u8::is_ascii_lowercase,
            u8::is_ascii_uppercase,
            u8::is_ascii_digit,
        ];
        let is_alike = kinds.iter().any(|kind| kind(&three[0]) && kind(&three[2]));
        three[1] == b'-' && three[0] < three[2] && is_alike
    };
    let has_class = inside.split('[').skip(1).any(|after| {
        after.split_once(']').is_some_and(|(members, rest)| {
            let is_repeated = members.len() > 1 && rest.starts_with(['+', '*']);
            is_repeated || members.as_bytes().windows(3).any(is_range)
        })
    });
    let is_word = |part: &str| part.len() > 1 && part.bytes().all(|b| b.is_ascii_alphabetic());
    let has_repeat = [
        r"\d+", r"\d*", r"\w+", r"\w*", r"\s+", r"\s*", "//.*", "#.*",
    ]
    .iter()
    .any(|repeat| inside.contains(repeat) && !inside.contains(r"\\"));
    let has_choice = inside.contains('|') && inside.split('|').all(is_word);
    (has_class || has_repeat || has_choice).then(|| {
        let warning = Diagnostic::warning("quoted-pattern", "quotes match their text as it stands")
            .label(
                typed.tokens[at].span,
                "the operators in here are plain characters",
            )
            .help("write the pattern without quotes, and quote only its plain parts");
        match inside.contains([' ', '\t', '"', '/', '{', '<']) {
            true => warning,
            false => warning.fix(typed.tokens[at].span, inside),
        }
    })
}

/// `'+'`, which repeats an apostrophe.
pub(super) fn repeated_apostrophe(typed: &Typed, at: usize) -> Option<Diagnostic> {
    let is_operator = matches!(typed.text(at + 1), "+" | "*" | "?");
    if typed.text(at) != "'" || !typed.starts_branch(at) || !is_operator {
        return None;
    }
    let is_sign = |&at: &usize| matches!(typed.text(at), "+" | "*" | "?" | "=");
    let last = (at + 1..).find(|at| !is_sign(at))?;
    let span = Span::new(
        typed.tokens[at].span.start,
        typed.tokens.get(last)?.span.end,
    );
    (typed.text(last) == "'" && typed.ends_branch(last))
        .then(|| apostrophes(span, typed.source, "this repeats an apostrophe"))
}

/// The first of several rules such as `'if'` and `'='`, in a spec that quotes in no other way.
pub(super) fn apostrophes_throughout(ast: &Ast, source: &Source) -> Option<Diagnostic> {
    let patterns = ast.rules.iter().map(|rule| rule.pattern);
    let is_quoted = |&span: &Span| {
        let text = source.slice(span);
        let inside = text.strip_prefix('\'').and_then(|t| t.strip_suffix('\''));
        inside.is_some_and(|inside| {
            let is_word = inside.len() > 1 && inside.bytes().all(|b| b.is_ascii_alphabetic());
            is_word || !inside.is_empty() && inside.bytes().all(|b| b"=<>!,;:-".contains(&b))
        })
    };
    let found: Vec<_> = patterns.clone().filter(is_quoted).collect();
    let has_quotes = || {
        patterns
            .clone()
            .any(|span| source.slice(span).starts_with('"'))
    };
    (found.len() >= LEAST_RULES && !has_quotes())
        .then(|| apostrophes(found[0], source, "this matches the apostrophes too"))
}

fn apostrophes(span: Span, source: &Source, label: &str) -> Diagnostic {
    let text = source.slice(span).replace('\'', "\"");
    Diagnostic::warning("apostrophes", "apostrophes do not quote")
        .label(span, label)
        .help(format!("write {}", quote(&text)))
        .fix(span, text)
}
