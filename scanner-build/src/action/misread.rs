//! Code that was meant as something else: as more of a pattern, as a rule, or as a token.

use std::ops::Range;

use super::code::Code;
use super::forms::Use;
use super::names::Names;
use super::parse::Shape;
use scanner_core::diagnostic::{Diagnostic, Source, Span, quote};
use scanner_core::spec::Spec;
use scanner_core::syntax::misread::{pattern_of_rule, starts_action};
use scanner_core::syntax::pattern;

/// So many words of an action are tried as parts of its pattern.
const MOST_PARTS: usize = 8;

/// The error for an action that starts with the rest of its pattern.
pub(super) fn blank_in_pattern(
    action: Span,
    source: &Source,
    is_no_rust: impl Fn(&str) -> bool,
) -> Option<Diagnostic> {
    let line = source.line_span(action.start);
    let before = &source.text[line.start..action.start];
    let mut rest = &source.text[action.start..line.end];
    let first = rest;
    // An action that is set off from its pattern starts where it seems to.
    if !before.ends_with(' ') || before.ends_with("  ") || starts_action(rest) {
        return None;
    }
    for _ in 0..MOST_PARTS {
        rest = rest[pattern::end(rest, 0)..].trim_start();
        if starts_action(rest) {
            let parts = first[..first.len() - rest.len()].trim_end();
            let span = Span::new(action.start - 1, action.start);
            let taken = Span::new(action.start, action.start + parts.len());
            return is_no_rust(parts).then(|| {
                Diagnostic::error("a blank ends the pattern")
                    .label(span, "")
                    .label(taken, "so this is read as Rust")
                    .help("to match a blank, write `\" \"` or `[ \\t]+`; otherwise remove it")
            });
        }
    }
    None
}

/// The error for code before the first rule that has a rule in it.
pub(super) fn indented_rule(
    code: Span,
    source: &Source,
    is_no_rust: impl Fn(&str) -> bool,
) -> Option<Diagnostic> {
    let line = source.slice(code).lines().next()?;
    let pattern = pattern_of_rule(line).filter(|pattern| is_no_rust(pattern))?;
    Some(
        Diagnostic::error("this rule is indented, and so is read as code")
            .label(Span::new(code.start, code.start + pattern.len()), "")
            .note("indented lines before the first rule are statements that run at each call")
            .help("start the pattern in the first column"),
    )
}

/// Whether `text` starts as a pattern can and a statement cannot, though syn may accept it.
pub(super) fn starts_pattern(text: &str, spec: &Spec, source: &Source, names: &Names) -> bool {
    let name = text.strip_prefix('{').and_then(|t| t.split_once('}'));
    let is_definition = name.is_some_and(|(name, _)| {
        let mut definitions = spec.definitions.iter().map(|&own| source.slice(own));
        definitions.any(|own| own == name) && !names.mentioned.contains(name)
    });
    is_definition || text.starts_with(['[', '"']) && text.ends_with(['+', '*', '|'])
}

/// The warnings for tokens that an action makes and does not return.
pub(super) fn missing_returns(
    code: &Code,
    shape: &Shape,
    uses: &[Use],
    names: &Names,
) -> Vec<Diagnostic> {
    let is_form = |value: &Range<usize>| {
        let forms = uses.iter().filter(|found| !found.form.is_value());
        let mut starts = forms.map(|found| code.bytes(found.tokens.clone()).start);
        starts.any(|start| start == value.start)
    };
    let is_token = |(value, callee): &&(Range<usize>, Option<String>)| {
        let makes_token = |name: &String| names.token_makers.contains(name.as_str());
        !is_form(value) && callee.as_ref().is_none_or(makes_token)
    };
    let warning = |(value, _): &(Range<usize>, Option<String>)| {
        let text = code.text[value.clone()].lines().next().unwrap_or_default();
        let span = Span::new(code.offset + value.start, code.offset + value.end);
        Diagnostic::warning("missing-return", "this value is thrown away")
            .label(span, "an action yields only what it returns")
            .help(format!("write {}", quote(&format!("return {text};"))))
            .fix(span, format!("return {}", &code.text[value.clone()]))
    };
    shape.dropped.iter().filter(is_token).map(warning).collect()
}
