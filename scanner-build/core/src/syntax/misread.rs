//! Lines that are read as one thing, and look like another.

use super::{is_blank, name_end, pattern};
use crate::diagnostic::{Diagnostic, Span};

/// What logos and Rust have above an item, and no pattern starts with.
const ATTRIBUTES: &str =
    "allow cfg cfg_attr deny derive doc error expect inline logos regex token warn";

/// What follows `//` in a rule for line comments.
const RESTS_OF_LINE: [&str; 5] = [".", r"[^\n]", r"[^\r\n]", r"[^\n\r]", r"(.)"];

/// Whether `text` starts as only an action does.
pub fn starts_action(text: &str) -> bool {
    let word = &text[..name_end(text.as_bytes(), 0)];
    let opens = text.strip_prefix('{').is_some_and(|inside| {
        let name = name_end(inside.as_bytes(), 0);
        name == 0 || !inside[name..].starts_with('}')
    });
    opens || text.starts_with(';') || matches!(word, "return" | "BEGIN" | "ECHO" | "REJECT")
}

/// The pattern that `line` starts with, if an action follows it.
pub fn pattern_of_rule(line: &str) -> Option<&str> {
    let (pattern, rest) = line.split_at(pattern::end(line, 0));
    let is_rule = !pattern.is_empty() && !starts_item(line) && starts_action(rest.trim_start());
    is_rule.then_some(pattern)
}

/// Whether the line starts a Rust item, in a way that no rule and its action would.
pub(super) fn starts_item(line: &str) -> bool {
    let Some((word, rest)) = line.split_once(' ') else {
        return false;
    };
    let (name, after) = rest.split_at(name_end(rest.as_bytes(), 0));
    let has_name = !name.is_empty() && !starts_action(rest) && !matches!(name, "loop" | "unsafe");
    match word {
        "pub" | "pub(crate)" | "pub(super)" => starts_item(rest),
        "enum" | "struct" | "trait" | "mod" => {
            has_name && after.trim_start().starts_with(['{', '<'])
        }
        "fn" => has_name && (after.contains(") {") || after.contains("->")),
        "impl" => name.starts_with(char::is_uppercase) && after.trim_end().ends_with('{'),
        "const" | "static" => has_name && after.starts_with(": "),
        "type" => has_name && after.starts_with(" = ") && name.starts_with(char::is_uppercase),
        "use" => has_name && after.starts_with("::") && !after.contains('('),
        "macro_rules!" => has_name,
        _ => word.starts_with("impl<"),
    }
}

/// Whether the line is a Rust attribute.
pub(super) fn is_attribute(line: &str) -> bool {
    line.strip_prefix("#[").is_some_and(|inside| {
        let (name, rest) = inside.split_at(name_end(inside.as_bytes(), 0));
        let is_known = ATTRIBUTES.split(' ').any(|known| known == name);
        is_known && (rest.starts_with('(') || rest.starts_with(" =") || rest.trim_end() == "]")
    })
}

pub(super) fn attribute(line: Span) -> Diagnostic {
    Diagnostic::warning("attribute", "this attribute is read as a pattern")
        .label(line, "it matches `#` and one of the characters in brackets")
        .help("rules take no attributes; test `cfg!(..)` in the action, and `REJECT` if it fails")
}

/// The warning for the `line` at `at`, if it is a rule for comments that is itself read as one.
///
/// A rule that was commented out on purpose has a whole pattern behind the `//`.
pub(super) fn commented_rule(line: &str, at: usize) -> Option<Diagnostic> {
    let opener = ["//", "/*"].into_iter().find(|o| line.starts_with(o))?;
    let rest = &line[2..];
    let is_rule = match rest.bytes().next().is_some_and(is_blank) {
        true => {
            let action = rest.trim_matches(|c: char| c.is_whitespace() || "{}".contains(c));
            let entered = action
                .strip_prefix("BEGIN")
                .and_then(|a| a.strip_suffix(';'));
            let is_comment = |name: &str| name.to_lowercase().contains("comment");
            rest.starts_with("  ") && entered.is_some_and(is_comment)
        }
        false => {
            let body = rest.trim_start_matches(['/', '!']);
            let is_rest = |unit| {
                body.strip_prefix(unit)
                    .is_some_and(|r| r.starts_with(['*', '+']))
            };
            let action = rest[pattern::end(rest, 0)..].trim_start();
            RESTS_OF_LINE.into_iter().any(is_rest) && (action.is_empty() || starts_action(action))
        }
    };
    is_rule.then(|| {
        Diagnostic::warning("commented-rule", "this rule is read as a comment")
            .label(Span::new(at, at + 2), "")
            .help(format!("to match these characters, write `\"{opener}\"`"))
            .fix(Span::new(at, at + 2), format!("\"{opener}\""))
    })
}

pub(super) fn missing_first_separator(rule: Span) -> Diagnostic {
    Diagnostic::error("this rule stands among the declarations")
        .label(rule, "")
        .help("put a line with `%%` above the first rule")
}

pub(super) fn missing_second_separator(item: Span) -> Diagnostic {
    Diagnostic::error("this Rust item stands among the rules")
        .label(item, "it would be read as a pattern and an action")
        .help("put a second line with `%%` above it, or put it between `%{` and `%}`")
}
