//! What is said of the thing under the pointer.

use std::collections::HashMap;
use std::sync::Arc;

use lsp_server::ErrorCode;
use scanner_core::automata::RuleId;
use scanner_core::automata::notation::escaped;
use scanner_core::diagnostic::Span;
use scanner_core::diagnostic::render::printable;
use scanner_core::syntax::ast::DeclarationKind;
use scanner_core::syntax::pattern::Kind as Token;
use serde_json::{Value, json};

use super::answer::{self, Answer};
use super::manual::{self, Topic};
use super::snapshot::Snapshot;
use crate::analysis::symbols::{self, Kind, Role, Symbol};
use crate::analysis::wins::{self, Won};
use crate::analysis::{Scanner, shortened};

/// The longest pattern that is shown.
const LONGEST: usize = 600;
const EXAMPLES: usize = 4;
/// How many groups of conditions a rule is shown in.
const PLACES: usize = 4;

pub fn at(spec: &Arc<Snapshot>, at: usize) -> Answer {
    let symbol = spec
        .symbols
        .at(at)
        .filter(|symbol| symbol.span.contains(at));
    let of_symbol = symbol.and_then(|symbol| Some((symbol.span, describe(symbol, spec)?)));
    let plain = of_symbol
        .or_else(|| option(spec, at))
        .or_else(|| word(spec, at));
    let mut rules = spec.parsed.ast.rules.iter().filter(|rule| !rule.eof);
    let Some(pattern) = rules
        .find(|rule| rule.pattern.contains(at))
        .map(|rule| rule.pattern)
    else {
        return Answer::Now(Ok(
            plain.map_or(Value::Null, |(span, text)| hover(spec, span, text))
        ));
    };
    let spec = spec.clone();
    Answer::Later(Box::new(move || {
        let wins = spec
            .scanner()
            .and_then(|scanner| rule(scanner, pattern, &spec));
        if spec.is_stale() {
            return Err(answer::error(
                ErrorCode::ContentModified,
                "the spec has changed",
            ));
        }
        Ok(match (plain, wins) {
            (Some((span, text)), Some(wins)) => {
                hover(&spec, span, format!("{text}\n\n---\n\n{wins}"))
            }
            (Some((span, text)), None) => hover(&spec, span, text),
            (None, Some(wins)) => hover(&spec, pattern, wins),
            (None, None) => hover(
                &spec,
                pattern,
                "What this rule wins is known once the spec has no errors.".into(),
            ),
        })
    }))
}

pub fn describe(symbol: &Symbol, spec: &Snapshot) -> Option<String> {
    let name = &*symbol.name;
    match symbol.kind {
        Kind::Form => {
            let name = match name {
                "YYSTATE" => "YY_START",
                "yyinput" => "input",
                _ => name,
            };
            manual::line(Topic::Form, name).map(|line| line.markdown())
        }
        Kind::Definition => {
            let definitions: HashMap<_, _> = symbols::definitions(&spec.parsed).collect();
            let written = spec.text(*definitions.get(name)?);
            let mut whole = String::new();
            expand(
                definitions[name],
                &definitions,
                spec,
                &mut Vec::new(),
                &mut whole,
            );
            let expansion =
                (whole != written).then(|| format!("\n\nexpands to\n\n{}", block(&whole)));
            Some(block(&format!("{name} {written}")) + &expansion.unwrap_or_default())
        }
        Kind::Macro => {
            let name = spec
                .symbols
                .named(Kind::Macro, name)
                .find(|own| own.role == Role::Declaration)?
                .span;
            let own = spec
                .parsed
                .spec
                .macros
                .iter()
                .find(|own| own.name == name)?;
            Some(block(&format!(
                "%macro {}",
                spec.text(Span::new(name.start, own.body.end))
            )))
        }
        Kind::Condition => {
            let conditions = &spec.parsed.spec.conditions;
            let id = conditions.iter().position(|own| own.name == name)?;
            let rules = spec
                .parsed
                .spec
                .rules
                .iter()
                .filter(|rule| rule.conditions.iter().any(|own| own.0 == id));
            let mut spans: Vec<_> = rules.map(|rule| rule.span).collect();
            spans.sort();
            spans.dedup();
            let kind = if conditions[id].exclusive {
                "exclusive"
            } else {
                "inclusive"
            };
            Some(format!(
                "{}\n\nAn {kind} start condition. Active rules: {}",
                block(name),
                spans.len()
            ))
        }
    }
}

