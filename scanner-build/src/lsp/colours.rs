//! Semantic tokens. They cover the whole file, for editors that have no grammar for it.

use scanner_core::diagnostic::{FileId, Span};
use scanner_core::syntax::ast::DeclarationKind;
use scanner_core::syntax::pattern::{Item, Kind as Part};
use scanner_core::syntax::rust::{self, Kind as Word};
use serde_json::{Value, json};

use super::snapshot::Snapshot;
use crate::analysis::symbols::{self, Kind, Role};

/// In the order of the legend.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Colour {
    Comment,
    Keyword,
    String,
    Regexp,
    Number,
    Operator,
    Variable,
    EnumMember,
    Macro,
    Property,
    Parameter,
    Type,
    Function,
}

const DECLARATION: usize = 1;
const BUILT_IN: usize = 2;
const CONSTANT: usize = 4;

pub fn legend() -> Value {
    json!({
        "tokenTypes": [
            "comment", "keyword", "string", "regexp", "number", "operator", "variable",
            "enumMember", "macro", "property", "parameter", "type", "function",
        ],
        "tokenModifiers": ["declaration", "defaultLibrary", "readonly"],
    })
}

/// The colour and the modifiers of each byte. Later paint covers earlier.
struct Canvas<'a> {
    spec: &'a Snapshot,
    bytes: Vec<Option<(Colour, u8)>>,
}

pub fn of(spec: &Snapshot, file: FileId) -> Value {
    let source = &spec.parsed.source;
    let mut canvas = Canvas {
        spec,
        bytes: vec![None; source.text.len()],
    };
    canvas.layout();
    for symbol in &spec.symbols.0 {
        let (colour, modifier) = match symbol.kind {
            Kind::Definition => (Colour::Variable, CONSTANT),
            Kind::Condition => (Colour::EnumMember, 0),
            Kind::Macro => (Colour::Macro, 0),
            Kind::Form => (Colour::Macro, BUILT_IN),
        };
        let modifiers = modifier
            | if symbol.role == Role::Declaration {
                DECLARATION
            } else {
                0
            };
        canvas.bytes[symbol.span.start..symbol.span.end].fill(Some((colour, modifiers as u8)));
    }

    let mut data = Vec::new();
    let mut last = (0, 0);
    let mut at = 0;
    for line in source.text.split_inclusive('\n') {
        let paint = &canvas.bytes[at..at + line.trim_end_matches('\n').len()];
        let mut place = spec.position(at);
        let mut done = 0;
        for run in paint
            .chunk_by(PartialEq::eq)
            .filter(|_| source.file(at) == file)
        {
            let len = spec.encoding.len(&line[done..done + run.len()]);
            if let Some((colour, modifiers)) = run[0] {
                let from = if place.line == last.0 { last.1 } else { 0 };
                data.extend([
                    place.line - last.0,
                    place.character - from,
                    len,
                    colour as usize,
                    modifiers.into(),
                ]);
                last = (place.line, place.character);
            }
            place.character += len;
            done += run.len();
        }
        at += line.len();
    }
    json!({ "data": data })
}

impl Canvas<'_> {
    fn paint(&mut self, span: Span, colour: Colour) {
        self.bytes[span.start..span.end].fill(Some((colour, 0)));
    }

    /// All but the patterns reads well enough as Rust.
    fn layout(&mut self) {
        let parsed = &self.spec.parsed;
        let mut done = 0;
        for pattern in symbols::patterns(parsed) {
            self.code(Span::new(done.min(pattern.start), pattern.start));
            self.pattern(pattern);
            done = pattern.end;
        }
        self.code(Span::new(done, parsed.source.text.len()));
        for declaration in &parsed.ast.declarations {
            match &declaration.kind {
                DeclarationKind::Options(all) => all
                    .iter()
                    .for_each(|own| self.paint(own.name, Colour::Property)),
                DeclarationKind::Field(own) => self.paint(own.name, Colour::Property),
                _ => {}
            }
        }
    }

    fn code(&mut self, span: Span) {
        let text = &self.spec.parsed.source.text;
        for token in rust::Lexer::new(&text[..span.end], span.start, self.spec.parsed.ast.dialect) {
            let (before, word, after) = (
                &text[..token.start],
                &text[token.start..token.end],
                &text[token.end..],
            );
            let is_directive = |before: &str| {
                before
                    .strip_suffix('%')
                    .is_some_and(|line| line.is_empty() || line.ends_with('\n'))
            };
            let colour = match token.kind {
                Word::Comment => Colour::Comment,
                _ if is_directive(before) || is_directive(&text[..token.end]) => Colour::Keyword,
                Word::Str | Word::Char => Colour::String,
                Word::Number => Colour::Number,
                Word::Lifetime => Colour::Parameter,
                Word::Ident if rust::is_reserved(word) => Colour::Keyword,
                Word::Ident if after.starts_with('!') && !after.starts_with("!=") => Colour::Macro,
                Word::Ident if word.starts_with(char::is_uppercase) => Colour::Type,
                Word::Ident if after.starts_with('(') => Colour::Function,
                _ => continue,
            };
            self.paint(Span::new(token.start, token.end), colour);
        }
    }

    fn pattern(&mut self, pattern: Span) {
        for token in symbols::tokens(&self.spec.parsed, pattern) {
            let is_escape = self.spec.text(token.span).starts_with('\\');
            self.paint(
                token.span,
                match token.kind {
                    Part::Quoted(_) => Colour::String,
                    Part::Item(Item::Char(_)) if !is_escape => Colour::String,
                    Part::Item(_) | Part::Class { .. } | Part::Dot => Colour::Regexp,
                    Part::Beginning | Part::End => Colour::Keyword,
                    _ => Colour::Operator,
                },
            );
            if let Part::Capture(name) = token.kind {
                self.paint(name, Colour::Parameter);
            }
        }
    }
}
