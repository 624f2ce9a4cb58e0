//! Characters that word processors and web pages put in place of plain ones.

use super::{Diagnostic, Span};

/// A character that is invisible, or looks like syntax and is not.
#[derive(Clone, Copy, Debug)]
pub struct Lookalike {
    character: char,
    name: &'static str,
    /// What was probably meant; nothing, for a character without width.
    pub plain: Option<char>,
}

pub fn of(character: char) -> Option<Lookalike> {
    let (name, plain) = match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ("a no-break space", Some(' ')),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => ("a typographic space", Some(' ')),
        '\u{200b}' | '\u{2060}' => ("a zero-width space", None),
        '\u{feff}' => ("a byte-order mark", None),
        '\u{ad}' => ("a soft hyphen", None),
        '\u{201c}'..='\u{201f}' => ("a curly quote", Some('"')),
        '\u{2018}'..='\u{201b}' => ("a curly quote", Some('\'')),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a typographic dash", Some('-')),
        _ => return None,
    };
    Some(Lookalike {
        character,
        name,
        plain,
    })
}

impl Lookalike {
    /// Such as "a no-break space (U+00A0)".
    pub fn describe(self) -> String {
        format!("{} (U+{:04X})", self.name, self.character as u32)
    }

    pub fn fix(self) -> String {
        match self.plain {
            None => "delete it".to_owned(),
            Some(' ') => "replace it with a plain space".to_owned(),
            Some(plain) => format!("replace it with a plain `{plain}`"),
        }
    }

    /// The error for finding this character at offset `at`.
    pub fn error(self, at: usize) -> Diagnostic {
        Diagnostic::error(format!("{} stands where syntax belongs", self.describe()))
            .label(Span::new(at, at + self.character.len_utf8()), "")
            .help(self.fix())
            .fix(
                Span::new(at, at + self.character.len_utf8()),
                String::from_iter(self.plain),
            )
    }

    /// The warning for finding it where a pattern may also mean to match it.
    pub fn warning(self, at: usize) -> Diagnostic {
        Diagnostic::warning("lookalike", format!("this matches {}", self.describe()))
            .label(Span::new(at, at + self.character.len_utf8()), "")
            .help(self.fix())
            .fix(
                Span::new(at, at + self.character.len_utf8()),
                String::from_iter(self.plain),
            )
    }
}
