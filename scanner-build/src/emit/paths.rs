//! Relative paths in the spec's code, such as that of `include_str!("words.txt")`.
//!
//! They start at the folder of the generated module. rustc takes them from the file that they are
//! in, which is the copy, so there each gets the way back up.

use crate::action::Code;
use scanner_core::syntax::rust::Kind;

/// `text` with `up`, such as `../../`, before each of its relative paths.
pub(super) fn rebased(text: &str, up: &str) -> String {
    if up.is_empty() || !["include", "mod"].iter().any(|word| text.contains(word)) {
        return text.to_owned();
    }
    let code = Code::of(text);
    let mut out = String::new();
    let mut done = 0;
    for (at, insert) in (0..code.len()).filter_map(|at| insertion(&code, at, up)) {
        out.extend([&text[done..at], &insert]);
        done = at;
    }
    out + &text[done..]
}

/// What the token calls for, and at which byte.
fn insertion(code: &Code, at: usize, up: &str) -> Option<(usize, String)> {
    let before_string = |at: usize| {
        let (prefix, path) = code.word(at).split_once('"')?;
        let is_absolute = path.starts_with(['/', '\\']) || path.get(1..2) == Some(":");
        let inside = code.tokens[at].start + prefix.len() + 1;
        (code.is(at, Kind::Str) && !is_absolute).then(|| (inside, up.to_owned()))
    };
    match code.word(at) {
        "include" | "include_str" | "include_bytes" if code.is_macro(at) => {
            let is_joined = code.word(at + 3) == "concat";
            before_string(at + if is_joined { 6 } else { 3 })
        }
        "path" if code.before(at, 1) == "[" && code.word(at + 1) == "=" => {
            let is_outermost = code.parent(at - 1).is_none();
            before_string(at + 2).filter(|_| is_outermost)
        }
        "mod" if code.word(at + 2) == ";" && code.parent(at).is_none() => {
            let is_last = |&other: &usize| {
                matches!(code.word(other), ";" | "}") && code.parent(other).is_none()
            };
            let item = (0..at).rfind(is_last).map_or(0, |last| last + 1);
            let name = code.word(at + 1).trim_start_matches("r#");
            let attribute = format!("#[path = \"{up}{name}.rs\"] ");
            let has_path = (item..at).any(|other| code.word(other) == "path");
            (!has_path).then(|| (code.tokens[item].start, attribute))
        }
        _ => None,
    }
}
