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
    // Outside the actions, a name that an item declares or brings in is that item.
    let items = || {
        codes
            .iter()
            .filter(|own| !own.1)
            .flat_map(|(code, _)| (0..code.len()).map(move |at| (code, at)))
    };
    let has_glob =
        items().any(|(code, at)| code.word(at) == "*" && code.has(at.wrapping_sub(2), "::"));
    let is_declared = |name: &str| {
        items().any(|(code, at)| {
            code.word(at) == name && (declares(code, at) || has_glob && is_variant(code, at))
        })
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
            let is_qualified = code.has(at.wrapping_sub(2), "::")
                && (code.before(at, 3) == "Start"
                    || code.before(at, 3) == "Self" && is_in_start(code, at));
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
            } else if let Some(called) = whole_argument(code, at, &names) {
                // A macro may want the very name, and knows the conditions by itself.
                let takes_names = source.slice(spec.macros[called].matcher).contains(":ident");
                let named = names.condition(code.word(at)).filter(|_| takes_names);
                (
                    at..at + 1,
                    named
                        .or(names.bare_condition(code, at))
                        .map(|id| Mention::Condition(id, !takes_names)),
                )
            } else {
                let bare = names
                    .condition_in_action(code, at)
                    .filter(|_| !is_variant(code, at))
                    .filter(|id| {
                        *scans || !*shadowed[id.0].get_or_insert_with(|| is_declared(code.word(at)))
                    });
                (at..at + 1, bare.map(|id| Mention::Condition(id, true)))
            };
            found.extend(mention.map(|mention| (code.span(tokens), mention)));
        }
    }
    found
}

/// Whether the name is that of an item or an import.
fn declares(code: &Code, at: usize) -> bool {
    let is_listed = code
        .parent(at)
        .is_some_and(|open| code.word(open) == "{" && code.has(open.wrapping_sub(2), "::"));
    let is_imported =
        code.word(at + 1) == ";" && code.parent(at).is_none() && code.before(at, 1) != "=";
    is_listed
        || is_imported
        || matches!(
            code.before(at, 1),
            "const" | "static" | "struct" | "enum" | "type"
        )
}

fn is_variant(code: &Code, at: usize) -> bool {
    let head = |open: usize| {
        (1..=open)
            .map(move |back| code.before(open, back))
            .take_while(|word| !matches!(*word, ";" | "}"))
    };
    let is_in_enum = |open: usize| code.word(open) == "{" && head(open).any(|word| word == "enum");
    matches!(code.before(at, 1), "{" | "," | "]") && code.parent(at).is_some_and(is_in_enum)
}

fn is_in_start(code: &Code, at: usize) -> bool {
    let outermost = std::iter::successors(code.parent(at), |&open| code.parent(open)).last();
    outermost.is_some_and(|open| code.before(open, 1) == "Start")
}

/// The `%macro` of which the name is all of one argument.
fn whole_argument(code: &Code, at: usize, names: &Names) -> Option<usize> {
    let open = code.parent(at)?;
    let is_whole = (at == open + 1 || code.before(at, 1) == ",")
        && (at + 1 == code.closer(open) || code.word(at + 1) == ",");
    names
        .called_macro(code, open.wrapping_sub(2))
        .filter(|_| is_whole)
}
