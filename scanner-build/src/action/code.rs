//! A piece of a spec's code as tokens, with its brackets paired and its comments left out.

use std::ops::Range;

use scanner_core::diagnostic::{Source, Span};
use scanner_core::syntax::rust::{self, Kind, Token};

pub(crate) struct Code<'a> {
    pub text: &'a str,
    /// Where `text` starts in the source.
    pub offset: usize,
    pub tokens: Vec<Token>,
    /// For each token, the innermost bracket that is open around it.
    parents: Vec<Option<usize>>,
    /// For each opening bracket, the one that closes it, or the number of tokens.
    closers: Vec<usize>,
}

impl<'a> Code<'a> {
    pub fn new(source: &'a Source, span: Span) -> Self {
        Self {
            offset: span.start,
            ..Self::of(source.slice(span))
        }
    }

    /// Code that has no place in a spec.
    pub fn of(text: &'a str) -> Self {
        let mut tokens = rust::tokens(text);
        // A backslash joins the lines of a `#define`.
        tokens.retain(|token| {
            token.kind != Kind::Comment && !text[token.start..].starts_with("\\\n")
        });
        let (mut parents, mut closers) = (Vec::new(), vec![tokens.len(); tokens.len()]);
        let mut open = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            if token.kind == Kind::Close
                && let Some(opener) = open.pop()
            {
                closers[opener] = at;
            }
            parents.push(open.last().copied());
            if token.kind == Kind::Open {
                open.push(at);
            }
        }
        Self {
            text,
            offset: 0,
            tokens,
            parents,
            closers,
        }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// The text of a token, or nothing past either end.
    pub fn word(&self, at: usize) -> &'a str {
        match self.tokens.get(at) {
            Some(token) => &self.text[token.start..token.end],
            None => "",
        }
    }

    /// The text of the token that stands `back` places before another.
    pub fn before(&self, at: usize, back: usize) -> &'a str {
        self.word(at.wrapping_sub(back))
    }

    pub fn is(&self, at: usize, kind: Kind) -> bool {
        self.tokens.get(at).is_some_and(|token| token.kind == kind)
    }

    /// Whether the text from this token on starts with `marks`, such as `::`.
    pub fn has(&self, at: usize, marks: &str) -> bool {
        self.tokens
            .get(at)
            .is_some_and(|token| self.text[token.start..].starts_with(marks))
    }

    pub fn parent(&self, at: usize) -> Option<usize> {
        self.parents[at]
    }

    pub fn closer(&self, opener: usize) -> usize {
        self.closers[opener]
    }

    /// The bytes of `text` that some tokens cover.
    pub fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        let start = self
            .tokens
            .get(tokens.start)
            .map_or(self.text.len(), |token| token.start);
        start..self.tokens[tokens].last().map_or(start, |token| token.end)
    }

    pub fn slice(&self, tokens: Range<usize>) -> &'a str {
        &self.text[self.bytes(tokens)]
    }

    pub fn span(&self, tokens: Range<usize>) -> Span {
        let bytes = self.bytes(tokens);
        Span::new(self.offset + bytes.start, self.offset + bytes.end)
    }

    /// The tokens that are left without the braces around them all, and any last `;`.
    pub fn core(&self) -> Range<usize> {
        let mut range = 0..self.len();
        while !range.is_empty() {
            if self.word(range.end - 1) == ";" {
                range.end -= 1;
            } else if self.word(range.start) == "{" && self.closer(range.start) == range.end - 1 {
                range = range.start + 1..range.end - 1;
            } else {
                break;
            }
        }
        range
    }

    /// Whether the name follows a dot, as a field or a method does.
    pub fn is_member(&self, at: usize) -> bool {
        self.before(at, 1) == "." && self.before(at, 2) != "."
    }

    /// Whether the token is the name in the call of a macro.
    pub fn is_macro(&self, at: usize) -> bool {
        self.is(at, Kind::Ident) && self.word(at + 1) == "!" && self.is(at + 2, Kind::Open)
    }

    /// Whether the name is that of a macro's variable.
    pub fn is_metavariable(&self, at: usize) -> bool {
        self.before(at, 1) == "$"
    }

    /// Whether the name stands alone: not as a member, a macro, or part of a path.
    pub fn is_free(&self, at: usize) -> bool {
        let in_path = self.has(at.wrapping_sub(2), "::") || self.has(at + 1, "::");
        self.is(at, Kind::Ident)
            && !self.is_member(at)
            && !self.is_macro(at)
            && !in_path
            && !self.is_metavariable(at)
    }

    /// Whether the token starts a statement that runs whenever the code does.
    pub fn always_runs(&self, at: usize) -> bool {
        let mut around = std::iter::successors(Some(at), |&inner| self.parent(inner));
        around.all(|token| {
            matches!(self.before(token, 1), "" | ";" | "{" | "}" | "do")
                && (token == at || self.word(token) == "{")
        })
    }
}
