//! Units, classes and strings as a pattern would write them. All of it is visible text on one
//! line, and means the same when parsed again.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use super::alphabet::{Alphabet, Units, units, without};

/// The properties in whose terms a class of very many ranges is written, if that is shorter.
static PROPERTIES: LazyLock<Vec<(&str, Units)>> = LazyLock::new(|| {
    let names = "L Lu Ll M N Nd P S Z White_Space Alphabetic Lowercase Uppercase XID_Start \
                 XID_Continue ID_Start ID_Continue Emoji Latin Greek Cyrillic Arabic Han";
    let load = |name| match regex_syntax::parse(&format!(r"\p{{{name}}}"))
        .ok()?
        .into_kind()
    {
        HirKind::Class(Class::Unicode(units)) => Some((name, units)),
        _ => None,
    };
    names.split(' ').filter_map(load).collect()
});

/// A pattern for one of `units`: `a`, `"+"`, `.`, `[a-z]`, `[^"\n]` or `[\p{L}]{-}[a]`.
pub fn class(units: &Units, alphabet: Alphabet) -> String {
    let others = without(&alphabet.all(), units);
    match (only(units), only(&others)) {
        (Some(unit), _) => return literal(&[unit], alphabet),
        (_, Some('\n')) => return ".".into(),
        _ if units.ranges().is_empty() => return "[a]{-}[a]".into(),
        _ if others.ranges().is_empty() => return "(?s:.)".into(),
        _ => {}
    }
    let mut forms = vec![
        format!("[{}]", members(units, alphabet)),
        format!("[^{}]", members(&others, alphabet)),
    ];
    if alphabet == Alphabet::Text && units.iter().filter(|r| !r.end().is_ascii()).count() > 4 {
        let (properties, ranges) = (PROPERTIES.iter(), units.ranges().len());
        for (name, property) in properties.filter(|(_, all)| all.ranges().len() < 2 * ranges) {
            forms.extend(by_property(units, &format!(r"\p{{{name}}}"), property));
            let opposite = without(&alphabet.all(), property);
            forms.extend(by_property(units, &format!(r"\P{{{name}}}"), &opposite));
        }
    }
    forms
        .into_iter()
        .min_by_key(String::len)
        .unwrap_or_default()
}

/// A pattern for exactly these units, in quotes if it needs them.
pub(super) fn literal(units: &[char], alphabet: Alphabet) -> String {
    let text: String = units.iter().map(|&c| escape(c, "\"\\", alphabet)).collect();
    let bare = |&c: &char| c.is_alphanumeric() || c.is_control() || "_\"\\".contains(c);
    match !units.is_empty() && units.iter().all(bare) {
        true => text,
        false => format!("\"{text}\""),
    }
}

/// `input` with all that cannot be seen, and all that is not UTF-8, as escapes. So is each
/// character of `special`.
pub fn escaped(input: &[u8], special: &str) -> String {
    let mut text = String::new();
    for chunk in input.utf8_chunks() {
        let (valid, invalid) = (chunk.valid().chars(), chunk.invalid().iter());
        text.extend(valid.map(|c| escape(c, special, Alphabet::Text)));
        text.extend(invalid.map(|&byte| escape(byte.into(), special, Alphabet::Bytes)));
    }
    text
}

/// The one member of `units`, if there is just one.
pub(super) fn only(units: &Units) -> Option<char> {
    match units.ranges() {
        [range] if range.start() == range.end() => Some(range.start()),
        _ => None,
    }
}

fn by_property(set: &Units, name: &str, property: &Units) -> Option<String> {
    let (extra, missing) = (without(set, property), without(property, set));
    if extra.ranges().len() + missing.ranges().len() >= set.ranges().len() {
        return None;
    }
    let mut text = match members(&extra, Alphabet::Text).as_str() {
        "" => name.to_owned(),
        extra => format!("[{name}{extra}]"),
    };
    if missing != units([]) {
        text += &format!("{{-}}[{}]", members(&missing, Alphabet::Text));
    }
    Some(text)
}

fn members(units: &Units, alphabet: Alphabet) -> String {
    let member = |unit| escape(unit, r"\[]^-", alphabet);
    let mut text = String::new();
    for range in units.iter() {
        text += &member(range.start());
        if range.len() > 2 {
            text.push('-');
        }
        if range.len() > 1 {
            text += &member(range.end());
        }
    }
    text
}

fn escape(unit: char, special: &str, alphabet: Alphabet) -> String {
    match unit {
        '\n' => r"\n".into(),
        '\t' => r"\t".into(),
        '\r' => r"\r".into(),
        _ if special.contains(unit) => format!(r"\{unit}"),
        ' '..='~' => unit.into(),
        _ if unit.is_ascii() || alphabet == Alphabet::Bytes => format!(r"\x{:02X}", unit as u32),
        // Rust leaves alone exactly the characters that show up by themselves.
        _ if unit.escape_debug().len() == 1 => unit.into(),
        _ => format!(r"\u{{{:X}}}", unit as u32),
    }
}
