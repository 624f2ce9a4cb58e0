//! A flat lexer for the code in a spec. It never fails: what it does not know is punctuation.

use super::Dialect;
use crate::diagnostic::lookalike;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name, a keyword or a raw identifier.
    Ident,
    /// A lifetime or a label.
    Lifetime,
    Number,
    Char,
    /// A string of any form, with its prefix.
    Str,
    Comment,
    Open,
    Close,
    /// One character.
    Punct,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

/// The tokens of Rust code, without blanks. Code that only makes sense as C is read as C.
pub fn tokens(text: &str) -> Vec<Token> {
    let mut lexer = Lexer::new(text, 0, Dialect::Rust);
    let tokens = lexer.by_ref().collect();
    match lexer.ran_off {
        true => Lexer::new(text, 0, Dialect::C).collect(),
        false => tokens,
    }
}

/// Yields tokens one at a time, for callers that must find where the code stops.
pub struct Lexer<'a> {
    text: &'a str,
    bytes: &'a [u8],
    at: usize,
    dialect: Dialect,
    /// Whether the text ended inside the last string or comment.
    pub ran_off: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize, dialect: Dialect) -> Self {
        Self {
            text,
            bytes: text.as_bytes(),
            at,
            dialect,
            ran_off: false,
        }
    }

    /// The byte at `at`, or 0 past the end.
    fn byte(&self, at: usize) -> u8 {
        if at < self.bytes.len() {
            self.bytes[at]
        } else {
            0
        }
    }

    fn char_len(&self, at: usize) -> usize {
        self.text[at..].chars().next().map_or(0, char::len_utf8)
    }

    fn word_end(&self, mut at: usize) -> usize {
        loop {
            match self.byte(at) {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => at += 1,
                0x80.. if !self.text[at..].starts_with(|c| lookalike::of(c).is_some()) => {
                    at += self.char_len(at);
                }
                _ => return at,
            }
        }
    }

    fn run_off(&mut self) -> usize {
        self.ran_off = true;
        self.bytes.len()
    }

    fn block_comment(&mut self, start: usize) -> usize {
        let (mut at, mut depth) = (start + 2, 1);
        while depth > 0 {
            match self.byte(at) {
                _ if at >= self.bytes.len() => return self.run_off(),
                b'*' if self.byte(at + 1) == b'/' => (at, depth) = (at + 2, depth - 1),
                b'/' if self.byte(at + 1) == b'*' && self.dialect == Dialect::Rust => {
                    (at, depth) = (at + 2, depth + 1);
                }
                _ => at += 1,
            }
        }
        at
    }

    /// The end of the text quoted by the mark at `start`. C's quotes stop at the line's end.
    fn quoted(&mut self, start: usize) -> usize {
        let mut at = start + 1;
        while at < self.bytes.len() {
            match self.bytes[at] {
                b'\\' => at += 2,
                b'\n' if self.dialect == Dialect::C => return at,
                byte if byte == self.bytes[start] => return at + 1,
                _ => at += 1,
            }
        }
        self.run_off()
    }

    fn apostrophe(&mut self, start: usize) -> (Kind, usize) {
        if self.dialect == Dialect::C {
            return (Kind::Char, self.quoted(start));
        }
        let first = start + 1;
        if self.byte(first) == b'\\' {
            // The longest escape is `\u{10FFFF}`, to which underscores may be added.
            let mut rest = (first + 2..first + 24).take_while(|&at| self.byte(at) != b'\n');
            let close = rest.find(|&at| self.byte(at) == b'\'');
            return close.map_or((Kind::Punct, first), |at| (Kind::Char, at + 1));
        }
        let second = first + self.char_len(first);
        if self.byte(second) == b'\'' && self.byte(first) != b'\n' {
            return (Kind::Char, second + 1);
        }
        match self.word_end(first) {
            end if end == first => (Kind::Punct, first),
            end if self.byte(end) == b'\'' => (Kind::Char, end + 1),
            end => (Kind::Lifetime, end),
        }
    }

    fn number(&self, start: usize) -> usize {
        let mut end = self.word_end(start);
        if self.byte(end) == b'.' && self.byte(end + 1).is_ascii_digit() {
            end = self.word_end(end + 1);
        }
        let exponent = matches!(self.bytes[end - 1], b'e' | b'E') && self.byte(start + 1) != b'x';
        match self.byte(end) {
            b'+' | b'-' if exponent && self.bytes[end - 2].is_ascii_digit() => {
                self.word_end(end + 1)
            }
            _ => end,
        }
    }

    /// A name, or the literal that it is the prefix of.
    fn word(&mut self, start: usize) -> (Kind, usize) {
        let end = self.word_end(start);
        if end == start {
            return (Kind::Punct, start + self.char_len(start));
        }
        if !matches!(self.byte(end), b'"' | b'\'' | b'#') || self.dialect == Dialect::C {
            return (Kind::Ident, end);
        }
        let hashes = self.bytes[end..].iter().take_while(|&&b| b == b'#').count();
        match (&self.text[start..end], hashes, self.byte(end + hashes)) {
            ("b" | "c", 0, b'"') => (Kind::Str, self.quoted(end)),
            ("b", 0, b'\'') => match self.apostrophe(end) {
                (Kind::Char, end) => (Kind::Char, end),
                _ => (Kind::Ident, end),
            },
            ("r" | "br" | "cr", _, b'"') => {
                let (body, closer) = (end + hashes + 1, format!("\"{}", "#".repeat(hashes)));
                match self.text[body..].find(&closer) {
                    Some(len) => (Kind::Str, body + len + closer.len()),
                    None => (Kind::Str, self.run_off()),
                }
            }
            ("r", 1, _) if self.word_end(end + 1) > end + 1 => {
                (Kind::Ident, self.word_end(end + 1))
            }
            _ => (Kind::Ident, end),
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        while matches!(self.byte(self.at), b' ' | b'\t'..=b'\r') {
            self.at += 1;
        }
        let start = self.at;
        if start >= self.bytes.len() {
            return None;
        }
        let (kind, end) = match self.bytes[start] {
            b'(' | b'[' | b'{' => (Kind::Open, start + 1),
            b')' | b']' | b'}' => (Kind::Close, start + 1),
            b'/' if self.byte(start + 1) == b'/' => {
                let len = self.text[start..].find('\n');
                (Kind::Comment, len.map_or(self.bytes.len(), |n| start + n))
            }
            b'/' if self.byte(start + 1) == b'*' => (Kind::Comment, self.block_comment(start)),
            b'"' => (Kind::Str, self.quoted(start)),
            b'\'' => self.apostrophe(start),
            b'0'..=b'9' => (Kind::Number, self.number(start)),
            _ => self.word(start),
        };
        self.at = end;
        Some(Token { kind, start, end })
    }
}

