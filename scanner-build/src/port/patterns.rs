//! Patterns keep their text, but for the escapes that flex reads as plain letters and we do not,
//! for `<<EOF>>` within a pattern, and for bytes that are not UTF-8.

use super::edits::Edits;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::syntax::pattern::{Escapes, Item, Kind, Lexer};

/// Whether the pattern names a byte past ASCII.
pub(super) fn needs_bytes(source: &Source, pattern: Span) -> bool {
    let is_high = |item: &Item| matches!(item, Item::Byte(0x80..) | Item::Char('\u{80}'..));
    let escapes = Escapes {
        marks: false,
        classes: false,
        unicode: false,
    };
    Lexer::new(&source.text, pattern, escapes, false)
        .flatten()
        .any(|token| match token.kind {
            Kind::Item(item) => is_high(&item),
            Kind::Quoted(items) => items.iter().any(|(item, _)| is_high(item)),
            Kind::Class { members, .. } => members
                .iter()
                .any(|m| is_high(&m.first) || m.last.as_ref().is_some_and(is_high)),
            _ => false,
        })
}

pub(super) fn keep_meaning(source: &Source, pattern: Span, edits: &mut Edits) {
    let (text, legacy) = (&source.text, &source.legacy);
    let later = &legacy[legacy.partition_point(|&(at, _)| at < pattern.start)..];
    for &(at, byte) in later.iter().take_while(|&&(at, _)| at < pattern.end) {
        edits.replace(
            Span::new(at, text.ceil_char_boundary(at + 1)),
            format!("\\x{byte:02X}"),
        );
    }
    let marks = Escapes {
        marks: true,
        ..Escapes::NONE
    };
    for token in Lexer::new(text, pattern, marks, false).flatten() {
        if matches!(token.kind, Kind::Beginning | Kind::End) {
            edits.replace(
                Span::new(token.span.start + 1, token.span.start + 2),
                "\\<".to_owned(),
            );
        }
    }
    let bytes = &text.as_bytes()[..pattern.end];
    let mut at = pattern.start;
    while at < pattern.end {
        let letter = match bytes[at..] {
            [
                b'\\',
                letter @ (b'd' | b'D' | b'w' | b'W' | b's' | b'S'),
                ..,
            ] => letter,
            [b'\\', letter @ (b'p' | b'P' | b'u'), b'{', ..] => letter,
            [b'\\', ..] => {
                at += 2;
                continue;
            }
            _ => {
                at += 1;
                continue;
            }
        };
        // A bare `d` could lengthen a hexadecimal escape before it.
        let mut recent = bytes[pattern.start..at].iter().rev().take(3);
        let plain = match letter.is_ascii_hexdigit() && recent.any(|&byte| byte == b'x') {
            true => format!("\\x{letter:02X}"),
            false => char::from(letter).into(),
        };
        let escape = &text[at..at + 2];
        edits.task(
            at,
            format!("check `{plain}`: it was `{escape}`, which flex reads as that letter"),
        );
        edits.replace(Span::new(at, at + 2), plain);
        at += 2;
    }
}
