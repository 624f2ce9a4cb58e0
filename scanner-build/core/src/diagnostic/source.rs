//! The text of a spec, and the file and line that each part of it came from.

/// A byte range of [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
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

/// The spec's own file, or one inclusion of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(pub usize);

impl FileId {
    pub const OWN: Self = Self(0);
}

/// A decoded spec: no byte-order mark, and `\n` for every line end. The lines of an included file
/// follow its `%include` line.
#[derive(Clone, Debug, Hash)]
pub struct Source {
    /// The path as messages show it: relative to the package, with `/` between its parts.
    pub name: String,
    pub text: String,
    /// The characters that were not UTF-8 in the file: each one's offset, and its byte there.
    pub legacy: Vec<(usize, u8)>,
    line_starts: Vec<usize>,
    /// The names of the included files.
    included: Vec<String>,
    stretches: Vec<Stretch>,
}

/// Lines that follow one another in one file.
#[derive(Clone, Copy, Debug, Hash)]
struct Stretch {
    start: usize,
    file: FileId,
    first_line: usize,
}

impl Source {
    pub fn new(name: String, text: String) -> Self {
        Self {
            name,
            line_starts: line_starts(&text),
            text,
            legacy: Vec::new(),
            included: Vec::new(),
            stretches: vec![Stretch {
                start: 0,
                file: FileId::OWN,
                first_line: 1,
            }],
        }
    }

    /// Puts the lines of `other` after the line that holds `offset`.
    pub fn include(&mut self, offset: usize, mut other: Self) -> FileId {
        let at = self.line_span(offset).end + 1;
        if at > self.text.len() {
            self.text.push('\n');
        }
        if !other.text.ends_with('\n') {
            other.text.push('\n');
        }
        let len = other.text.len();
        let file = FileId(self.included.len() + 1);
        let mut added = vec![Stretch {
            start: at,
            file,
            first_line: 1,
        }];
        let later = self.stretch(offset) + 1;
        if self.stretches.get(later).is_none_or(|next| next.start > at) {
            added.push(Stretch {
                start: at + len,
                file: self.file(offset),
                first_line: self.line(offset) + 1,
            });
        }
        self.stretches[later..]
            .iter_mut()
            .for_each(|own| own.start += len);
        self.stretches.splice(later..later, added);

        let later = self.legacy.partition_point(|own| own.0 < at);
        self.legacy[later..].iter_mut().for_each(|own| own.0 += len);
        let legacy = other.legacy.iter().map(|own| (own.0 + at, own.1));
        self.legacy.splice(later..later, legacy);

        self.included.push(other.name);
        self.text.insert_str(at, &other.text);
        self.line_starts = line_starts(&self.text);
        file
    }

    /// Whether a file has been included after the line that holds `offset`.
    pub fn includes_after(&self, offset: usize) -> bool {
        let next = self.stretches.get(self.stretch(offset) + 1);
        next.is_some_and(|next| {
            next.start == self.line_span(offset).end + 1 && next.first_line == 1
        })
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// What the spec's own file has of `span`.
    pub fn own_text(&self, span: Span) -> String {
        let parts = (self.stretch(span.start)..=self.stretch(span.end)).map(|index| {
            let Stretch { start, file, .. } = self.stretches[index];
            let end = self
                .stretches
                .get(index + 1)
                .map_or(span.end, |next| next.start);
            match file {
                FileId::OWN => &self.text[start.max(span.start)..end.min(span.end)],
                _ => "",
            }
        });
        parts.collect()
    }

    pub fn file(&self, offset: usize) -> FileId {
        self.stretches[self.stretch(offset)].file
    }

    pub fn is_included(&self, offset: usize) -> bool {
        self.file(offset) != FileId::OWN
    }

    /// The name of the file that `offset` is from.
    pub fn name_at(&self, offset: usize) -> &str {
        let index = self.file(offset).0.checked_sub(1);
        index.map_or(&self.name, |index| &self.included[index])
    }

    /// Whether all of `span` is from lines that follow one another in one file.
    pub fn is_unbroken(&self, span: Span) -> bool {
        self.stretch(span.start) == self.stretch(span.end)
    }

    /// The 1-based line of its own file that holds `offset`.
    pub fn line(&self, offset: usize) -> usize {
        let stretch = self.stretches[self.stretch(offset)];
        stretch.first_line + self.row(offset) - self.row(stretch.start)
    }

    /// Where the 1-based `line` of `file` starts.
    pub fn line_start(&self, file: FileId, line: usize) -> Option<usize> {
        let is_before = |own: &&Stretch| own.file == file && own.first_line <= line;
        let stretch = self.stretches.iter().rfind(is_before)?;
        let row = self.row(stretch.start) + (line - stretch.first_line);
        let start = *self.line_starts.get(row)?;
        (self.file(start) == file).then_some(start)
    }

    /// Such as "line 3", or "line 3 of src/common.lex".
    pub fn cite(&self, offset: usize) -> String {
        match self.is_included(offset) {
            true => format!("line {} of {}", self.line(offset), self.name_at(offset)),
            false => format!("line {}", self.line(offset)),
        }
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_span(&self, offset: usize) -> Span {
        let row = self.row(offset);
        let next = self.line_starts.get(row + 1);
        Span::new(
            self.line_starts[row],
            next.map_or(self.text.len(), |next| next - 1),
        )
    }

    /// The 1-based column of `offset`, in characters.
    pub fn column(&self, offset: usize) -> usize {
        self.text[self.line_span(offset).start..offset]
            .chars()
            .count()
            + 1
    }

    fn row(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    fn stretch(&self, offset: usize) -> usize {
        self.stretches.partition_point(|own| own.start <= offset) - 1
    }
}

fn line_starts(text: &str) -> Vec<usize> {
    let after_newlines = text.match_indices('\n').map(|(at, _)| at + 1);
    std::iter::once(0).chain(after_newlines).collect()
}
