//! What a spec means: names resolved, options applied, patterns lowered.
//!
//! After this stage there are no definitions, scopes, `|` actions or pattern flags.
//! Rust code is still unread text, held as spans of the source.

pub mod captures;
mod conditions;
mod defines;
mod definitions;
mod ends;
mod grammar;
mod habits;
mod misplaced;
mod model;
mod options;
mod part;
pub mod properties;
mod rules;
mod sets;
mod tokens;
mod unicode;

pub use conditions::unknown_condition;
pub use model::*;
pub use options::names as option_names;

use std::collections::HashMap;

use self::grammar::Patterns;
use self::options::Reading;
use crate::automata::regex::Regex;
use crate::diagnostic::{Diagnostic, Report, Source, Span, render};
use crate::limits::Limits;
use crate::syntax::ast::{Ast, DeclarationKind, Place};

/// The meaning of `ast`. After an error it is only good for finding more of them.
pub fn lower(ast: &Ast, source: &Source, limits: &Limits, report: &mut Report) -> Spec {
    let mut spec = Spec {
        dialect: ast.dialect,
        ..Spec::default()
    };
    declarations(ast, source, &mut spec, report);
    blocks(ast, &mut spec);
    if ast.dialect == crate::syntax::Dialect::C {
        spec.macros = defines::of(ast, source);
    }
    let reading = options::apply(ast, source, &mut spec, report);
    let conditions = conditions::declare(ast, source, &mut spec, report);
    habits::check(ast, source, reading, report);
    let mut patterns = Patterns::new(source, reading, limits, report);
    patterns.define(ast);
    rules::lower(ast, &conditions, &mut patterns, &mut spec);
    patterns.report_unused();
    spec
}

/// One pattern by itself, or the rendered errors.
pub fn pattern(text: &str, bytes: bool, limits: &Limits) -> Result<Regex, String> {
    let (source, mut report) = (
        Source::new("pattern".into(), text.into()),
        Report::default(),
    );
    report.policy.allow_rest = true;
    let reading = Reading::plain(bytes);
    let regex =
        Patterns::new(&source, reading, limits, &mut report).alone(Span::new(0, text.len()));
    regex.map_err(|_| render::all(&report.finish(), &source, false))
}

fn declarations(ast: &Ast, source: &Source, spec: &mut Spec, report: &mut Report) {
    let mut fields = HashMap::new();
    let mut others = HashMap::new();
    for declaration in &ast.declarations {
        let (what, span, earlier) = match declaration.kind {
            DeclarationKind::Token(ty) => ("%token", ty, spec.token.replace(ty)),
            DeclarationKind::Error(ty) => ("%error", ty, spec.error.replace(ty)),
            DeclarationKind::Field(field) => {
                spec.fields.push(field);
                let name = source.slice(field.name);
                (name, field.name, fields.insert(name, field.name))
            }
            DeclarationKind::Macro(own) => {
                spec.macros.push(own);
                let name = source.slice(own.name);
                (name, own.name, others.insert(name, own.name))
            }
            DeclarationKind::Lifetimes(ref all) => {
                for &own in all {
                    let name = source.slice(own);
                    match others.insert(name, own) {
                        Some(earlier) => report.add(declared_twice(name, own, earlier)),
                        None => spec.lifetimes.push(own),
                    }
                }
                continue;
            }
            DeclarationKind::Definition { name, .. } => {
                spec.definitions.push(name);
                continue;
            }
            _ => continue,
        };
        if let Some(earlier) = earlier {
            report.add(declared_twice(what, span, earlier));
        }
    }
}

fn blocks(ast: &Ast, spec: &mut Spec) {
    let at = |places: &[Place]| -> Vec<Span> {
        let blocks = ast
            .blocks
            .iter()
            .filter(|block| places.contains(&block.place));
        blocks.map(|block| block.code).collect()
    };
    spec.items = at(&[Place::Top]);
    spec.items.extend(at(&[
        Place::Definitions,
        Place::BetweenRules,
        Place::Epilogue,
    ]));
    spec.prelude = at(&[Place::Prelude]);
    spec.init = at(&[Place::Init]);
    spec.before = at(&[Place::Before]);
}

fn declared_twice(name: &str, span: Span, earlier: Span) -> Diagnostic {
    Diagnostic::error(format!(
        "{} is declared twice",
        crate::diagnostic::quote(name)
    ))
    .label(span, "")
    .label(earlier, "first declared here")
    .help("remove one of the two")
}
