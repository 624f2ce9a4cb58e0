//! C's tokens, with the preprocessor's lines set apart.

use scanner_core::diagnostic::Span;
use scanner_core::syntax::Dialect;
use scanner_core::syntax::rust::{Kind, Lexer};

const OPERATORS: &str =
    "## ++ -- -> :: << >> <= >= == != && || += -= *= /= %= &= |= ^= <<= >>= .. ...";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    pub text: String,
    /// Its place, or that of the call of the macro that it came from.
    pub span: Span,
    /// Whether anything stands between it and the token before.
    pub is_spaced: bool,
}

#[derive(Default)]
pub struct Tokens {
    pub code: Vec<Token>,
    /// Each with its `#`.
    pub directives: Vec<Vec<Token>>,
}

impl Token {
    pub fn new(text: &str, span: Span) -> Self {
        Self {
            text: text.to_owned(),
            span,
            is_spaced: true,
        }
    }

    pub fn is_name(&self) -> bool {
        self.text
            .starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && !self.text.ends_with(['"', '\''])
    }
}

impl Tokens {
    pub fn of(text: &str, span: Span) -> Self {
        let mut all = Self::default();
        let (mut done, mut last_end) = (span.start, usize::MAX);
        let (mut starts_line, mut in_directive, mut is_continued) = (true, false, false);
        for found in Lexer::new(&text[..span.end], span.start, Dialect::C) {
            if text[done..found.start].matches('\n').count() > usize::from(is_continued) {
                (starts_line, in_directive) = (true, false);
            }
            let word = &text[found.start..found.end];
            (done, is_continued) = (found.end, word == "\\");
            if is_continued || found.kind == Kind::Comment {
                continue;
            } else if std::mem::take(&mut starts_line) && word == "#" {
                in_directive = true;
                all.directives.push(Vec::new());
            }
            let list = all
                .directives
                .last_mut()
                .filter(|_| in_directive)
                .unwrap_or(&mut all.code);
            let is_spaced = std::mem::replace(&mut last_end, found.end) != found.start;
            match list.last_mut() {
                Some(last)
                    if !is_spaced
                        && OPERATORS
                            .split(' ')
                            .any(|own| own.strip_prefix(&last.text) == Some(word)) =>
                {
                    last.text += word;
                    last.span.end = found.end;
                }
                _ => list.push(Token {
                    is_spaced,
                    ..Token::new(word, Span::new(found.start, found.end))
                }),
            }
        }
        all
    }
}

/// `tokens` on one line.
pub fn spelt(tokens: &[Token]) -> String {
    let parts = tokens
        .iter()
        .flat_map(|token| [if token.is_spaced { " " } else { "" }, &token.text]);
    parts.skip(1).collect()
}
