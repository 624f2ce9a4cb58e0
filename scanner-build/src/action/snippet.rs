//! The spec's code laid out for the generated file, each line ending in its place in the spec.
//!
//! rustc quotes the line of an error, and so shows that place too.

use crate::diagnostic::Source;
use crate::syntax::rust::{self, Kind};

/// Lines are broken after this many bytes, since rustc cuts the end off a long one.
const WIDTH: usize = 72;

/// Lines of Rust.
#[derive(Clone, Debug, Default)]
pub(crate) struct Snippet {
    /// Each line, and whether it starts inside a string or comment and so cannot be indented.
    lines: Vec<(String, bool)>,
}

impl Snippet {
    /// Lays out `text`, whose lines are those of the source from `offset` on.
    pub fn of(text: &str, source: &Source, offset: usize) -> Self {
        let (name, mut number) = (one_line(&source.name), source.line(offset));
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let later = text.lines().skip(1).filter(|line| !line.trim().is_empty());
        let margin = later.map(indent).min().unwrap_or(0);

        let mut snippet = Self::default();
        let (mut line, mut is_fixed, mut has_code, mut done) = (String::new(), false, false, 0);
        for token in rust::tokens(text) {
            let gap = &text[done..token.start];
            let newlines = gap.matches('\n').count();
            let is_long = line.len() + token.end - token.start > WIDTH && has_code;
            if done > 0
                && (newlines > 0 || is_long && !gap.is_empty() && token.kind != Kind::Comment)
            {
                let blanks = match gap.rsplit_once('\n') {
                    Some((_, blanks)) => blanks.get(margin..).unwrap_or("").to_owned(),
                    None => "    ".to_owned(),
                };
                if std::mem::take(&mut has_code) {
                    line += &format!(" // {name}:{number}");
                }
                snippet
                    .lines
                    .push((std::mem::replace(&mut line, blanks), is_fixed));
                snippet.lines.extend((newlines > 1).then(Default::default));
                is_fixed = false;
            } else if done > 0 {
                line += gap;
            }
            number += newlines;
            let is_comment = token.kind == Kind::Comment;
            let parts = text[token.start..token.end].split('\n');
            let mut parts = parts.map(|part| if is_comment { part.trim_end() } else { part });
            if token.kind == Kind::Str && text[token.start..token.end].contains('\n') {
                line += &format!("/* {}:{number} */ ", name.replace('*', "?"));
            }
            line.extend(parts.next());
            for part in parts {
                snippet
                    .lines
                    .push((std::mem::replace(&mut line, part.to_owned()), is_fixed));
                (is_fixed, number) = (true, number + 1);
            }
            has_code |= token.kind != Kind::Comment;
            done = token.end;
        }
        if has_code {
            line += &format!(" // {name}:{number}");
        }
        snippet.lines.extend((done > 0).then_some((line, is_fixed)));
        snippet
    }

    /// Adds a line of our own.
    pub fn push(&mut self, line: impl Into<String>) {
        self.lines.push((line.into(), false));
    }

    /// The same lines, with `text` before the first.
    pub fn after(&self, text: &str) -> Self {
        let mut snippet = self.clone();
        snippet
            .lines
            .iter_mut()
            .take(1)
            .for_each(|(line, _)| line.insert_str(0, text));
        snippet
    }

    /// Adds the lines of `other`, indented by `depth` levels.
    pub fn nest(&mut self, other: &Self, depth: usize) {
        let blanks = "    ".repeat(depth);
        for (line, is_fixed) in &other.lines {
            let blanks = if *is_fixed || line.is_empty() {
                ""
            } else {
                &blanks
            };
            self.lines.push(([blanks, line].concat(), *is_fixed));
        }
    }

    pub fn write(&self, blanks: &str, out: &mut String) {
        for (line, is_fixed) in &self.lines {
            if !is_fixed && !line.is_empty() {
                out.push_str(blanks);
            }
            out.push_str(line);
            out.push('\n');
        }
    }
}

/// `text` with everything escaped that could end a line comment or reorder its display.
pub(crate) fn one_line(text: &str) -> String {
    let mut line = String::new();
    for c in text.chars() {
        match c {
            ' '..='~' => line.push(c),
            _ => line.extend(c.escape_debug()),
        }
    }
    line
}
