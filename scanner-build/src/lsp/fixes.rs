//! Code actions: the edits that do what a message's help says.

use std::collections::BTreeMap;

use scanner_core::diagnostic::{Diagnostic, FileId, Level, Span, quote};
use scanner_core::syntax::ast::{DeclarationKind, Prefix, Rule};
use serde_json::{Value, json};

use super::place::Range;
use super::problems;
use super::snapshot::Snapshot;
use crate::analysis::symbols::{Kind, Role};

type Fix = (String, Vec<(Span, String)>);

pub fn within(spec: &Snapshot, file: FileId, range: Range, found: &[Diagnostic]) -> Value {
    let mut actions = Vec::new();
    for diagnostic in found {
        let Some(span) = diagnostic.span() else {
            continue;
        };
        let own = spec.range(span);
        if spec.parsed.source.file(span.start) != file
            || own.end.line < range.start.line
            || range.end.line < own.start.line
        {
            continue;
        }
        let fixes = [
            replacement(diagnostic, spec),
            declaration(span, spec),
            removal(diagnostic, span, spec),
            lift(diagnostic, span, spec),
            allowance(diagnostic, span, spec),
        ];
        for (index, fix) in fixes.into_iter().enumerate() {
            actions.extend(fix.map(|(title, edits)| {
                json!({
                    "title": title,
                    "kind": "quickfix",
                    "diagnostics": [problems::as_json(diagnostic, spec)],
                    "isPreferred": index == 0,
                    "edit": workspace_edit(edits, spec),
                })
            }));
        }
    }
    actions.into()
}

fn workspace_edit(edits: Vec<(Span, String)>, spec: &Snapshot) -> Value {
    let mut changes: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (span, text) in edits {
        let file = spec.file_at(span.start);
        let edit =
            json!({ "range": spec.range(span), "newText": text.replace('\n', file.line_end) });
        changes.entry(&file.uri).or_default().push(edit);
    }
    json!({ "changes": changes })
}

fn replacement(diagnostic: &Diagnostic, spec: &Snapshot) -> Option<Fix> {
    let (span, text) = *diagnostic.fix.clone()?;
    let title = match text.lines().next() {
        Some(first) => format!("Write {}", quote(first)),
        None => format!("Remove {}", quote(spec.text(span))),
    };
    Some((title, vec![(span, text)]))
}

/// For a condition that is used at `span`, and never declared.
fn declaration(span: Span, spec: &Snapshot) -> Option<Fix> {
    let symbol = spec
        .symbols
        .at(span.start)
        .filter(|own| own.span == span && own.kind == Kind::Condition)?;
    let is_known = spec
        .parsed
        .spec
        .conditions
        .iter()
        .any(|own| own.name == symbol.name);
    let line = start_of(spec.parsed.ast.separator, spec);
    (!is_known).then(|| {
        (
            format!("Declare `%x {}`", symbol.name),
            vec![(line, format!("%x {}\n", symbol.name))],
        )
    })
}

fn removal(diagnostic: &Diagnostic, span: Span, spec: &Snapshot) -> Option<Fix> {
    let ast = &spec.parsed.ast;
    let declaration = || {
        ast.declarations
            .iter()
            .find(|own| own.span.contains(span.start))
    };
    let (what, gone) = match name(diagnostic)? {
        "unused-definition" => ("definition", lines(declaration()?.span, spec)),
        "unreachable-rule" | "empty-pattern" => ("rule", rule_lines(lone_rule(span, spec)?, spec)),
        "unused-condition"
            if spec
                .symbols
                .named(Kind::Condition, spec.text(span))
                .all(|own| own.role == Role::Declaration) =>
        {
            match &declaration()?.kind {
                DeclarationKind::Conditions { names, .. } if names.len() == 1 => {
                    ("condition", lines(declaration()?.span, spec))
                }
                DeclarationKind::Conditions { names, .. } => {
                    let index = names.iter().position(|&own| own == span)?;
                    let with_next = names
                        .get(index + 1)
                        .map(|next| Span::new(span.start, next.start));
                    (
                        "condition",
                        with_next.unwrap_or_else(|| Span::new(names[index - 1].end, span.end)),
                    )
                }
                _ => return None,
            }
        }
        _ => return None,
    };
    Some((format!("Remove this {what}"), vec![(gone, String::new())]))
}

