//! What follows a backslash.

use super::class::{DIGIT, SPACE, WORD};
use super::{Item, Lexer};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::parser::{Parsed, never_closed};

/// No property's name, and no code point, is longer.
const LONGEST_NAME: usize = 100;

impl Lexer<'_> {
    /// Reads the escape whose backslash, at `start`, has been read.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Item> {
        match self.byte(0) {
            b'\n' => return Ok(Item::Char('\\')),
            b'0'..=b'7' => return Ok(self.numeric(start, 8, 3)),
            _ => {}
        }
        let letter = self.character();
        let braces = self.escapes.unicode && self.byte(0) == b'{';
        let negated = letter.is_ascii_uppercase();
        Ok(match letter {
            'a' => Item::Char('\x07'),
            'b' => Item::Char('\x08'),
            'f' => Item::Char('\x0c'),
            'n' => Item::Char('\n'),
            'r' => Item::Char('\r'),
            't' => Item::Char('\t'),
            'v' => Item::Char('\x0b'),
            'x' if self.byte(0).is_ascii_hexdigit() => self.numeric(start, 16, 2),
            'd' | 'D' if self.escapes.classes => Item::Ascii {
                ranges: DIGIT,
                negated,
            },
            'w' | 'W' if self.escapes.classes => Item::Ascii {
                ranges: WORD,
                negated,
            },
            's' | 'S' if self.escapes.classes => Item::Ascii {
                ranges: SPACE,
                negated,
            },
            'p' | 'P' if braces => Item::Property {
                name: self.braced(start)?,
                negated,
            },
            'u' if braces => self.code_point(start)?,
            _ => {
                if letter.is_ascii_alphabetic() {
                    self.warnings
                        .push(unknown_letter(letter, self.since(start)));
                }
                Item::Char(letter)
            }
        })
    }

    fn numeric(&mut self, start: usize, radix: u32, most_digits: usize) -> Item {
        let mut value = 0;
        for _ in 0..most_digits {
            let Some(digit) = (self.byte(0) as char).to_digit(radix) else {
                break;
            };
            value = value * radix + digit;
            self.at += 1;
        }
        // flex drops the ninth bit.
        let byte = value as u8;
        if value > 0xFF {
            let message = format!("this escape is too large for a byte, so it means `\\{byte:o}`");
            self.warnings.push(
                Diagnostic::warning("unknown-escape", message)
                    .label(self.since(start), "")
                    .help(format!("for the character, write `\\u{{{value:X}}}`"))
                    .fix(self.since(start), format!("\\u{{{value:X}}}")),
            );
        }
        Item::Byte(byte)
    }

    fn braced(&mut self, start: usize) -> Parsed<Span> {
        self.at += 1;
        let inner = self.at;
        let len = (0..LONGEST_NAME).find(|&len| matches!(self.byte(len), b'}' | b'\n'));
        match len {
            Some(len) if self.byte(len) == b'}' => {
                self.at += len + 1;
                Ok(Span::new(inner, inner + len))
            }
            _ => Err(never_closed("escape", self.since(start), "}")),
        }
    }

    fn code_point(&mut self, start: usize) -> Parsed<Item> {
        let digits = self.braced(start)?;
        let digits = self.text[digits.start..digits.end].replace('_', "");
        let value = u32::from_str_radix(&digits, 16)
            .ok()
            .filter(|_| !digits.starts_with('+'));
        value
            .and_then(char::from_u32)
            .map(Item::Unicode)
            .ok_or_else(|| {
                Diagnostic::error("this is not a Unicode character")
                    .label(self.since(start), "")
                    .help("write a hexadecimal number up to 10FFFF, and outside D800 to DFFF")
            })
    }
}

fn unknown_letter(letter: char, span: Span) -> Diagnostic {
    let help = match letter {
        'u' | 'U' | 'x' => "a character is written `\\u{E9}`, and a byte `\\xE9`",
        'p' | 'P' => "a Unicode property is written in braces: `\\p{L}`",
        'e' => "the escape character is `\\x1B`",
        'h' => "a blank is `[ \\t]`",
        'A' => "`^` matches at the start of a line",
        'z' | 'Z' => "`$` matches before a line end, and `<<EOF>>` at the end of the input",
        _ => "remove the backslash",
    };
    let message = format!("`\\{letter}` is no escape here, and matches the letter `{letter}`");
    Diagnostic::warning("unknown-escape", message)
        .label(span, "")
        .help(help)
}
