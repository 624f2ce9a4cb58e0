//! Characters, escapes and classes as expressions, under the case flag and the alphabet.

use super::grammar::{Flags, Lowered, Patterns};
use super::options::Reading;
use super::part::Part;
use super::unicode::{ascii_folded, folded};
use crate::automata::alphabet::{Alphabet, Units, units, without};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::syntax::pattern::{Item, Member};

impl Patterns<'_> {
    pub(super) fn item(&mut self, item: Item, span: Span, flags: Flags) -> Lowered<Part> {
        let is_bytes = self.reading.alphabet == Alphabet::Bytes;
        match item {
            Item::Char(c)
                if !flags.fold_case || !c.is_ascii_alphabetic() && (c.is_ascii() || is_bytes) =>
            {
                Ok(Part::literal(c.encode_utf8(&mut [0; 4]).as_bytes()))
            }
            Item::Char(letter) if letter.is_ascii() => {
                let alphabet = self.reading.alphabet;
                let both = || Part::leaf(alphabet.regex(&ascii_folded(&units([(letter, letter)]))));
                Ok(self.letters[letter as usize & 31]
                    .get_or_insert_with(both)
                    .clone())
            }
            _ => self.class(
                false,
                &[Member {
                    first: item,
                    last: None,
                    span,
                }],
                flags,
            ),
        }
    }

    pub(super) fn dot(&self, flags: Flags) -> Part {
        let Reading {
            alphabet,
            any_newline,
            ..
        } = self.reading;
        let ends = [('\n', '\n'), ('\r', '\r')].into_iter();
        let ends = ends.filter(|end| !flags.dot_all && (any_newline || end.0 == '\n'));
        Part::leaf(alphabet.regex(&without(&alphabet.all(), &units(ends))))
    }

    /// Under `bytes` a class is one of bytes, as in flex, unless it holds `\u` or `\p`. Then it is
    /// one of characters, with any bytes past ASCII beside them.
    pub(super) fn class(
        &mut self,
        negated: bool,
        members: &[Member],
        flags: Flags,
    ) -> Lowered<Part> {
        let is_wide = |item: &Item| matches!(item, Item::Unicode(_) | Item::Property { .. });
        let has_wide = members
            .iter()
            .any(|m| is_wide(&m.first) || m.last.as_ref().is_some_and(is_wide));
        let alphabet = if has_wide {
            Alphabet::Text
        } else {
            self.reading.alphabet
        };
        let (mut ranges, mut bytes) = (Vec::new(), Vec::new());
        for member in members {
            let (first, last) = (member.first, member.last.unwrap_or(member.first));
            let high = |item| matches!(item, Item::Byte(0x80..));
            let own = if alphabet == Alphabet::Bytes || !high(first) && !high(last) {
                (&mut ranges, alphabet)
            } else if self.reading.alphabet == Alphabet::Bytes
                && !negated
                && !is_wide(&first)
                && !is_wide(&last)
            {
                (&mut bytes, Alphabet::Bytes)
            } else {
                return Err(self.fail(ambiguous_byte(member.span, self.reading.alphabet)));
            };
            let set = self.member(member, own.1, flags)?;
            own.0
                .extend(set.iter().map(|range| (range.start(), range.end())));
            self.spend(set.ranges().len() / 16)?;
        }
        let set = if negated {
            without(&alphabet.all(), &units(ranges))
        } else {
            units(ranges)
        };
        let mut parts = vec![match set.literal() {
            Some(only) if alphabet == Alphabet::Text || set.is_ascii() => Part::literal(&only),
            _ => Part::leaf(alphabet.regex(&set)),
        }];
        parts.extend((!bytes.is_empty()).then(|| Part::leaf(Alphabet::Bytes.regex(&units(bytes)))));
        Ok(Part::union(parts))
    }

    /// The units of one member, with their case folded.
    fn member(&mut self, member: &Member, alphabet: Alphabet, flags: Flags) -> Lowered<Units> {
        let fold = |set: Units| match alphabet {
            _ if !flags.fold_case => set,
            Alphabet::Text => folded(set),
            Alphabet::Bytes => ascii_folded(&set),
        };
        let (set, negated) = match (member.first, member.last) {
            (Item::Ascii { ranges, negated }, _) => (
                fold(units(ranges.iter().map(|&(lo, hi)| (lo.into(), hi.into())))),
                negated,
            ),
            (Item::Property { name, negated }, _) => {
                let text = self.source.slice(name);
                let set = self.properties.get(text, flags.fold_case);
                (
                    set.ok_or_else(|| self.fail(unknown_property(text, name)))?,
                    negated,
                )
            }
            (only, None) => (
                fold(units(spelt(only, alphabet).into_iter().map(|c| (c, c)))),
                false,
            ),
            (first, Some(last)) => {
                let (first, last) = (spelt(first, alphabet), spelt(last, alphabet));
                let (lo, hi) = self.range_ends(&first, &last, member.span)?;
                let set = units(first.iter().chain(&last).map(|&c| (c, c)).chain([(lo, hi)]));
                let is_flex = alphabet == Alphabet::Bytes || hi.is_ascii();
                (
                    self.fold_range(
                        fold(set.clone()),
                        set,
                        is_flex.then_some((lo, hi)),
                        member.span,
                    ),
                    false,
                )
            }
        };
        Ok(if negated {
            without(&alphabet.all(), &set)
        } else {
            set
        })
    }

    fn range_ends(&mut self, first: &[char], last: &[char], span: Span) -> Lowered<(char, char)> {
        let (message, help) = match (first.last(), last.first()) {
            (Some(&lo), Some(&hi)) if lo <= hi => return Ok((lo, hi)),
            (Some(_), Some(_)) => (
                "this range runs backwards",
                "swap its ends, or write `\\-` for a hyphen",
            ),
            _ => ("a range cannot end in a class", "write `\\-` for a hyphen"),
        };
        Err(self.fail(Diagnostic::error(message).label(span, "").help(help)))
    }

    /// flex folds a range only if its ends are letters of one case.
    fn fold_range(
        &mut self,
        folded: Units,
        plain: Units,
        ends: Option<(char, char)>,
        span: Span,
    ) -> Units {
        match ends {
            None | Some(('a'..='z', 'a'..='z') | ('A'..='Z', 'A'..='Z')) => return folded,
            Some(_) if folded == plain => {}
            Some(_) => self.report.add(
                Diagnostic::warning(
                    "ambiguous-range",
                    "the letters in this range keep their case",
                )
                .label(span, "")
                .note("as in flex, case is ignored only in a range between letters of one case")
                .help("give the letters a range of their own"),
            ),
        }
        plain
    }
}

