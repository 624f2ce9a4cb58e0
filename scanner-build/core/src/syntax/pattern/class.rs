//! The tokens that hold a list of items: `[..]` and `".."`.

use super::{Item, Kind, Lexer, Member};
use crate::diagnostic::{Diagnostic, Span, lookalike, quote, suggest};
use crate::limits;
use crate::syntax::parser::{Parsed, never_closed};

type Ranges = &'static [(u8, u8)];

pub(super) const DIGIT: Ranges = &[(b'0', b'9')];
pub(super) const SPACE: Ranges = &[(b'\t', b'\r'), (b' ', b' ')];
pub(super) const WORD: Ranges = &[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];

const POSIX: [(&str, Ranges); 12] = [
    ("alnum", &[(b'0', b'9'), (b'A', b'Z'), (b'a', b'z')]),
    ("alpha", &[(b'A', b'Z'), (b'a', b'z')]),
    ("blank", &[(b'\t', b'\t'), (b' ', b' ')]),
    ("cntrl", &[(0, 0x1F), (0x7F, 0x7F)]),
    ("digit", DIGIT),
    ("graph", &[(b'!', b'~')]),
    ("lower", &[(b'a', b'z')]),
    ("print", &[(b' ', b'~')]),
    (
        "punct",
        &[(b'!', b'/'), (b':', b'@'), (b'[', b'`'), (b'{', b'~')],
    ),
    ("space", SPACE),
    ("upper", &[(b'A', b'Z')]),
    ("xdigit", &[(b'0', b'9'), (b'A', b'F'), (b'a', b'f')]),
];

impl Lexer<'_> {
    /// Reads the string whose quote, at `start`, has been read.
    pub(super) fn quoted(&mut self, start: usize) -> Parsed<Kind> {
        let items = self.list(start, b'"', |lexer| {
            let start = lexer.at;
            Ok((lexer.item()?, lexer.since(start)))
        })?;
        Ok(Kind::Quoted(items))
    }

    /// Reads the class whose bracket, at `start`, has been read.
    pub(super) fn class(&mut self, start: usize) -> Parsed<Kind> {
        if let Some(name) = posix_name(&self.text[start..])
            && let Some(help) = instead_of_bare(name)
        {
            let message = format!("`[:{name}:]` is a class of its own letters here");
            let span = Span::new(start, start + name.len() + 4);
            let warning = Diagnostic::warning("bare-posix-class", message);
            let mut warning = warning.label(span, "").help(help);
            if POSIX.iter().any(|known| known.0 == name) {
                warning = warning.fix(span, format!("[[:{name}:]]"));
            }
            self.warnings.push(warning);
        }
        let negated = self.byte(0) == b'^';
        self.at += usize::from(negated);
        let bracket = if self.byte(0) == b']' {
            Some(self.member()?)
        } else {
            None
        };
        let mut members = self.list(start, b']', Self::member)?;
        members.extend(bracket);
        Ok(Kind::Class { negated, members })
    }

    /// Reads up to `closer` even after an error, so that the end of the pattern is still found.
    fn list<T>(
        &mut self,
        start: usize,
        closer: u8,
        read: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let opener = Span::new(start, start + 1);
        let mut list = Ok(Vec::new());
        while self.byte(0) != closer {
            if self.byte(0) == b'\n' {
                return Err(self.unclosed_list(opener, closer));
            }
            match (read(self), &mut list) {
                (_, Err(_)) => {}
                (Err(error), _) => list = Err(error),
                (_, Ok(items)) if items.len() == limits::LIST => {
                    list = Err(limits::too_long(opener))
                }
                (Ok(item), Ok(items)) => items.push(item),
            }
        }
        self.at += 1;
        list
    }

    fn unclosed_list(&self, opener: Span, closer: u8) -> Diagnostic {
        if closer == b']' {
            return never_closed("class", opener, "]")
                .note("a `]` in first place is a member; `\"[\"` matches a bracket");
        }
        let mut inside = self.text[opener.end..self.at].char_indices();
        let curly = inside.find_map(|(at, character)| {
            let curly = lookalike::of(character).filter(|curly| curly.plain == Some('"'))?;
            Some(
                curly
                    .error(opener.end + at)
                    .label(opener, "so this string is never closed"),
            )
        });
        curly.unwrap_or_else(|| never_closed("string", opener, "\"").note("`\\\"` matches a quote"))
    }

    fn item(&mut self) -> Parsed<Item> {
        let start = self.at;
        match self.character() {
            '\\' => self.escape(start),
            character => Ok(Item::Char(character)),
        }
    }

    fn member(&mut self) -> Parsed<Member> {
        let start = self.at;
        let first = self.class_item()?;
        let single = !matches!(first, Item::Ascii { .. } | Item::Property { .. });
        let mut last = None;
        if single && self.byte(0) == b'-' && !matches!(self.byte(1), b']' | b'\n') {
            self.at += 1;
            last = Some(self.class_item()?);
        } else if let Item::Char(character) = first
            && let Some(dash) = lookalike::of(character).filter(|dash| dash.plain == Some('-'))
            && self.text.as_bytes()[start - 1].is_ascii_alphanumeric()
            && self.byte(0).is_ascii_alphanumeric()
        {
            self.warnings.push(dash.warning(start));
        }
        Ok(Member {
            first,
            last,
            span: self.since(start),
        })
    }

    fn class_item(&mut self) -> Parsed<Item> {
        let start = self.at;
        let Some(name) = posix_name(self.rest()) else {
            return self.item();
        };
        self.at += name.len() + 4;
        let negated = name.starts_with('^');
        let ranges = posix_ranges(name).ok_or_else(|| {
            let names = || POSIX.iter().map(|&(name, _)| name);
            let bare = name.trim_start_matches('^');
            Diagnostic::error(format!("unknown POSIX class {}", quote(name)))
                .label(self.since(start), "")
                .help(format!(
                    "the classes are {}",
                    names().collect::<Vec<_>>().join(", ")
                ))
                .did_you_mean(
                    Span::new(self.at - 2 - bare.len(), self.at - 2),
                    suggest(bare, names()),
                )
        })?;
        Ok(Item::Ascii { ranges, negated })
    }
}

/// The name, with any `^`, if `text` starts with `[:name:]`.
fn posix_name(text: &str) -> Option<&str> {
    let inner = text.strip_prefix("[:")?;
    let letters = inner.strip_prefix('^').unwrap_or(inner);
    let after = letters.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    (after.len() < letters.len() && after.starts_with(":]"))
        .then(|| &inner[..inner.len() - after.len()])
}

/// What to write for `[:name:]` outside a class, if POSIX or JFlex knows the name.
fn instead_of_bare(name: &str) -> Option<String> {
    let property = match name {
        _ if posix_ranges(name).is_some() => {
            return Some(format!(
                "a POSIX class stands inside a class: `[[:{name}:]]`"
            ));
        }
        "letter" => "Letter",
        "uppercase" => "Uppercase",
        "lowercase" => "Lowercase",
        "jletter" => "XID_Start",
        "jletterdigit" => "XID_Continue",
        _ => return None,
    };
    Some(format!("the nearest class is `\\p{{{property}}}`"))
}

fn posix_ranges(name: &str) -> Option<Ranges> {
    let name = name.trim_start_matches('^');
    let known = POSIX
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name));
    known.map(|&(_, ranges)| ranges)
}
