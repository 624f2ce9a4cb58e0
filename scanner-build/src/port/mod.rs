//! A flex file as a spec. Patterns, layout and comments stay as they are, and no C is lost: it is
//! translated, or kept in a comment.

mod c;
mod comments;
mod doubts;
mod draft;
mod edits;
mod items;
mod patterns;
mod pieces;
mod sections;
mod translate;

use scanner_core::diagnostic::{Source, Span};
use scanner_core::syntax::ast::{Block, Place};

use self::c::Tokens;
use self::edits::Edits;
pub use self::edits::Task;
use self::pieces::Translation;
use crate::analysis::{Parsed, shortened, symbols};

/// What flex would call in a block of C, and what does its work here.
const HOOKS: [(&str, &str); 3] = [
    ("YY_INPUT", "a reader"),
    ("yywrap", "`yypush_buffer`"),
    ("YY_DECL", "`%param`"),
];

/// The spec, and what is left to do in it, the most used first. It scans `bytes` if asked to, or if it must.
pub fn port(parsed: &Parsed, mut bytes: bool) -> (String, Vec<Task>) {
    let Parsed {
        source, ast, spec, ..
    } = parsed;
    let mut edits = Edits::default();
    for pattern in symbols::patterns(parsed).filter(|&own| source.slice(own) != "<<EOF>>") {
        patterns::keep_meaning(source, pattern, &mut edits);
        bytes |= patterns::needs_bytes(source, pattern);
    }
    let translation = Translation::of(source, ast, spec, bytes);
    let names = sections::add(parsed, &translation, bytes, &mut edits);
    for (span, text) in &translation.pieces {
        edits.place(*span, &draft::named(text, &names), 1);
    }
    let preludes = ast
        .blocks
        .iter()
        .filter(|block| block.place == Place::Prelude);
    let actions = ast.rules.iter().filter(|rule| rule.action.code.is_some());
    for whole in preludes
        .map(|block| block.code)
        .chain(actions.map(|rule| rule.action.span))
    {
        let code = translation
            .pieces
            .iter()
            .map(|piece| piece.0)
            .find(|own| whole.contains(own.start));
        let code = code.unwrap_or(Span::new(whole.end, whole.end));
        for around in [
            Span::new(whole.start, code.start),
            Span::new(code.end, whole.end),
        ] {
            comments::make_plain(&source.text, around, &mut edits);
        }
    }
    for rule in ast.rules.iter().filter(|rule| rule.action.code.is_none()) {
        comments::keep_ignored(source, rule.action.span.start + 1, &mut edits);
    }
    for block in &ast.blocks {
        if block.place != Place::Prelude {
            keep_as_comment(source, block, &mut edits);
        }
        if source.slice(block.span).starts_with("%{") {
            comments::keep_ignored(source, block.span.end, &mut edits);
        }
    }
    doubts::add(parsed, &translation, bytes, &mut edits);
    let (text, mut tasks) = edits.apply(&source.text);
    tasks.sort_by_key(|task| std::cmp::Reverse(task.uses));
    (text, tasks)
}

fn keep_as_comment(source: &Source, block: &Block, edits: &mut Edits) {
    let text = source.slice(block.code);
    let Tokens { code, directives } = Tokens::of(&source.text, block.code);
    let all = || code.iter().chain(directives.iter().flatten());
    let Some(first) = all().map(|token| token.span.start).min() else {
        return comments::make_plain(&source.text, block.code, edits);
    };
    let mut task = format!(
        "look over the C that starts with {}",
        excerpt(&source.text[first..block.code.end])
    );
    for (name, ours) in HOOKS
        .into_iter()
        .filter(|hook| all().any(|token| token.text == hook.0))
    {
        task += &format!("; `{name}` becomes {ours}");
    }
    edits.task(block.code.start, task);
    // The closing mark must not end up in a comment.
    let shares_line =
        block.span.end > block.code.end && !text.trim_end_matches([' ', '\t']).ends_with('\n');
    edits.replace(
        block.code,
        comments::lines(text) + if shares_line { "\n" } else { "" },
    );
}

fn excerpt(code: &str) -> String {
    let words: Vec<&str> = code.split_whitespace().take(20).collect();
    format!("`{}`", shortened(&words.join(" "), 50))
}
