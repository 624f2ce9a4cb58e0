//! From a place in a spec's copy, which is what rustc reads, to the place in the spec.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use scanner_core::limits::Limits;
use serde_json::{Value, json};

use crate::cargo::decode;
use crate::cargo::find::resolved;
use crate::lsp::documents::Documents;
use crate::lsp::place::{Encoding, Position, Range};

/// The files that copies may be of.
pub struct Originals {
    package: PathBuf,
    known: Vec<PathBuf>,
    texts: HashMap<PathBuf, Option<Arc<str>>>,
}

pub struct Found {
    pub path: PathBuf,
    /// The file as it was checked.
    text: Arc<str>,
    /// From 0.
    line: usize,
    /// Within the line.
    bytes: std::ops::Range<usize>,
    /// All but its range.
    json: Value,
}

impl Originals {
    pub fn new(package: &Path, documents: &Documents) -> Self {
        let files = documents.snapshots.values().flat_map(|spec| &spec.files);
        Self {
            package: package.to_owned(),
            known: files.map(|file| file.path.clone()).collect(),
            texts: HashMap::new(),
        }
    }

    /// What a line of Cargo's output says of some spec, if anything.
    pub fn place(&mut self, record: &Value) -> Option<Found> {
        let message = &record["message"];
        let severity = match message["level"].as_str()? {
            "error" => 1,
            "warning" => 2,
            _ => return None,
        };
        let mut spans: Vec<_> = message["spans"].as_array()?.iter().collect();
        spans.sort_by_key(|span| span["is_primary"] != true);
        let first = *spans.first()?;
        let manifest = Path::new(record["manifest_path"].as_str()?);
        let is_generated = calls(first)
            .any(|span| name(span).ends_with(".lex.rs") || name(span).contains(".copy/"));
        if !is_generated || resolved(manifest.parent()?) != self.package {
            return None;
        }
        let in_copy = spans
            .iter()
            .flat_map(|span| calls(span))
            .find_map(|span| Some((self.original(&name(span))?, span)));
        let (path, span) = in_copy.or_else(|| Some((self.spec_of(&name(first))?, &Value::Null)))?;
        let read = || {
            decode::read(&path, "", &Limits::default())
                .ok()
                .map(|source| source.text.into())
        };
        let text = self
            .texts
            .entry(path.clone())
            .or_insert_with(read)
            .clone()?;
        let line = span["line_start"]
            .as_u64()
            .map_or(0, |line| line.saturating_sub(1) as usize);
        let bytes = marked(&span["text"][0], text.lines().nth(line)?);
        let mut json =
            json!({ "severity": severity, "source": "rustc", "message": words(message, first) });
        if let Some(code) = message["code"]["code"].as_str() {
            json["code"] = code.into();
        }
        Some(Found {
            path,
            text,
            line,
            bytes,
            json,
        })
    }

    /// A copy's path ends in the name of its original. That of an included file has a number before it.
    fn original(&self, copy: &str) -> Option<PathBuf> {
        let (_, name) = copy.rsplit_once(".copy/")?;
        let included = name
            .split_once('/')
            .filter(|(first, _)| first.parse::<usize>().is_ok());
        [name]
            .into_iter()
            .chain(included.map(|parts| parts.1))
            .find_map(|name| {
                let own = Some(resolved(&self.package.join(name))).filter(|path| path.is_file());
                own.or_else(|| self.known.iter().find(|path| path.ends_with(name)).cloned())
            })
    }

    /// The spec of a generated module.
    fn spec_of(&self, module: &str) -> Option<PathBuf> {
        let name = module.rsplit_once("/out/")?.1.strip_suffix(".rs")?;
        self.known
            .iter()
            .find(|path| path.starts_with(&self.package) && path.ends_with(name))
            .cloned()
    }
}

impl Found {
    /// The message for the file as it is `now`, unless its line is among those that have changed.
    pub fn as_json(&self, now: &str, encoding: Encoding) -> Option<Value> {
        let (old, new) = (self.text.lines(), now.lines());
        let text = old.clone().nth(self.line)?;
        let below = old.clone().count() - self.line;
        let stays = new.clone().count() == old.clone().count()
            || new.clone().take(self.line).eq(old.take(self.line));
        let line = match new.clone().nth(self.line) == Some(text) && stays {
            true => self.line,
            false => new
                .clone()
                .count()
                .checked_sub(below)
                .filter(|&line| new.clone().nth(line) == Some(text))?,
        };
        let position = |at| Position {
            line,
            character: encoding.len(&text[..at]),
        };
        let mut json = self.json.clone();
        json["range"] = json!(Range {
            start: position(self.bytes.start),
            end: position(self.bytes.end)
        });
        Some(json)
    }
}

fn name(span: &Value) -> String {
    span["file_name"].as_str().unwrap_or("").replace('\\', "/")
}

/// `span`, and then the calls of the macros that it came from.
fn calls(span: &Value) -> impl Iterator<Item = &Value> {
    std::iter::successors(Some(span), |span| {
        Some(&span["expansion"]["span"]).filter(|call| call.is_object())
    })
}

/// What rustc marks in a line of the copy, as bytes of the spec's `line`. A form that was rewritten moves
/// what follows it, so the same text is looked for, as near as may be.
fn marked(excerpt: &Value, line: &str) -> std::ops::Range<usize> {
    let column = |key: &str| {
        excerpt[key]
            .as_u64()
            .map_or(0, |column| column.saturating_sub(1) as usize)
    };
    let (start, end) = (column("highlight_start"), column("highlight_end"));
    let copied = excerpt["text"].as_str().unwrap_or("").chars();
    let text: String = copied.take(end).skip(start).collect();
    let at = Encoding::Utf32.offset(line, start);
    let same = line
        .match_indices(&text)
        .map(|found| found.0)
        .min_by_key(|found| found.abs_diff(at));
    match same.filter(|_| !text.is_empty()) {
        Some(found) => found..found + text.len(),
        None if at < line.len() => at..line.len(),
        None => 0..line.len(),
    }
}

fn words(message: &Value, span: &Value) -> String {
    let mut text = message["message"].as_str().unwrap_or("").to_owned();
    text.extend(span["label"].as_str().map(|label| format!("\n{label}")));
    for child in message["children"].as_array().into_iter().flatten() {
        if let (Some(level), Some(said)) = (child["level"].as_str(), child["message"].as_str()) {
            text += &format!("\n{level}: {said}");
        }
    }
    text
}