const KEYWORDS: [&str; 47] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while",
];

/// Whether `word` is reserved, and can only be a name with `r#` before it.
pub fn is_keyword(word: &str) -> bool {
    word == "yield" || KEYWORDS.binary_search(&word).is_ok()
}

/// Whether Rust lets nothing be called `name`, as it stands.
pub fn is_reserved(name: &str) -> bool {
    is_keyword(name) || matches!(name, "Self" | "self" | "super" | "crate" | "_")
}

#[cfg(test)]
mod tests {
    use super::Kind::*;
    use super::*;

    #[test]
    fn each_form_is_one_token() {
        let forms: [(Kind, &[&str]); 6] = [
            (Ident, &["x", "r#type", "größe", "_1"]),
            (Lifetime, &["'a", "'static"]),
            (Number, &["1", "1.5e-3", "0xFFu8"]),
            (
                Char,
                &["'}'", r"'\''", r"b'\\'", "'é'", r"'\u{7D}'", "'ab'"],
            ),
            (Str, &[r#""\"}""#, r##"br#""}"#"##, r#"r"\""#, "c\"\n\""]),
            (Comment, &["// }", "/* /* } */ */", "/* /* as in C */"]),
        ];
        for (kind, texts) in forms {
            for text in texts {
                let (start, end) = (0, text.len());
                assert_eq!(tokens(text), [Token { kind, start, end }], "{text}");
            }
        }
    }

    #[test]
    fn neighbours_stay_apart() {
        let kinds = |text| tokens(text).iter().map(|t| t.kind).collect::<Vec<_>>();
        assert_eq!(kinds("0..1"), [Number, Punct, Punct, Number]);
        assert_eq!(kinds("1usize+2"), [Number, Punct, Number]);
        assert_eq!(kinds("'a:{'b'}"), [Lifetime, Punct, Open, Char, Close]);
        assert_eq!(kinds("a\u{a0}b"), [Ident, Punct, Ident]);
    }
}
