//! Problems as data. Stages add them to a [`Report`]; only the renderer turns them into text.

pub(crate) mod lookalike;
pub(crate) mod render;
mod report;
mod suggest;
mod warnings;

pub(crate) use report::{Failed, Report};
pub(crate) use suggest::suggest;
pub(crate) use warnings::{Policy, WARNINGS};

/// A byte range of [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn contains(self, offset: usize) -> bool {
        (self.start..self.end).contains(&offset)
    }

    /// Its parts between commas and blanks.
    pub fn words(self, text: &str) -> Vec<Span> {
        let mut start = self.start;
        let parts = text[self.start..self.end].split([',', ' ', '\t', '\n']);
        let spans = parts.map(|part| {
            let span = Span::new(start, start + part.len());
            start = span.end + 1;
            span
        });
        spans.filter(|span| span.start < span.end).collect()
    }
}

/// A decoded spec: no byte-order mark, and `\n` for every line end.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The path as messages show it: relative to the package, with `/` between its parts.
    pub name: String,
    pub text: String,
    /// The characters that were not UTF-8 in the file: each one's offset, and its byte there.
    pub legacy: Vec<(usize, u8)>,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(name: String, text: String) -> Self {
        let after_newlines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        Self {
            name,
            text,
            legacy: Vec::new(),
            line_starts,
        }
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The 1-based line that holds `offset`.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_span(&self, offset: usize) -> Span {
        let line = self.line(offset);
        let end = self
            .line_starts
            .get(line)
            .map_or(self.text.len(), |next| next - 1);
        Span::new(self.line_starts[line - 1], end)
    }

    /// The 1-based column of `offset`, in characters.
    pub fn column(&self, offset: usize) -> usize {
        self.text[self.line_span(offset).start..offset]
            .chars()
            .count()
            + 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Error,
    /// Carries the name by which it is allowed or denied.
    Warning(&'static str),
    /// A warning that counts as an error.
    Denied(&'static str),
}

/// One problem: its cause, its places, and what to do about it.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub level: Level,
    pub message: String,
    /// The first is the place of the problem; the others explain it.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Level::Error, message.into())
    }

    pub fn warning(name: &'static str, message: impl Into<String>) -> Self {
        Self::new(Level::Warning(name), message.into())
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    /// Offers a name in place of any other help.
    pub fn did_you_mean(self, name: Option<&str>) -> Self {
        match name {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// The place of the problem, unless that is the whole file.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.0)
    }

    pub fn is_error(&self) -> bool {
        !matches!(self.level, Level::Warning(_))
    }

    fn new(level: Level, message: String) -> Self {
        Self {
            level,
            message,
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
        }
    }
}

/// Some of the spec's text for a message: in backquotes, and cut short if it is long.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
