//! Where the spec may differ from the C by design, and so asks for a look.

use scanner_core::syntax::pattern::Kind;

use super::edits::Edits;
use super::pieces::Translation;
use crate::analysis::{Parsed, symbols};

pub(super) fn add(parsed: &Parsed, translation: &Translation, bytes: bool, edits: &mut Edits) {
    let Parsed { ast, spec, .. } = parsed;
    let mut tokens = symbols::patterns(parsed).flat_map(|pattern| symbols::tokens(parsed, pattern));
    let wide =
        tokens.find(|token| matches!(token.kind, Kind::Dot | Kind::Class { negated: true, .. }));
    if let Some(token) = wide.filter(|_| !bytes) {
        edits.task(
            token.span.start,
            "this takes a whole UTF-8 character, where flex takes a byte; `--bytes` keeps that",
        );
    }
    for (span, text) in &translation.pieces {
        let is_at_end = |condition: &scanner_core::spec::Condition| {
            condition
                .eof
                .is_some_and(|own| spec.actions[own.0].contains(span.start))
        };
        let may_vary = text.contains("return ") && text.contains("self.");
        if may_vary && spec.conditions.iter().any(is_at_end) {
            edits.task(span.start, "flex runs this again after each token that it returns, and we only once; `yyemit` gives several");
        }
    }
    let mut names = translation.learnt.tokens.iter().map(|token| &token.0);
    if let Some(name) = names.find(|name| name.len() > 1 && !name.contains(char::is_uppercase)) {
        edits.task(ast.separator.start, format!("names such as `{name}` are taken for tokens; one that is a variable of a header is not"));
    }
}
