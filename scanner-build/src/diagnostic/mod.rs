//! Problems as data. Stages add them to a [`Report`]; only the renderer turns them into text.

pub(crate) mod lookalike;
mod suggest;

pub(crate) use suggest::suggest;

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
}

/// A decoded spec: no byte-order mark, and `\n` for every line end.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The path as messages show it: relative to the package, with `/` between its parts.
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(name: String, text: String) -> Self {
        let after_newlines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        Self {
            name,
            text,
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Error,
    /// Carries the name by which it is allowed or denied.
    Warning(&'static str),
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

/// Everything found in one spec.
#[derive(Debug, Default)]
pub(crate) struct Report {
    pub diagnostics: Vec<Diagnostic>,
}

/// A stage could not go on; the [`Report`] says why.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failed;

impl Report {
    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Fails if any error has been added.
    pub fn check(&self) -> Result<(), Failed> {
        match self.diagnostics.iter().any(|d| d.level == Level::Error) {
            true => Err(Failed),
            false => Ok(()),
        }
    }
}
