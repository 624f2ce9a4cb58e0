//! What can be typed at a place. The line is seldom whole yet, so its text says more than its parse.

use scanner_core::diagnostic::{Span, WARNINGS};
use scanner_core::spec::{option_names, properties};
use scanner_core::syntax::ast::DeclarationKind;
use scanner_core::syntax::{DIRECTIVES, pattern};
use serde_json::{Value, json};

use super::manual::{self, Topic};
use super::snapshot::Snapshot;
use crate::analysis::shortened;
use crate::analysis::symbols::{self, Kind};

/// With the protocol's numbers for their icons.
#[derive(Clone, Copy)]
enum Icon {
    Method = 2,
    Function = 3,
    Field = 5,
    Variable = 6,
    Property = 10,
    Value = 12,
    Keyword = 14,
    Condition = 20,
    Constant = 21,
}

struct Item {
    label: String,
    icon: Icon,
    /// Markdown.
    help: Option<String>,
    detail: Option<String>,
}

pub fn at(spec: &Snapshot, at: usize) -> Value {
    let line = Span::new(spec.parsed.source.line_span(at).start, at);
    let is_code = is_in_code(spec, line);
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-' && !is_code;
    let before = spec.text(line).trim_end_matches(is_in_name);
    let items = match before.split_whitespace().next().unwrap_or("") {
        _ if before == "%" => directives(),
        "%option" => options(before),
        _ if is_code => in_code(spec, before.trim_end()),
        _ => in_pattern(spec, before),
    };
    let range = spec.range(Span::new(line.start + before.len(), at));
    let json = |Item {
                    label,
                    icon,
                    help,
                    detail,
                }| {
        let mut item = json!({ "label": label, "kind": icon as u8, "textEdit": { "range": range, "newText": label } });
        if let Some(help) = help {
            item["documentation"] = json!({ "kind": "markdown", "value": help });
        }
        if let Some(detail) = detail {
            item["detail"] = detail.into();
        }
        item
    };
    items.into_iter().map(json).collect()
}

/// Whether the end of `line` is in Rust.
fn is_in_code(spec: &Snapshot, line: Span) -> bool {
    let ast = &spec.parsed.ast;
    let holds = |span: Span| (span.start..=span.end).contains(&line.end);
    let declared = ast.declarations.iter().filter_map(|own| match own.kind {
        DeclarationKind::Macro(own) => Some(own.body),
        DeclarationKind::Field(own) => own.value,
        _ => None,
    });
    let actions = ast
        .rules
        .iter()
        .filter_map(|rule| rule.action.code)
        .filter(|code| code.start < code.end);
    if actions
        .chain(ast.blocks.iter().map(|block| block.code))
        .chain(declared)
        .any(holds)
    {
        return true;
    }
    let text = spec.text(line).trim_start();
    let is_rule = ast.separator.end > 0 && ast.separator.end < line.start;
    // An action whose brackets are still open is in no rule.
    let starts_rule = ast
        .rules
        .iter()
        .any(|rule| (line.start..=line.end).contains(&rule.pattern.start));
    let is_lost =
        !starts_rule && spec.text(line).starts_with([' ', '\t']) && !text.starts_with('<');
    let is_prefix = text.starts_with('<') && !text.contains('>');
    is_lost || is_rule && !is_prefix && pattern::end(text, 0) < text.len()
}

fn directives() -> Vec<Item> {
    let known = DIRECTIVES
        .into_iter()
        .filter_map(|name| Some((name, manual::line(Topic::Directive, &format!("%{name}"))?)));
    known
        .map(|(name, line)| item(name, Icon::Keyword, Some(line.markdown())))
        .collect()
}

fn options(before: &str) -> Vec<Item> {
    let opened = match before.matches('"').count() % 2 {
        1 => before.rsplit_once('"').map_or(before, |parts| parts.0),
        _ => before,
    };
    let values: &[&str] = match opened.rsplit([' ', '\t']).next().unwrap_or("") {
        "allow=" | "deny=" => &WARNINGS,
        "backend=" => &["auto", "table", "direct", "lanes"],
        "newline=" => &["any", "lf"],
        other if other.ends_with('=') => &[],
        _ => {
            let names = option_names().flat_map(|name| [name.to_owned(), format!("no{name}")]);
            let known = names.filter_map(|name| Some((manual::line(Topic::Option, &name)?, name)));
            return known
                .map(|(line, name)| item(&name, Icon::Property, Some(line.markdown())))
                .collect();
        }
    };
    values
        .iter()
        .map(|value| item(value, Icon::Value, None))
        .collect()
}

fn in_pattern(spec: &Snapshot, before: &str) -> Vec<Item> {
    if before.ends_with("\\p{") || before.ends_with("\\P{") {
        properties::names()
            .map(|name| item(name, Icon::Value, None))
            .collect()
    } else if before.trim_start().starts_with('<')
        && !before.contains('>')
        && !before.contains("<<")
    {
        conditions(spec)
    } else if before.ends_with('{')
        && !["\\{", "\\u{", "%{"]
            .iter()
            .any(|other| before.ends_with(other))
    {
        let definition = |(name, pattern)| Item {
            detail: Some(shortened(spec.text(pattern), 80)),
            ..item(name, Icon::Constant, None)
        };
        symbols::definitions(&spec.parsed).map(definition).collect()
    } else {
        Vec::new()
    }
}

fn in_code(spec: &Snapshot, before: &str) -> Vec<Item> {
    let manual = |topic| {
        let mut items: Vec<Item> = Vec::new();
        for line in manual::lines(topic) {
            let words = line
                .words()
                .filter(|(name, _)| !matches!(*name, "EXPR" | "return"));
            items.extend(words.map(|(name, is_called)| {
                let icon = match topic {
                    Topic::Method => Icon::Method,
                    _ if is_called => Icon::Function,
                    _ => Icon::Variable,
                };
                item(name, icon, Some(line.markdown()))
            }));
        }
        items.dedup_by(|a, b| a.label == b.label);
        items
    };
    if ["BEGIN(", "BEGIN", "yy_push_state(", "Start::"]
        .iter()
        .any(|form| before.ends_with(form))
    {
        conditions(spec)
    } else if before.ends_with("self.") {
        let fields = spec.parsed.spec.fields.iter();
        let fields = fields.map(|own| Item {
            detail: Some(spec.text(own.ty).to_owned()),
            ..item(spec.text(own.name), Icon::Field, None)
        });
        fields.chain(manual(Topic::Method)).collect()
    } else if before.ends_with('.') || before.ends_with("::") {
        Vec::new()
    } else {
        let macros = spec
            .symbols
            .declared(Kind::Macro)
            .map(|own| item(&format!("{}!", own.name), Icon::Function, None));
        let bare = conditions(spec)
            .into_iter()
            .filter(|own| !own.label.contains(|c: char| c.is_lowercase() || c == '-'));
        manual(Topic::Form)
            .into_iter()
            .chain(macros)
            .chain(bare)
            .collect()
    }
}

fn conditions(spec: &Snapshot) -> Vec<Item> {
    let all = spec.parsed.spec.conditions.iter();
    all.map(|own| item(&own.name, Icon::Condition, None))
        .collect()
}

fn item(label: &str, icon: Icon, help: Option<String>) -> Item {
    Item {
        label: label.to_owned(),
        icon,
        help,
        detail: None,
    }
}