/// The units of a single character, and none for a class. As in flex, a character past ASCII is
/// several bytes.
fn spelt(item: Item, alphabet: Alphabet) -> Vec<char> {
    match item {
        Item::Char(c) if alphabet == Alphabet::Bytes => {
            c.to_string().bytes().map(char::from).collect()
        }
        Item::Char(c) | Item::Unicode(c) => vec![c],
        Item::Byte(byte) => vec![byte.into()],
        Item::Ascii { .. } | Item::Property { .. } => Vec::new(),
    }
}

fn ambiguous_byte(span: Span, alphabet: Alphabet) -> Diagnostic {
    let help = match alphabet {
        Alphabet::Text => {
            "for bytes, add `%option bytes`; for characters, write `\\u{..}`, as in `[\\u{80}-\\u{10FFFF}]`"
        }
        Alphabet::Bytes => {
            "keep bytes past ASCII out of a range or negated class with `\\u` or `\\p`"
        }
    };
    Diagnostic::error("an escape past `\\x7F` could mean a byte or a character")
        .label(span, "")
        .help(help)
}

fn unknown_property(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("unknown Unicode property {}", quote(name)))
        .label(span, "")
        .help("name a general category (`Lu`), a script (`Greek`) or a property (`XID_Start`)")
        .did_you_mean(
            span,
            crate::diagnostic::suggest(name, super::properties::names()),
        )
}
