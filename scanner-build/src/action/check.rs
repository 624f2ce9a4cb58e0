//! Misuse that rustc would only report somewhere in generated code.

use std::collections::HashMap;

use super::code::Code;
use super::forms::{self, Form, Style, Use};
use super::hints;
use super::names::Names;
use super::parse::Shape;
use scanner_core::diagnostic::{Diagnostic, Report, Source, Span, suggest};
use scanner_core::spec::{Spec, unknown_condition};
use scanner_core::syntax::rust::{Kind, is_keyword};

/// Checks each `return` against `%token`.
pub(super) fn returns(code: &Code, shape: &Shape, spec: &Spec, report: &mut Report) {
    for (keyword, value) in &shape.returns {
        let end = value.as_ref().unwrap_or(keyword).end;
        let span = Span::new(code.offset + keyword.start, code.offset + end);
        match (spec.token, value) {
            (None, Some(value)) if &code.text[value.clone()] != "()" => report.add(
                Diagnostic::error("this action returns a value, but there is no `%token`")
                    .label(
                        span,
                        "a scanner without `%token` is a filter, and yields only `()`",
                    )
                    .help("declare the type above the first `%%`, as in `%token Token`"),
            ),
            (Some(token), None) => report.add(
                Diagnostic::error("this `return` has no token")
                    .label(span, "it needs a value")
                    .label(token, "of this type")
                    .help(
                        "`continue` goes on to the next match, and `yyterminate()` ends the scan",
                    ),
            ),
            _ => {}
        }
    }
}

/// For code that parses as written, but not once its lex forms are Rust.
pub(super) fn misplaced_form(first: Span) -> Diagnostic {
    Diagnostic::error(
        "a lex form in this action stands where no expression can, or lacks its argument",
    )
    .label(first, "this is the first of its forms")
    .help("if it is a name of your own, choose another")
}

/// Checks that code outside the loop over matches calls no `%macro`.
pub(super) fn no_macros(code: &Code, names: &Names, report: &mut Report) {
    for at in (0..code.len()).filter(|&at| names.called_macro(code, at).is_some()) {
        report.add(
            Diagnostic::error("a `%macro` cannot be called here")
                .label(code.span(at..at + 2), "no rule has matched yet")
                .help("call it in an action or in `%before`, or make it a method of `Scanner`"),
        );
    }
}

/// Checks that conditions exist, and that no name from C is left.
pub(super) fn names(code: &Code, uses: &[Use], names: &Names, spec: &Spec, report: &mut Report) {
    let mut bound: HashMap<&str, usize> = HashMap::new();
    let mut unknown = Vec::new();
    for at in (0..code.len()).filter(|&at| code.is_free(at)) {
        let name = code.word(at);
        let is_new = *bound
            .entry(name)
            .and_modify(|count| *count += 1)
            .or_insert(1)
            == 1;
        let is_declared = matches!(code.before(at, 1), "let" | "mut" | "fn" | "|");
        if is_new
            && let Some(hint) = hints::c_name(name)
            && !(is_declared || names.imports_all || names.mentioned.contains(name))
        {
            report.add(
                Diagnostic::error(format!("`{name}` belongs to C, but actions are Rust"))
                    .label(code.span(at..at + 1), "nothing in this spec defines it")
                    .help(hint),
            );
        }
    }
    for found in uses
        .iter()
        .filter(|found| matches!(found.form, Form::Begin | Form::Push))
    {
        let Style::Call(argument) = &found.style else {
            continue;
        };
        let text = code.slice(argument.clone());
        let name = text.strip_prefix("Start::").unwrap_or(text);
        let is_name = name
            .chars()
            .all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
        let is_form = matches!(name, "YY_START" | "YYSTATE");
        if is_name && !is_form && names.target(text).is_none() {
            bound
                .entry(name)
                .and_modify(|count| *count = count.saturating_sub(1));
            unknown.push((name, name == text, code.span(argument.clone())));
        }
    }
    for (name, is_bare, span) in unknown {
        // A name that occurs anywhere else may be a variable or a constant.
        let is_bound = bound.get(name).is_some_and(|&count| count > 0);
        let declared = spec
            .conditions
            .iter()
            .map(|condition| condition.name.as_str());
        let may_be_imported = names.imports_all && suggest(name, declared).is_none();
        if is_bare && (is_bound || names.mentioned.contains(name) || may_be_imported) {
            continue;
        }
        report.add(unknown_condition(name, span, spec));
    }
}

/// Checks that the tokens of a streaming scanner do not borrow its input.
pub(super) fn streaming(spec: &Spec, source: &Source, names: &Names, report: &mut Report) {
    let Some(token) = spec.token.map(|span| Code::new(source, span)) else {
        return;
    };
    let is_input = |&at: &usize| token.is(at, Kind::Lifetime) && token.word(at) == "'input";
    let Some(lifetime) = (0..token.len()).find(is_input) else {
        return;
    };
    let unput = || {
        let pieces = [
            &spec.actions,
            &spec.items,
            &spec.before,
            &spec.init,
            &spec.prelude,
        ];
        let macros = spec.macros.iter().map(|own| &own.body);
        pieces
            .into_iter()
            .flatten()
            .chain(macros)
            .find_map(|&span| {
                let code = Code::new(source, span);
                let found = forms::find(&code, names)
                    .into_iter()
                    .find(|each| each.form == Form::Unput)?;
                Some(code.span(found.tokens))
            })
    };
    let mut error = Diagnostic::error("a token cannot borrow `'input` in a scanner that streams")
        .label(
            token.span(lifetime..lifetime + 1),
            "the buffer is overwritten as scanning goes on",
        )
        .help("let the token own its text, with `yytext.to_owned()`");
    if let Some(cause) = spec.options.streaming().or_else(unput) {
        error = error.label(cause, "this makes the scanner stream");
    }
    report.add(error);
}

/// Checks that fields and lifetimes have names of their own, and that a `main` can make the scanner.
pub(super) fn fields(spec: &Spec, source: &Source, report: &mut Report) {
    for &span in &spec.lifetimes {
        let name = source.slice(span);
        if matches!(name, "'input" | "'static" | "'_")
            || name.to_lowercase().starts_with("'yy")
            || is_keyword(&name[1..])
        {
            report.add(
                Diagnostic::error(format!("`{name}` cannot be declared"))
                    .label(span, "this name is taken")
                    .help("`'input` is always there; give any other lifetime a name of its own"),
            );
        }
    }
    for field in &spec.fields {
        let name = source.slice(field.name);
        if name == "yy" || name.starts_with("yy_") {
            report.add(
                Diagnostic::error(format!("a field cannot be called `{name}`"))
                    .label(
                        field.name,
                        "`yy`, and names that start with `yy_`, are the scanner's own",
                    )
                    .help("choose another name"),
            );
        }
        if let (Some(main), None) = (spec.options.main, field.value) {
            report.add(
                Diagnostic::error("the generated `main` has no value for this `%param`")
                    .label(field.name, "the constructor needs it")
                    .label(main, "this asks for a `main`")
                    .help("make it a `%field` with a value, or write `main` yourself"),
            );
        }
    }
}
