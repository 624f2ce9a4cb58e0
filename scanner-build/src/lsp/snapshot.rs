//! One spec with all that it includes, as it stood at one moment.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use scanner_core::diagnostic::{FileId, Span};
use scanner_core::limits::{Interrupt, Limits};

use super::place::{Encoding, Location, Position, Range};
use crate::analysis::symbols::Symbols;
use crate::analysis::{Parsed, Scanner};

pub struct Snapshot {
    pub parsed: Parsed,
    pub symbols: Symbols,
    /// One for each [`FileId`].
    pub files: Vec<File>,
    pub encoding: Encoding,
    is_stale: &'static AtomicBool,
    scanner: OnceLock<Option<Scanner>>,
}

pub struct File {
    pub path: PathBuf,
    pub uri: String,
    /// The columns of a byte-order mark that the client sent.
    pub mark: usize,
    pub line_end: &'static str,
}

impl Snapshot {
    pub fn new(parsed: Parsed, files: Vec<File>, encoding: Encoding) -> Self {
        Self {
            symbols: Symbols::of(&parsed),
            parsed,
            files,
            encoding,
            // One byte for each edit lets `Limits` do without a lifetime.
            is_stale: Box::leak(Box::default()),
            scanner: OnceLock::new(),
        }
    }

    /// Ends the work on it.
    pub fn outdate(&self) {
        self.is_stale.store(true, Ordering::Relaxed);
    }

    pub fn is_stale(&self) -> bool {
        self.limits().interrupt.is_raised()
    }

    pub fn limits(&self) -> Limits {
        Limits {
            interrupt: Interrupt(Some(self.is_stale)),
            ..Limits::default()
        }
    }

    /// This can take long. A spec with errors has none.
    pub fn scanner(&self) -> Option<&Scanner> {
        let build = || {
            Scanner::of(
                &self.parsed,
                &self.limits(),
                &mut self.parsed.report.clone(),
            )
            .ok()
        };
        self.scanner.get_or_init(build).as_ref()
    }

    pub fn text(&self, span: Span) -> &str {
        self.parsed.source.slice(span)
    }

    pub fn file_id(&self, path: &Path) -> Option<FileId> {
        self.files
            .iter()
            .position(|file| file.path == path)
            .map(FileId)
    }

    pub fn file_at(&self, offset: usize) -> &File {
        &self.files[self.parsed.source.file(offset).0]
    }

    pub fn offset(&self, file: FileId, position: Position) -> Option<usize> {
        let source = &self.parsed.source;
        let line = source.line_span(source.line_start(file, position.line.checked_add(1)?)?);
        let column = position
            .character
            .saturating_sub(self.mark(file, position.line));
        Some(line.start + self.encoding.offset(source.slice(line), column))
    }

    pub fn position(&self, offset: usize) -> Position {
        let source = &self.parsed.source;
        let line = source.line(offset) - 1;
        let before = source.slice(Span::new(source.line_span(offset).start, offset));
        Position {
            line,
            character: self.mark(source.file(offset), line) + self.encoding.len(before),
        }
    }

    /// What runs on into another file is cut short.
    pub fn range(&self, span: Span) -> Range {
        let source = &self.parsed.source;
        let start = self.position(span.start);
        let is_near = |&end: &usize| source.file(end) == source.file(span.start);
        let end = [span.end, span.end.saturating_sub(1).max(span.start)]
            .into_iter()
            .find(is_near);
        let end = end.unwrap_or(source.line_span(span.start).end);
        Range {
            start,
            end: self.position(source.text.floor_char_boundary(end)),
        }
    }

    pub fn location(&self, span: Span) -> Location {
        Location {
            uri: self.file_at(span.start).uri.clone(),
            range: self.range(span),
        }
    }

    fn mark(&self, file: FileId, line: usize) -> usize {
        if line == 0 {
            self.files[file.0].mark
        } else {
            0
        }
    }
}
