//! Bytes that are not UTF-8. Which code page they are in is a guess, so they may only stand in
//! comments, where a wrong guess changes nothing.

use super::ast::{Ast, DeclarationKind};
use super::{Dialect, pattern, rust};
use crate::diagnostic::{Diagnostic, Report, Source, Span};
use crate::sort;

pub(super) fn check(ast: &Ast, source: &Source, report: &mut Report) {
    if source.legacy.is_empty() {
        return;
    }
    let (mut patterns, mut code) = (Vec::new(), Vec::new());
    for declaration in &ast.declarations {
        match declaration.kind {
            DeclarationKind::Definition { pattern, .. } => patterns.push(pattern),
            DeclarationKind::Ignored => {}
            _ => code.push(declaration.span),
        }
    }
    patterns.extend(ast.rules.iter().map(|rule| rule.pattern));
    code.extend(ast.rules.iter().filter_map(|rule| rule.action.code));
    code.extend(ast.blocks.iter().map(|block| block.code));

    let escapes = pattern::Escapes::NONE;
    let pattern_tokens = |span| pattern::Lexer::new(&source.text, span, escapes, false).flatten();
    let mut tokens: Vec<Span> = patterns
        .into_iter()
        .flat_map(pattern_tokens)
        .map(|t| t.span)
        .collect();
    // The C of a flex file is never compiled.
    for span in code.into_iter().filter(|_| ast.dialect == Dialect::Rust) {
        let all = rust::Lexer::new(&source.text[..span.end], span.start, ast.dialect);
        let meant = all.filter(|token| token.kind != rust::Kind::Comment);
        tokens.extend(meant.map(|token| Span::new(token.start, token.end)));
    }
    sort::by_key(&mut tokens, Clone::clone);
    let is_in_token = |&&(at, _): &&(usize, u8)| {
        let before = &tokens[..tokens.partition_point(|token| token.start <= at)];
        before.last().is_some_and(|token| token.contains(at))
    };
    if let Some(&(at, byte)) = source.legacy.iter().find(is_in_token) {
        report.add(error(source, at, byte));
    }
}

fn error(source: &Source, at: usize, byte: u8) -> Diagnostic {
    let span = Span::new(at, source.text.ceil_char_boundary(at + 1));
    let (line, guess) = (source.line(at), source.slice(span));
    Diagnostic::error(format!(
        "line {line} is not UTF-8; it looks like Windows-1252 or Latin-1"
    ))
    .label(
        span,
        format!("the byte 0x{byte:02X}, which is `{guess}` in that encoding"),
    )
    .note("only comments may be in a legacy encoding")
    .help(format!(
        "save the file as UTF-8; to match the byte itself, write `\\x{byte:02X}`"
    ))
}