/// Puts a rule above the first that hides it.
fn lift(diagnostic: &Diagnostic, span: Span, spec: &Snapshot) -> Option<Fix> {
    let hider = diagnostic.labels[1..].iter().map(|label| label.0).min();
    let hider = hider.filter(|&hider| {
        name(diagnostic) == Some("unreachable-rule") && spec.text(hider) != spec.text(span)
    })?;
    let (ast, source) = (&spec.parsed.ast, &spec.parsed.source);
    let rule = lone_rule(span, spec)?;
    let mut index = ast.rules.iter().position(|own| own.pattern == hider)?;
    while index > 0 && ast.rules[index - 1].action.code.is_none() {
        index -= 1;
    }
    let above = &ast.rules[index];
    let scope = |rule: &Rule| match own_prefix(rule, spec) {
        Some(own) => own.outer,
        None => rule.prefix,
    };
    let whole = rule_lines(rule, spec);
    let text = format!("{}\n", spec.text(whole).trim_end_matches('\n'));
    let title = format!("Move this rule above {}", source.cite(above.pattern.start));
    (scope(rule) == scope(above) && source.file(whole.start) == source.file(above.pattern.start))
        .then(|| {
            (
                title,
                vec![
                    (start_of(rule_lines(above, spec), spec), text),
                    (whole, String::new()),
                ],
            )
        })
}

fn allowance(diagnostic: &Diagnostic, span: Span, spec: &Snapshot) -> Option<Fix> {
    let (ast, name) = (&spec.parsed.ast, name(diagnostic)?);
    let rules = ast
        .rules
        .iter()
        .map(|rule| Span::new(rule.pattern.start, rule.action.span.end));
    let mut items = ast.declarations.iter().map(|own| own.span).chain(rules);
    let item = items.find(|item| item.contains(span.start))?;
    Some((
        format!("Allow `{name}` here"),
        vec![(start_of(item, spec), format!("// allow({name})\n"))],
    ))
}

fn name(diagnostic: &Diagnostic) -> Option<&'static str> {
    match diagnostic.level {
        Level::Warning(name) | Level::Denied(name) => Some(name),
        Level::Error => None,
    }
}

/// The rule with this pattern, if no rule before it shares its action.
fn lone_rule(pattern: Span, spec: &Snapshot) -> Option<&Rule> {
    let rules = &spec.parsed.ast.rules;
    let index = rules.iter().position(|rule| rule.pattern == pattern)?;
    let shares = |rule: &Rule| rule.action.code.is_none();
    (!shares(&rules[index]) && !rules[..index].last().is_some_and(shares)).then(|| &rules[index])
}

/// With its prefix, and the comments on the lines just above it.
fn rule_lines(rule: &Rule, spec: &Snapshot) -> Span {
    let first = own_prefix(rule, spec)
        .and_then(|own| own.names.first())
        .unwrap_or(&rule.pattern);
    let mut whole = lines(Span::new(first.start, rule.action.span.end), spec);
    while let Some(above) = whole
        .start
        .checked_sub(1)
        .map(|end| spec.parsed.source.line_span(end))
        && spec.text(above).trim_start().starts_with("//")
        && spec
            .parsed
            .source
            .is_unbroken(Span::new(above.start, whole.start))
    {
        whole.start = above.start;
    }
    whole
}

/// Unless the rule has only that of its scope.
fn own_prefix<'a>(rule: &Rule, spec: &'a Snapshot) -> Option<&'a Prefix> {
    let prefix = &spec.parsed.ast.prefixes[rule.prefix?.0];
    (!spec
        .text(Span::new(prefix.names.last()?.end, rule.pattern.start))
        .contains('{'))
    .then_some(prefix)
}

/// The whole lines of `span`, with the last line end.
fn lines(span: Span, spec: &Snapshot) -> Span {
    let source = &spec.parsed.source;
    let end = source.line_span(span.end).end + 1;
    Span::new(start_of(span, spec).start, end.min(source.text.len()))
}

fn start_of(span: Span, spec: &Snapshot) -> Span {
    let start = spec.parsed.source.line_span(span.start).start;
    Span::new(start, start)
}
