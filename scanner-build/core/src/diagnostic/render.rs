//! The one renderer: diagnostics as text, in rustc's style.

use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};

use super::{Diagnostic, Level, Source, Span};
use crate::sort;

/// How many diagnostics of one file are shown.
const MAX_SHOWN: usize = 50;
/// Labels share one excerpt if it is no longer than this, so that no message costs the whole file.
const MAX_EXCERPT: usize = 20_000;
/// The bytes shown on each side of a label that stands alone in a huge line.
const CONTEXT: usize = 50;

/// The diagnostics of one file, with a blank line between them.
pub fn all(diagnostics: &[Diagnostic], source: &Source, colour: bool) -> String {
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    if shown.len() > MAX_SHOWN {
        sort::by_key(&mut shown, |diagnostic| !diagnostic.is_error());
        shown.truncate(MAX_SHOWN);
    }
    let mut texts: Vec<String> = shown.iter().map(|each| one(each, source, colour)).collect();
    if let more @ 1.. = diagnostics.len() - shown.len() {
        texts.push(format!("note: {more} more are not shown"));
    }
    texts.join("\n\n")
}

pub fn one(diagnostic: &Diagnostic, source: &Source, colour: bool) -> String {
    use annotate_snippets::Level as Kind;
    let kind = if diagnostic.is_error() {
        Kind::ERROR
    } else {
        Kind::WARNING
    };
    let mut title = kind.primary_title(printable(&diagnostic.message));
    if let Level::Warning(name) | Level::Denied(name) = diagnostic.level {
        title = title.id(name);
    }
    let denied = matches!(diagnostic.level, Level::Denied(_)).then_some("this warning is denied");
    let notes = diagnostic.notes.iter().map(String::as_str).chain(denied);
    let group = places(Group::with_title(title), &diagnostic.labels, source)
        .elements(notes.map(|note| Kind::NOTE.message(printable(note))))
        .elements(
            diagnostic
                .help
                .iter()
                .map(|help| Kind::HELP.message(printable(help))),
        );
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group])
}

/// `text` with whatever could end a line, move a cursor or reorder the display spelt as an escape.
pub fn printable(text: &str) -> String {
    let mut line = String::new();
    for c in text.chars() {
        let is_layout = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match c.is_control() || is_layout {
            true => line.extend(c.escape_default()),
            false => line.push(c),
        }
    }
    line
}

fn places<'a>(mut group: Group<'a>, labels: &[(Span, String)], source: &'a Source) -> Group<'a> {
    let name = |span: Span| printable(source.name_at(span.start));
    let lines = |span: Span| {
        Span::new(
            source.line_span(span.start).start,
            source.line_span(span.end).end,
        )
    };
    let join = |a: Span, b: Span| Span::new(a.start.min(b.start), a.end.max(b.end));
    let Some(all) = labels.iter().map(|label| lines(label.0)).reduce(join) else {
        return group.element(Origin::path(printable(&source.name)));
    };
    let excerpt =
        |shown: Span| Snippet::source(source.slice(shown)).line_start(source.line(shown.start));
    let mark = |index: usize, shown: Span| {
        let (span, text) = &labels[index];
        let kind = if index == 0 {
            AnnotationKind::Primary
        } else {
            AnnotationKind::Context
        };
        let text = (!text.is_empty()).then(|| printable(text));
        kind.span(span.start - shown.start..span.end.min(shown.end) - shown.start)
            .label(text)
    };
    if all.end - all.start <= MAX_EXCERPT && source.is_unbroken(all) {
        let marks = (0..labels.len()).map(|index| mark(index, all));
        return group.element(excerpt(all).path(name(all)).annotations(marks));
    }
    for (index, &(span, _)) in labels.iter().enumerate() {
        let (line, text) = (source.line_span(span.start), &source.text);
        if line.end - line.start <= MAX_EXCERPT {
            group = group.element(excerpt(line).path(name(line)).annotation(mark(index, line)));
            continue;
        }
        let start = text.floor_char_boundary(span.start.saturating_sub(CONTEXT).max(line.start));
        let shown = Span::new(
            start,
            text.floor_char_boundary(line.end.min(span.start + CONTEXT)),
        );
        let origin = Origin::path(name(span)).line(source.line(span.start));
        group = group
            .element(origin.char_column(source.column(span.start)))
            .element(excerpt(shown).annotation(mark(index, shown)));
    }
    group
}
