//! The names that a spec declares, and every place where it uses them.

use scanner_core::diagnostic::Span;
use scanner_core::syntax::Dialect;
use scanner_core::syntax::ast::DeclarationKind;
use scanner_core::syntax::pattern::{self, Escapes, Lexer};

use super::Parsed;
use crate::action::mentions::{self, Mention};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Definition,
    Condition,
    Macro,
    /// `yytext`, `BEGIN` and their kin, which nothing declares.
    Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Declaration,
    Use,
    /// A condition in code, where a name that is not in capitals would need `Start::`.
    BareUse,
}

pub struct Symbol {
    pub kind: Kind,
    pub name: String,
    pub span: Span,
    pub role: Role,
}

/// In the order of the text.
pub struct Symbols(pub Vec<Symbol>);

impl Symbols {
    pub fn of(parsed: &Parsed) -> Self {
        let Parsed {
            source, ast, spec, ..
        } = parsed;
        let mut all = Vec::new();
        let mut add = |kind, span, role| {
            let name = source.slice(span).to_owned();
            all.push(Symbol {
                kind,
                name,
                span,
                role,
            });
        };
        for declaration in &ast.declarations {
            match &declaration.kind {
                DeclarationKind::Definition { name, .. } => {
                    add(Kind::Definition, *name, Role::Declaration)
                }
                DeclarationKind::Macro(own) => add(Kind::Macro, own.name, Role::Declaration),
                DeclarationKind::Conditions { names, .. } => {
                    names
                        .iter()
                        .for_each(|&name| add(Kind::Condition, name, Role::Declaration));
                }
                _ => {}
            }
        }
        for pattern in patterns(parsed) {
            references(parsed, pattern).for_each(|name| add(Kind::Definition, name, Role::Use));
        }
        let prefixed = ast.prefixes.iter().flat_map(|prefix| &prefix.names);
        for &name in prefixed.filter(|&&name| source.slice(name) != "*") {
            add(Kind::Condition, name, Role::Use);
        }
        all.extend(
            mentions::all(spec, source)
                .into_iter()
                .map(|(span, mention)| {
                    let (kind, name, role) = match mention {
                        Mention::Condition(id, is_bare) => {
                            let role = if is_bare { Role::BareUse } else { Role::Use };
                            (Kind::Condition, spec.conditions[id.0].name.as_str(), role)
                        }
                        Mention::Macro => (Kind::Macro, source.slice(span), Role::Use),
                        Mention::Form => (Kind::Form, source.slice(span), Role::Use),
                    };
                    Symbol {
                        kind,
                        name: name.to_owned(),
                        span,
                        role,
                    }
                }),
        );
        all.sort_by_key(|symbol| symbol.span);
        all.dedup_by(|later, earlier| later.span.start < earlier.span.end);
        Self(all)
    }

    /// The one that `offset` is in, or just behind.
    pub fn at(&self, offset: usize) -> Option<&Symbol> {
        let later = self.0.partition_point(|symbol| symbol.span.start <= offset);
        self.0[..later]
            .last()
            .filter(|symbol| offset <= symbol.span.end)
    }

    pub fn named<'a>(&'a self, kind: Kind, name: &'a str) -> impl Iterator<Item = &'a Symbol> {
        self.0
            .iter()
            .filter(move |symbol| symbol.kind == kind && symbol.name == name)
    }

    pub fn declared(&self, kind: Kind) -> impl Iterator<Item = &Symbol> {
        self.0
            .iter()
            .filter(move |symbol| symbol.kind == kind && symbol.role == Role::Declaration)
    }
}

/// The name and the pattern of each definition.
pub fn definitions(parsed: &Parsed) -> impl Iterator<Item = (&str, Span)> {
    parsed
        .ast
        .declarations
        .iter()
        .filter_map(|declaration| match declaration.kind {
            DeclarationKind::Definition { name, pattern } => {
                Some((parsed.source.slice(name), pattern))
            }
            _ => None,
        })
}

/// Those of the definitions and of the rules.
pub fn patterns(parsed: &Parsed) -> impl Iterator<Item = Span> {
    let rules = parsed.ast.rules.iter().map(|rule| rule.pattern);
    definitions(parsed).map(|own| own.1).chain(rules)
}

/// The tokens of `pattern` that have no mistake.
pub fn tokens(parsed: &Parsed, pattern: Span) -> impl Iterator<Item = pattern::Token> {
    let is_ours = parsed.ast.dialect == Dialect::Rust;
    let escapes = Escapes {
        classes: is_ours,
        unicode: is_ours,
        marks: true,
    };
    Lexer::new(&parsed.source.text, pattern, escapes, false).flatten()
}

/// The name in each `{NAME}` of `pattern`.
pub fn references(parsed: &Parsed, pattern: Span) -> impl Iterator<Item = Span> {
    let all =
        tokens(parsed, pattern).filter(|token| matches!(token.kind, pattern::Kind::Reference));
    all.map(|token| Span::new(token.span.start + 1, token.span.end - 1))
}