/// Writes `pattern` with each definition in it spelt out, as far as there is room.
fn expand(
    pattern: Span,
    definitions: &HashMap<&str, Span>,
    spec: &Snapshot,
    open: &mut Vec<Span>,
    out: &mut String,
) {
    open.push(pattern);
    let mut done = pattern.start;
    for name in symbols::references(&spec.parsed, pattern) {
        let has_room = out.len() <= 4 * LONGEST && open.len() <= LONGEST;
        let Some(&inner) = definitions
            .get(spec.text(name))
            .filter(|inner| has_room && !open.contains(inner))
        else {
            continue;
        };
        let mut tokens = symbols::tokens(&spec.parsed, inner);
        let is_atom = matches!(
            tokens.next().map(|token| token.kind),
            Some(Token::Class { .. } | Token::Item(_) | Token::Quoted(_) | Token::Reference)
        ) && tokens.next().is_none();
        *out += spec.text(Span::new(done, name.start - 1));
        *out += if is_atom { "" } else { "(" };
        expand(inner, definitions, spec, open, out);
        *out += if is_atom { "" } else { ")" };
        done = name.end + 1;
    }
    *out += spec.text(Span::new(done, pattern.end));
    open.pop();
}

fn rule(scanner: &Scanner, pattern: Span, spec: &Snapshot) -> Option<String> {
    let id = RuleId(
        scanner
            .spec
            .rules
            .iter()
            .position(|rule| rule.span == pattern)? as u32,
    );
    let mut parts = Vec::new();
    for half in scanner.halves(id).into_iter().rev() {
        let all = wins::of(scanner, half);
        for Won {
            places,
            context,
            language,
        } in all.iter().take(PLACES)
        {
            let Some(language) = language else {
                parts.push(format!("In {places} this rule wins nothing."));
                continue;
            };
            let examples = wins::examples(language, EXAMPLES);
            let examples: Vec<_> = examples
                .iter()
                .map(|input| code(&escaped(input, "\\")))
                .collect();
            let written = language
                .to_pattern(scanner.alphabet(), LONGEST)
                .map(|text| block(&text));
            let written = written.unwrap_or("more than a short pattern can say,".into());
            parts.push(format!(
                "In {places} this rule wins{context}\n\n{written}\n\nsuch as {}",
                examples.join(", ")
            ));
        }
        parts.extend(
            (all.len() > PLACES).then(|| "In other conditions it wins other matches.".to_owned()),
        );
        let losses = wins::losses(scanner, half, &spec.limits());
        parts.extend((!losses.is_empty()).then(|| block(&losses.join("\n"))));
    }
    Some(parts.join("\n\n"))
}

fn option(spec: &Snapshot, at: usize) -> Option<(Span, String)> {
    let declaration = spec
        .parsed
        .ast
        .declarations
        .iter()
        .find(|own| own.span.contains(at))?;
    let DeclarationKind::Options(settings) = &declaration.kind else {
        return None;
    };
    let name = settings
        .iter()
        .map(|setting| setting.name)
        .find(|name| name.contains(at))?;
    Some((name, manual::option(spec.text(name))?))
}

/// A directive, `return`, or a method of the scanner.
fn word(spec: &Snapshot, at: usize) -> Option<(Span, String)> {
    let line = spec.parsed.source.line_span(at);
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '%';
    let before = spec
        .text(Span::new(line.start, at))
        .trim_end_matches(is_in_word);
    let after = spec
        .text(Span::new(at, line.end))
        .trim_start_matches(is_in_word);
    let span = Span::new(line.start + before.len(), line.end - after.len());
    let topic = match spec.text(span) {
        word if word.starts_with('%') && before.is_empty() => Topic::Directive,
        _ if before.ends_with("self.") && after.starts_with('(') => Topic::Method,
        "return" => Topic::Form,
        _ => return None,
    };
    Some((span, manual::line(topic, spec.text(span))?.markdown()))
}

fn hover(spec: &Snapshot, span: Span, text: String) -> Value {
    json!({ "contents": { "kind": "markdown", "value": text }, "range": spec.range(span) })
}

/// `text` as a block of code, which nothing in it can end.
fn block(text: &str) -> String {
    let lines: Vec<_> = shortened(text, LONGEST)
        .lines()
        .map(|line| printable(&line.replace('\t', " ")))
        .collect();
    let text = lines.join("\n");
    let fence = "`".repeat(backquotes(&text).max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

fn code(text: &str) -> String {
    let text = shortened(text, 40);
    let fence = "`".repeat(backquotes(&text) + 1);
    let blank = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{blank}{text}{blank}{fence}")
}

/// The length of the longest run of them.
fn backquotes(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}
