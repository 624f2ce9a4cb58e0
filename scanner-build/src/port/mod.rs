//! A flex file as a spec. Patterns, layout and comments stay as they are.

mod actions;
mod comments;
mod edits;
mod patterns;

use self::actions::Actions;
use self::edits::Edits;
use crate::analysis::shortened;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::spec::Spec;
use scanner_core::syntax::Dialect;
use scanner_core::syntax::ast::{Ast, Block, DeclarationKind, Place};
use scanner_core::syntax::rust::{Kind, Lexer};

pub fn port(source: &Source, ast: &Ast, spec: &Spec) -> Edits {
    let mut edits = Edits::default();
    let definitions = ast
        .declarations
        .iter()
        .filter_map(|declaration| match declaration.kind {
            DeclarationKind::Definition { pattern, .. } => Some(pattern),
            _ => None,
        });
    let mut bytes = false;
    for pattern in definitions.chain(
        ast.rules
            .iter()
            .filter(|rule| !rule.eof)
            .map(|rule| rule.pattern),
    ) {
        patterns::keep_meaning(source, pattern, &mut edits);
        bytes |= patterns::needs_bytes(source, pattern);
    }
    let mut actions = Actions::new(source, spec, bytes);
    for rule in &ast.rules {
        match rule.action.code {
            Some(code) => actions.port(code, rule.action.span, &mut edits),
            None => comments::keep_ignored(source, rule.action.span.start + 1, &mut edits),
        }
    }
    for block in &ast.blocks {
        port_block(source, block, &mut edits);
        if source.slice(block.span).starts_with("%{") {
            comments::keep_ignored(source, block.span.end, &mut edits);
        }
    }

    let mut head = String::from(if bytes { "%option bytes\n" } else { "" });
    if !actions.tokens.is_empty() {
        head += if spec.options.echo_unmatched {
            "%option default\n%token Token\n"
        } else {
            "%token Token\n"
        };
        let has_epilogue = ast
            .blocks
            .iter()
            .any(|block| block.place == Place::Epilogue);
        let end = Span::new(source.text.len(), source.text.len());
        let separator = [
            if source.text.ends_with('\n') {
                ""
            } else {
                "\n"
            },
            if has_epilogue { "" } else { "%%\n" },
        ];
        edits.replace(end, separator.concat() + &token_type(&actions.tokens));
    }
    let line = source.line_span(ast.separator.start).start;
    edits.replace(Span::new(line, line), head);
    edits
}

fn port_block(source: &Source, block: &Block, edits: &mut Edits) {
    let code = source.slice(block.code);
    let lexer = Lexer::new(&source.text[..block.code.end], block.code.start, Dialect::C);
    let (all_comments, rest): (Vec<_>, Vec<_>) =
        lexer.partition(|token| token.kind == Kind::Comment);
    let Some(first) = rest.first() else {
        for comment in all_comments {
            comments::make_plain(&source.text, Span::new(comment.start, comment.end), edits);
        }
        return;
    };
    let mut task = format!(
        "port the C that starts with {}",
        excerpt(&source.text[first.start..block.code.end])
    );
    for (name, directive) in [("YY_USER_ACTION", "%before"), ("YY_USER_INIT", "%init")] {
        if code.contains(name) {
            task += &format!("; `{name}` becomes `{directive}`");
        }
    }
    edits.task(block.code.start, task);
    // The closing mark must not end up in a comment.
    let shares_line =
        block.span.end > block.code.end && !code.trim_end_matches([' ', '\t']).ends_with('\n');
    edits.replace(
        block.code,
        comments::lines(code) + if shares_line { "\n" } else { "" },
    );
}

fn token_type(names: &[&str]) -> String {
    let variants: String = names.iter().map(|name| format!("    {name},\n")).collect();
    format!(
        "use self::Token::*;\n\n#[allow(non_camel_case_types, clippy::upper_case_acronyms)]\n\
         #[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum Token {{\n{variants}}}\n"
    )
}

fn excerpt(code: &str) -> String {
    let words: Vec<&str> = code.split_whitespace().take(20).collect();
    format!("`{}`", shortened(&words.join(" "), 50))
}
