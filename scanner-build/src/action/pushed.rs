//! What `%option push` rules out.
//!
//! An action cannot wait for input. One that runs out of it is run again from its start, which
//! must not show.

use super::code::Code;
use super::forms::{self, Form, Style, Use};
use super::names::Names;
use scanner_core::diagnostic::{Diagnostic, Report, Source, Span};
use scanner_core::spec::Spec;

pub(super) fn check(spec: &Spec, source: &Source, names: &Names, report: &mut Report) {
    let Some(option) = spec.options.push else {
        return;
    };
    let macros = spec.macros.iter().map(|own| own.body);
    let others = [&spec.items, &spec.before, &spec.init, &spec.prelude]
        .into_iter()
        .flatten();
    let actions = spec.actions.iter().map(|&span| (span, true));
    for (span, is_action) in actions.chain(others.copied().chain(macros).map(|span| (span, false)))
    {
        let code = Code::new(source, span);
        let uses = forms::find(&code, names);
        for found in &uses {
            let is_own =
                found.style != Style::Method || code.before(found.tokens.start, 2) == "self";
            let may_run_again =
                || is_action && spec.before.is_empty() && comes_first(&code, found, &uses);
            let place = code.span(found.tokens.clone());
            match found.form {
                Form::Input if is_own => report.add(
                    refusal("`input` cannot wait for pushed input", place, option)
                        .help("match the text with rules, in a start condition of its own"),
                ),
                Form::Bump if is_own && !may_run_again() => report.add(
                    refusal("this `yybump` cannot wait for pushed input", place, option)
                        .note("when input runs out, the action starts again, and `%before` with it")
                        .help("call `yybump` in the action itself, before anything that has an effect"),
                ),
                _ => {}
            }
        }
    }
}

fn refusal(message: &str, place: Span, option: Span) -> Diagnostic {
    Diagnostic::error(message)
        .label(place, "")
        .label(option, "input is pushed")
}

/// Whether only values are computed up to the end of this form.
fn comes_first(code: &Code, found: &Use, uses: &[Use]) -> bool {
    let end = found.tokens.end;
    let mut earlier = uses
        .iter()
        .filter(|other| other.tokens.start < end && other.tokens != found.tokens);
    let is_quiet = |at: usize| match code.word(at) {
        "loop" | "while" | "for" => false,
        // A field is read if nothing is called on it or assigned to it.
        "self" => {
            let is_assigned = (3..6)
                .any(|ahead| code.word(at + ahead) == "=" && code.before(at + ahead, 1) != ";")
                && !code.has(at + 3, "==");
            code.word(at + 1) == "."
                && code.before(at, 1) != "mut"
                && !matches!(code.word(at + 3), "." | "(" | "[")
                && !is_assigned
        }
        _ => !code.is_macro(at),
    };
    found.style != Style::Method
        && earlier.all(|other| other.form.is_value())
        && (0..end).all(is_quiet)
}
