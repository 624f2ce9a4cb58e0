//! Problems as data. Stages add them to a [`Report`]; only the renderer turns them into text.

pub(crate) mod lookalike;
pub mod render;
mod report;
mod source;
mod suggest;
mod warnings;

pub use report::{Failed, Report};
pub use source::{FileId, Source, Span};
pub use suggest::suggest;
pub use warnings::{Policy, WARNINGS};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    /// Carries the name by which it is allowed or denied.
    Warning(&'static str),
    /// A warning that counts as an error.
    Denied(&'static str),
}

/// One problem: its cause, its places, and what to do about it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub level: Level,
    pub message: String,
    /// The first is the place of the problem; the others explain it.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub help: Option<Box<str>>,
    /// What an editor can put in place of some text, to do what the help says.
    pub fix: Option<Box<(Span, String)>>,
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
        self.help = Some(text.into().into());
        self
    }

    pub fn fix(mut self, span: Span, text: impl Into<String>) -> Self {
        self.fix = Some(Box::new((span, text.into())));
        self
    }

    /// Offers a name for the one at `span`, in place of any other help.
    pub fn did_you_mean(self, span: Span, name: Option<&str>) -> Self {
        match name {
            Some(name) => self.help(format!("did you mean `{name}`?")).fix(span, name),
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
            fix: None,
        }
    }
}

/// Some of the spec's text for a message: in backquotes, and cut short if it is long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
