//! The macros of a flex file, so that what they do counts for the actions that call them.

use crate::diagnostic::{Source, Span};
use crate::syntax::ast::{Ast, Macro};

/// Each `#define` that stands under no condition, and is the only one of its name.
pub(super) fn of(ast: &Ast, source: &Source) -> Vec<Macro> {
    let mut all: Vec<(Macro, bool)> = Vec::new();
    let mut depth = 0usize;
    for block in &ast.blocks {
        let mut at = block.code.start;
        while at < block.code.end {
            let mut end = source.line_span(at).end;
            while source.text[..end].ends_with('\\') && end < block.code.end {
                end = source.line_span(end + 1).end;
            }
            let line = Span::new(at, end.min(block.code.end));
            at = end + 1;
            let Some(directive) = source
                .slice(line)
                .trim_start()
                .strip_prefix('#')
                .map(str::trim_start)
            else {
                continue;
            };
            depth = (depth + usize::from(directive.starts_with("if")))
                .saturating_sub(directive.starts_with("endif").into());
            if let Some(rest) = directive.strip_prefix("define") {
                all.push((parts(rest.trim_start(), line.end), depth == 0));
            }
        }
    }
    let count = |name| {
        all.iter()
            .filter(|own| source.slice(own.0.name) == source.slice(name))
            .count()
    };
    all.iter()
        .filter(|own| own.1 && count(own.0.name) == 1)
        .map(|own| own.0)
        .collect()
}

/// `text` follows `#define`, and ends at `end`.
fn parts(text: &str, end: usize) -> Macro {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let body = after
        .split_once(')')
        .filter(|_| after.starts_with('('))
        .map_or(after, |parts| parts.1);
    let [name, matcher, body] = [text, after, body].map(|part| end - part.len());
    Macro {
        name: Span::new(name, matcher),
        matcher: Span::new(matcher, body),
        body: Span::new(body, end),
    }
}
