//! Classes that hold something else than they seem to.

use super::Typed;
use crate::automata::alphabet::Alphabet;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::syntax::pattern::{Item, Kind, Member};

/// `{NAME}` in a class or in quotes, where it is not expanded.
pub(super) fn reference(typed: &Typed, at: usize) -> Option<Diagnostic> {
    let is_class = match typed.kind(at)? {
        Kind::Class { .. } => true,
        Kind::Quoted(_) => false,
        _ => return None,
    };
    let text = typed.text(at);
    let (open, name) = text.match_indices('{').find_map(|(open, _)| {
        let rest = &text[open + 1..];
        let name = &rest[..rest.find(['{', '}'])?];
        let is_escape = text[..open].ends_with(['\\', '$'])
            || [r"\p", r"\P", r"\u"]
                .iter()
                .any(|e| text[..open].ends_with(e));
        let is_closed = rest[name.len()..].starts_with('}');
        (is_closed && !is_escape && typed.definitions.contains(name)).then_some((open, name))
    })?;
    let start = typed.tokens[at].span.start + open;
    let (place, label, help) = match is_class {
        true => (
            "a class",
            "these are members, one by one",
            format!("join the two, as in `({{{name}}}|[a-f])`, or subtract with `{{-}}`"),
        ),
        false => (
            "quotes",
            "this is plain text",
            format!("close the quotes around it: `\"..\"{{{name}}}\"..\"`"),
        ),
    };
    let message = format!("the definition `{name}` is not expanded in {place}");
    let warning = Diagnostic::warning("unexpanded-definition", message);
    let span = Span::new(start, start + name.len() + 2);
    Some(warning.label(span, label).help(help))
}

/// A class within a class, as in `[a-z&&[^b]]` and `[[a-z][0-9]]`.
pub(super) fn nested(typed: &Typed, at: usize) -> Option<Diagnostic> {
    let Kind::Class { members, .. } = typed.kind(at)? else {
        return None;
    };
    let text = typed.text(at);
    let opens_another = ["&&[", "--[", "~~[", "||["]
        .iter()
        .any(|o| text.contains(o))
        || members
            .windows(2)
            .any(|pair| typed.source.slice(pair[0].span) == "[" && pair[1].last.is_some());
    let is_class = |&later: &usize| matches!(typed.kind(later), Some(Kind::Class { .. }));
    let after = (at + 1..).take(4).find(|later| !is_class(later))?;
    (opens_another && typed.text(after) == "]").then(|| {
        Diagnostic::warning("foreign-operator", "classes do not nest")
            .label(typed.tokens[at].span, "the class ends at its first `]`")
            .label(typed.tokens[after].span, "so this matches a bracket")
            .help("combine classes with `{-}`, `{+}` or `{&}`, as in `[a-z]{-}[aeiou]`")
    })
}

/// Under `bytes`, a character of several bytes where only one of them is taken.
pub(super) fn wide_character(typed: &Typed, at: usize) -> Option<Diagnostic> {
    if typed.reading.alphabet != Alphabet::Bytes {
        return None;
    }
    let wide = |item| match item {
        Item::Char(c) if !c.is_ascii() => Some(c),
        _ => None,
    };
    let (character, span, label) = match typed.kind(at)? {
        &Kind::Item(item) if matches!(typed.kind(at + 1), Some(Kind::Repeat { .. })) => {
            let span = typed.tokens[at].span;
            (wide(item)?, span, "only the last is repeated")
        }
        Kind::Class { negated, members } => {
            let is_whole = |m: &Member| matches!(m.first, Item::Unicode(_) | Item::Property { .. });
            // In `[a-zä][a-zä0-9]*` the repeat takes whatever bytes are left.
            let may_go_on = |token: &Kind| matches!(token, Kind::Repeat { .. } | Kind::Reference);
            let later = &typed.tokens[at + 1..];
            let is_last = || typed.is_rule && !later.iter().any(|token| may_go_on(&token.kind));
            let found = |member: &Member| Some((wide(member.first)?, member.span));
            let (character, span) = members.iter().find_map(found)?;
            if members.iter().any(is_whole) || !negated && !is_last() {
                return None;
            }
            (character, span, "each is a member by itself")
        }
        _ => return None,
    };
    let message = format!(
        "under `bytes`, {} is {} bytes",
        quote(&character.to_string()),
        character.len_utf8()
    );
    let escape = format!("\\u{{{:X}}}", character as u32);
    let help = format!("write `{escape}` to keep it whole");
    let warning = Diagnostic::warning("split-character", message)
        .label(span, label)
        .help(help);
    let is_alone = typed.source.slice(span).chars().count() == 1;
    Some(if is_alone {
        warning.fix(span, escape)
    } else {
        warning
    })
}
