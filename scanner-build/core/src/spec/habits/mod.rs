//! Patterns that are valid, but were written for another tool and mean something else here.
//!
//! These checks read tokens, since what a pattern means no longer shows how it was typed. Real
//! flex files use most of these spellings on purpose somewhere, so each check asks for company
//! that makes the plain reading hardly possible.

mod anchors;
mod classes;
mod operators;
mod quoting;

use std::collections::HashSet;

use super::options::Reading;
use crate::diagnostic::{Diagnostic, Report, Source, Span};
use crate::syntax::ast::{Ast, DeclarationKind};
use crate::syntax::pattern::{Item, Kind, Lexer, Token};

/// One pattern, and what its checks need to know of the spec.
struct Typed<'a> {
    source: &'a Source,
    reading: Reading,
    definitions: &'a HashSet<&'a str>,
    span: Span,
    is_rule: bool,
    tokens: Vec<Token>,
}

/// The checks that look at one token and its neighbours.
const CHECKS: [fn(&Typed, usize) -> Option<Diagnostic>; 11] = [
    anchors::word_boundary,
    anchors::plain_anchor,
    classes::reference,
    classes::nested,
    classes::wide_character,
    operators::back_reference,
    operators::bare_definition,
    operators::fraction,
    operators::up_to,
    quoting::quoted_pattern,
    quoting::repeated_apostrophe,
];

pub(super) fn check(ast: &Ast, source: &Source, reading: Reading, report: &mut Report) {
    let mut definitions = HashSet::new();
    let mut patterns = Vec::new();
    for declaration in &ast.declarations {
        if let DeclarationKind::Definition { name, pattern } = declaration.kind {
            definitions.insert(source.slice(name));
            patterns.push((pattern, false));
            report.extend(operators::assignment(name, pattern, source));
        }
    }
    let rules = ast.rules.iter().filter(|rule| !rule.eof);
    patterns.extend(rules.map(|rule| (rule.pattern, true)));
    report.extend(quoting::apostrophes_throughout(ast, source));
    for (span, is_rule) in patterns {
        // A list of words can be very long, and has nothing to find.
        if source
            .slice(span)
            .bytes()
            .all(|b| b.is_ascii_alphanumeric())
        {
            continue;
        }
        let Ok(tokens) = Lexer::new(&source.text, span, reading.escapes, false).collect() else {
            continue;
        };
        let typed = &Typed {
            source,
            reading,
            definitions: &definitions,
            span,
            is_rule,
            tokens,
        };
        for at in 0..typed.tokens.len() {
            report.extend(CHECKS.iter().find_map(|check| check(typed, at)));
        }
    }
}

impl Typed<'_> {
    /// Nothing past either end.
    fn kind(&self, at: usize) -> Option<&Kind> {
        self.tokens.get(at).map(|token| &token.kind)
    }

    /// A token as it was typed, or nothing past either end.
    fn text(&self, at: usize) -> &str {
        (self.tokens.get(at)).map_or("", |token| self.source.slice(token.span))
    }

    fn starts_branch(&self, at: usize) -> bool {
        let before = self.kind(at.wrapping_sub(1));
        matches!(
            before,
            None | Some(Kind::Bar | Kind::Open(_) | Kind::Capture(_))
        )
    }

    fn ends_branch(&self, at: usize) -> bool {
        matches!(self.kind(at + 1), None | Some(Kind::Bar | Kind::Close))
    }

    fn is_unbounded(&self, at: usize) -> bool {
        matches!(self.kind(at), Some(Kind::Repeat { max: None, .. }))
    }
}

/// Whether the item is a letter, a digit or `_`, or a class of nothing else.
fn is_wordy(item: Item) -> bool {
    match item {
        Item::Char(c) | Item::Unicode(c) => c.is_alphanumeric() || c == '_',
        Item::Ascii { ranges, negated } => !negated && ranges[0].0.is_ascii_alphanumeric(),
        Item::Property { negated, .. } => !negated,
        Item::Byte(_) => false,
    }
}
