//! The body of a `%macro`, which is not Rust until its variables are filled in.

use std::ops::Range;

use super::code::Code;
use super::parse::{self, Shape};
use scanner_core::syntax::rust::Kind;

/// `masked`, with something of the right kind in place of each variable, byte for byte.
pub(super) fn filled(code: &Code, matcher: &Code, mut masked: String) -> String {
    let fragment = |name: &str| {
        let is_it = |&at: &usize| matcher.is_metavariable(at) && matcher.word(at) == name;
        (0..matcher.len())
            .find(is_it)
            .map_or("", |at| matcher.word(at + 2))
    };
    let mut fill = |tokens: Range<usize>, text: &str| {
        let bytes = code.bytes(tokens);
        let len = bytes.len();
        masked.replace_range(bytes, &format!("{text:len$}"));
    };
    for at in (0..code.len()).filter(|&at| code.word(at) == "$") {
        if code.word(at + 1) == "(" {
            fill(at..at + 2, "");
            fill(repetition_end(code, at), "");
        } else if code.is(at + 1, Kind::Ident) {
            match fragment(code.word(at + 1)) {
                "block" => fill(at..at + 2, "{}"),
                "item" | "vis" => fill(at..at + 2, ""),
                "lifetime" => fill(at..at + 1, "'"),
                _ => fill(at..at + 2, &"x".repeat(code.bytes(at..at + 2).len())),
            }
        }
    }
    masked
}

/// Where no filling parses, the tokens tell of each `return`, and rustc finds any mistake.
pub(super) fn shape<'a>(code: &Code, filled: &'a str) -> Shape<'a> {
    let mut shape = parse::statements(code, filled).unwrap_or_else(|_| {
        let mut shape = Shape::default();
        for at in (0..code.len()).filter(|&at| code.word(at) == "return") {
            let mut end = at + 1;
            while !matches!(code.word(end), "" | ";" | ",") && !code.is(end, Kind::Close) {
                end = 1 + if code.is(end, Kind::Open) {
                    code.closer(end)
                } else {
                    end
                };
            }
            let value = at + 1..end.min(code.len());
            shape.returns.push((
                code.bytes(at..at + 1),
                (!value.is_empty()).then(|| code.bytes(value)),
            ));
        }
        shape
    });
    // A value that ends inside a repetition takes all of it.
    for at in (0..code.len()).filter(|&at| code.word(at) == "$" && code.word(at + 1) == "(") {
        let whole = code.bytes(at..repetition_end(code, at).end);
        for (keyword, value) in &mut shape.returns {
            let ends_inside = |value: &&mut Range<usize>| whole.contains(&(value.end - 1));
            if let Some(value) = value
                .as_mut()
                .filter(ends_inside)
                .filter(|_| keyword.end <= whole.start)
            {
                value.end = whole.end;
            }
        }
    }
    shape
}

/// The `)`, separator and count of the repetition that starts with the `$` at `at`.
fn repetition_end(code: &Code, at: usize) -> Range<usize> {
    let close = code.closer(at + 1).min(code.len() - 1);
    let is_count = |&mark: &usize| matches!(code.word(mark), "*" | "+" | "?");
    close..(close + 1..close + 4).find(is_count).unwrap_or(close) + 1
}
