//! A file's declarations and rules, with the rules of a scope below it.

use scanner_core::diagnostic::{FileId, Span};
use scanner_core::syntax::ast::{DeclarationKind, PrefixId, Rule};
use serde_json::{Value, json};

use super::snapshot::Snapshot;
use crate::analysis::shortened;

/// With the protocol's numbers for their icons.
#[derive(Clone, Copy)]
enum Icon {
    Scope = 3,
    Field = 8,
    Macro = 12,
    Definition = 14,
    Rule = 15,
    Condition = 22,
}

pub fn of(spec: &Snapshot, file: FileId) -> Value {
    let (ast, source) = (&spec.parsed.ast, &spec.parsed.source);
    let mut all = Vec::new();
    for own in ast
        .declarations
        .iter()
        .filter(|own| source.file(own.span.start) == file)
    {
        let mut add = |name, detail, icon, whole| all.push(entry(spec, name, detail, icon, whole));
        match &own.kind {
            DeclarationKind::Definition { name, pattern } => {
                add(*name, spec.text(*pattern), Icon::Definition, own.span)
            }
            DeclarationKind::Field(field) => {
                add(field.name, spec.text(field.ty), Icon::Field, own.span)
            }
            DeclarationKind::Macro(inner) => {
                add(inner.name, spec.text(inner.matcher), Icon::Macro, own.span)
            }
            DeclarationKind::Conditions { exclusive, names } => {
                let detail = if *exclusive { "exclusive" } else { "inclusive" };
                names
                    .iter()
                    .for_each(|&name| add(name, detail, Icon::Condition, name));
            }
            _ => {}
        }
    }
    let rules: Vec<_> = ast
        .rules
        .iter()
        .filter(|rule| source.file(rule.pattern.start) == file)
        .collect();
    let scope =
        |rule: &Rule| outermost_scope(rule, spec).filter(|names| source.file(names.start) == file);
    for group in rules.chunk_by(|a, b| scope(a) == scope(b)) {
        let entries = group.iter().map(|rule| {
            let line = source.line_span(rule.pattern.start);
            let blanks = spec.text(line).len() - spec.text(line).trim_start().len();
            let name = Span::new(
                rule.pattern.start.min(line.start + blanks),
                rule.pattern.end,
            );
            let whole = Span::new(name.start, rule.action.span.end.max(name.end));
            entry(spec, name, spec.text(rule.action.span), Icon::Rule, whole)
        });
        let Some(names) = scope(group[0]) else {
            all.extend(entries);
            continue;
        };
        let whole = Span::new(names.start, group[group.len() - 1].action.span.end);
        let mut parent = entry(spec, names, "", Icon::Scope, whole);
        parent["name"] = format!("<{}>", spec.text(names)).into();
        parent["children"] = entries.collect();
        all.push(parent);
    }
    all.into()
}

/// Where its names stand.
fn outermost_scope(rule: &Rule, spec: &Snapshot) -> Option<Span> {
    let prefixes = &spec.parsed.ast.prefixes;
    let outermost =
        std::iter::successors(rule.prefix, |id: &PrefixId| prefixes[id.0].outer).last()?;
    let names = &prefixes[outermost.0].names;
    let names = Span::new(names.first()?.start, names.last()?.end);
    (names.start < spec.parsed.source.line_span(rule.pattern.start).start).then_some(names)
}

fn entry(spec: &Snapshot, name: Span, detail: &str, icon: Icon, whole: Span) -> Value {
    let brief = |text: &str| {
        shortened(
            &Vec::from_iter(text.split_whitespace().take(30)).join(" "),
            60,
        )
    };
    json!({
        // Clients refuse a name that is blank.
        "name": Some(brief(spec.text(name))).filter(|name| !name.is_empty()).unwrap_or("…".into()),
        "detail": brief(detail),
        "kind": icon as u8,
        "range": spec.range(whole),
        "selectionRange": spec.range(name),
    })
}
