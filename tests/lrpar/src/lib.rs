//! A scanner in front of an lrpar parser.

use std::fmt;

use cfgrammar::Span;
use cfgrammar::yacc::YaccGrammar;
use lrpar::{LexError, Lexeme, Lexer, LexerTypes, NonStreamingLexer};

scanner_rt::lex_mod!(sums);
use sums::Scanner;

/// Some text, as lrpar reads it.
pub struct Input<'input> {
    pub text: &'input str,
    pub grammar: &'input YaccGrammar<u32>,
}

#[derive(Clone, Debug)]
pub struct Types;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    kind: u32,
    start: usize,
    len: usize,
    /// Whether error recovery made it up.
    is_faulty: bool,
}

#[derive(Debug)]
pub struct Failure(scanner_rt::Error);

impl LexerTypes for Types {
    type LexemeT = Word;
    type StorageT = u32;
    type LexErrorT = Failure;
}

impl Lexer<Types> for Input<'_> {
    fn iter<'a>(&'a self) -> Box<dyn Iterator<Item = Result<Word, Failure>> + 'a> {
        Box::new(Scanner::new(self.text).lookahead().map(|item| {
            let (name, span) = item.map_err(Failure)?;
            let kind = self.grammar.token_idx(name).expect("a name of the grammar");
            Ok(Word::new(kind.0, span.start, span.len()))
        }))
    }
}

impl<'input> NonStreamingLexer<'input, Types> for Input<'input> {
    fn span_str(&self, span: Span) -> &'input str {
        &self.text[span.start()..span.end()]
    }

    fn span_lines_str(&self, span: Span) -> &'input str {
        let ends = ['\r', '\n'];
        let start = self.text[..span.start()].rfind(ends).map_or(0, |at| at + 1);
        let rest = &self.text[span.end()..];
        &self.text[start..span.end() + rest.find(ends).unwrap_or(rest.len())]
    }

    fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize)) {
        let mut scanner = Scanner::new(self.text);
        let mut place = |offset| {
            scanner.seek(offset).expect("a span of this text");
            (scanner.line(), scanner.column())
        };
        (place(span.start()), place(span.end()))
    }
}

impl Lexeme<u32> for Word {
    fn new(kind: u32, start: usize, len: usize) -> Self {
        Self {
            kind,
            start,
            len,
            is_faulty: false,
        }
    }

    fn new_faulty(kind: u32, start: usize, len: usize) -> Self {
        Self {
            is_faulty: true,
            ..Self::new(kind, start, len)
        }
    }

    fn tok_id(&self) -> u32 {
        self.kind
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.start + self.len)
    }

    fn faulty(&self) -> bool {
        self.is_faulty
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the token at byte {}", self.start)
    }
}

impl LexError for Failure {
    fn span(&self) -> Span {
        Span::new(self.0.span().start, self.0.span().end)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Failure {}
