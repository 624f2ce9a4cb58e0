//! Where a spec's code names a condition, a macro or a form. Editors ask for this.

use scanner_core::diagnostic::{Source, Span};
use scanner_core::spec::{ConditionId, Spec};
use scanner_core::syntax::rust::Kind;

use super::code::Code;
use super::forms::{self, Form, Style};
use super::names::Names;

#[derive(Clone, Copy)]
pub(crate) enum Mention {
    /// With whether only its capitals let it stand there.
    Condition(ConditionId, bool),
    Macro,
    Form,
}

pub(crate) fn all(spec: &Spec, source: &Source) -> Vec<(Span, Mention)> {
    let names = Names::of(spec, source);
    let bodies = spec.macros.iter().map(|own| own.body);
    let own = [&spec.actions, &spec.before, &spec.init, &spec.prelude]
        .into_iter()
        .flatten();
    let scanning = own.copied().chain(bodies).map(|span| (span, true));
    let values = spec.fields.iter().filter_map(|field| field.value);
    let others = spec
        .items
        .iter()
        .copied()
        .chain(values)
        .map(|span| (span, false));
    let codes: Vec<_> = scanning
        .chain(others)
        .map(|(span, scans)| (Code::new(source, span), scans))
        .collect();
    // Outside the actions, a name that an item declares is that item.
    let is_declared = |name: &str| {
        codes
            .iter()
            .filter(|own| !own.1)
            .any(|(code, _)| (0..code.len()).any(|at| code.word(at) == name && declares(code, at)))
    };
    let mut shadowed = vec![None; spec.conditions.len()];
    let mut found = Vec::new();
    for (code, scans) in &codes {
        let mut arguments = Vec::new();
        for own in forms::find(code, &names) {
            if matches!(own.style, Style::Bare | Style::Call(_)) && *scans {
                found.push((
                    code.span(own.tokens.start..own.tokens.start + 1),
                    Mention::Form,
                ));
            }
            if let (Form::Begin | Form::Push, Style::Call(argument)) = (own.form, own.style) {
                arguments.push(argument);
            }
        }
        let mut arguments = arguments.iter().peekable();
        for at in (0..code.len()).filter(|&at| code.is(at, Kind::Ident)) {
            while arguments.next_if(|argument| argument.start < at).is_some() {}
            let argument = arguments.peek().filter(|own| own.start == at);
            let argument =
                argument.filter(|own| names.target(code.slice((**own).clone())).is_some());
            let is_qualified = code.has(at.wrapping_sub(2), "::") && code.before(at, 3) == "Start";
            let (tokens, mention) = if names.called_macro(code, at).is_some() {
                (at..at + 1, Some(Mention::Macro))
            } else if is_qualified {
                (
                    at..at + 1,
                    names
                        .condition(code.word(at))
                        .map(|id| Mention::Condition(id, false)),
                )
            } else if let Some(&argument) = argument {
                let named = names.condition(code.slice(argument.clone()));
                (
                    argument.clone(),
                    named.map(|id| Mention::Condition(id, false)),
                )
            } else {
                let bare = names.condition_in_action(code, at).filter(|id| {
                    *scans || !*shadowed[id.0].get_or_insert_with(|| is_declared(code.word(at)))
                });
                (at..at + 1, bare.map(|id| Mention::Condition(id, true)))
            };
            found.extend(mention.map(|mention| (code.span(tokens), mention)));
        }
    }
    found
}

/// Whether the name is that of an item, an import or a variant.
fn declares(code: &Code, at: usize) -> bool {
    let Some(open) = code
        .parent(at)
        .filter(|_| matches!(code.before(at, 1), "{" | "," | "]"))
    else {
        let is_imported = code.word(at + 1) == ";" && code.parent(at).is_none();
        return is_imported
            || matches!(
                code.before(at, 1),
                "const" | "static" | "struct" | "enum" | "type"
            );
    };
    code.before(open, 2) == "enum" || code.before(open, 1) == ":"
}
