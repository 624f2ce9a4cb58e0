//! The open files, and the specs that they belong to.
//!
//! A file with a `%%` is a spec. One without is read as a part of each spec that includes it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use scanner_core::diagnostic::{Diagnostic, Source};
use scanner_core::limits::{self, Limits};

use super::place::{Encoding, Range};
use super::snapshot::{File, Snapshot};
use super::uri;
use crate::analysis::Parsed;
use crate::cargo::find::{Package, resolved};
use crate::cargo::{decode, include};

const MARK: &str = "\u{feff}";

pub struct Documents {
    pub encoding: Encoding,
    /// Those of the client's workspace.
    folders: Vec<PathBuf>,
    open: BTreeMap<PathBuf, Document>,
    /// The specs that include each open part. Finding them reads the disk.
    includers: HashMap<PathBuf, Vec<PathBuf>>,
    /// By the path of the spec.
    pub snapshots: BTreeMap<PathBuf, Arc<Snapshot>>,
}

struct Document {
    uri: String,
    text: String,
    version: i64,
}

/// A spec with as much as could be included.
struct Expanded {
    source: Source,
    paths: Vec<PathBuf>,
    error: Option<Diagnostic>,
}

impl Documents {
    pub fn new(folders: Vec<PathBuf>, encoding: Encoding) -> Self {
        Self {
            encoding,
            folders,
            open: BTreeMap::new(),
            includers: HashMap::new(),
            snapshots: BTreeMap::new(),
        }
    }

    /// The one path by which the file at `uri` is known. A text that has no file gets its URI.
    pub fn path(&self, uri: &str) -> PathBuf {
        match self.open.iter().find(|(_, open)| open.uri == uri) {
            Some((path, _)) => path.clone(),
            None => uri::to_path(uri).map_or(uri.into(), |path| real(&path)),
        }
    }

    pub fn uri(&self, path: &Path) -> String {
        self.open
            .get(path)
            .map_or_else(|| uri::of(path), |open| open.uri.clone())
    }

    pub fn version(&self, path: &Path) -> Option<i64> {
        self.open.get(path).map(|open| open.version)
    }

    pub fn open(&mut self, uri: String, text: String, version: i64) {
        let path = self.path(&uri);
        self.touch(&path);
        self.open.insert(path, Document { uri, text, version });
    }

    pub fn edit(&mut self, path: &Path, range: Option<Range>, text: String, version: i64) {
        self.outdate(path);
        let Some(open) = self.open.get_mut(path) else {
            return;
        };
        open.version = version;
        match range {
            Some(Range { start, end }) => {
                let [start, end] = [start, end].map(|at| self.encoding.offset_in(&open.text, at));
                open.text.replace_range(start.min(end)..end, &text);
            }
            None => open.text = text,
        }
    }

    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
        self.touch(path);
    }

    /// Takes note that the disk may have changed at `path`.
    pub fn touch(&mut self, path: &Path) {
        self.includers.clear();
        self.outdate(path);
    }

    /// Parses whatever has changed.
    pub fn refresh(&mut self) {
        let mut specs = BTreeSet::new();
        let mut parts = Vec::new();
        for (path, open) in &self.open {
            if include::is_whole(&open.text) {
                specs.insert(path.clone());
                continue;
            } else if !self.includers.contains_key(path) {
                self.includers.insert(path.clone(), self.includers_of(path));
            }
            specs.extend(self.includers[path].iter().cloned());
            parts.push(path.clone());
        }
        let mut old = std::mem::take(&mut self.snapshots);
        let mut keep = |this: &mut Self, path: PathBuf| {
            let snapshot = old.remove(&path).or_else(|| this.parse(&path));
            this.snapshots
                .extend(snapshot.map(|snapshot| (path, snapshot)));
        };
        specs.into_iter().for_each(|spec| keep(self, spec));
        for part in parts {
            if self.holding(&part).is_none() {
                keep(self, part);
            }
        }
        old.values().for_each(|unneeded| unneeded.outdate());
    }

    /// A spec that the open file at `path` is in.
    pub fn holding(&self, path: &Path) -> Option<&Arc<Snapshot>> {
        let mut all = self.snapshots.values();
        self.snapshots
            .get(path)
            .or_else(|| all.find(|spec| spec.file_id(path).is_some()))
    }

    /// The specs that include `part`, open or not.
    pub fn includers_of(&self, part: &Path) -> Vec<PathBuf> {
        let mut specs: BTreeSet<_> = self.open.keys().cloned().collect();
        if let Some(folder) = part.parent().filter(|_| part.is_absolute()) {
            let package = Package::root_above(folder);
            for root in self.folders.iter().map(PathBuf::as_path).chain(package) {
                specs.extend(Package::new(root).find_deep());
            }
            let beside = folder
                .read_dir()
                .into_iter()
                .flatten()
                .flatten()
                .map(|entry| entry.path());
            specs.extend(
                beside.filter(|path| path.extension() == part.extension() && path.is_file()),
            );
        }
        let includes = |spec: &PathBuf| {
            let expanded = self
                .expand(spec)
                .filter(|own| include::is_whole(&own.source.text));
            expanded.is_some_and(|own| own.paths[1..].iter().any(|path| path == part))
        };
        specs.into_iter().filter(includes).collect()
    }

    pub fn parse(&self, path: &Path) -> Option<Arc<Snapshot>> {
        let Expanded {
            source,
            paths,
            error,
        } = self.expand(path)?;
        let mut parsed = Parsed::as_built(source, path);
        if let Some(error) = error {
            // What follows from a missing file would only bury the cause.
            parsed.report.truncate(0);
            parsed.report.add(error);
            parsed.is_cut_short = true;
        }
        let file = |path: PathBuf| {
            let text = self.open.get(&path).map_or("", |open| &open.text);
            File {
                uri: self.uri(&path),
                mark: if text.starts_with(MARK) {
                    self.encoding.len(MARK)
                } else {
                    0
                },
                line_end: if text.contains("\r\n") { "\r\n" } else { "\n" },
                path,
            }
        };
        Some(Arc::new(Snapshot::new(
            parsed,
            paths.into_iter().map(file).collect(),
            self.encoding,
        )))
    }

    /// The file as the user sees it.
    pub fn source(&self, path: &Path, name: &str) -> Option<Source> {
        let Some(Document { text, .. }) = self.open.get(path) else {
            return path
                .is_file()
                .then(|| decode::read(path, name, &Limits::default()).ok())?;
        };
        let text = text.strip_prefix(MARK).unwrap_or(text);
        Some(Source::new(
            name.to_owned(),
            text.replace("\r\n", "\n").replace('\r', "\n"),
        ))
    }

    fn expand(&self, path: &Path) -> Option<Expanded> {
        let limits = &Limits::default();
        let mut source = self.source(path, &Package::name_of(path))?;
        let mut files = vec![include::File::own(path)];
        let overlay = |path: &Path, name: &str| {
            let path = real(path);
            self.open
                .contains_key(&path)
                .then(|| self.source(&path, name))?
        };
        let error = if source.text.len() > limits.file_size {
            source = Source::new(source.name, String::new());
            Some(limits::file_too_large(limits))
        } else {
            let outcome = include::expand(&mut source, &mut files, limits, &overlay);
            outcome.err().map(|failure| *failure.diagnostic)
        };
        let included = files[1..].iter().map(|file| real(&file.path));
        let paths = [path.to_owned()].into_iter().chain(included).collect();
        Some(Expanded {
            source,
            paths,
            error,
        })
    }

    fn outdate(&mut self, path: &Path) {
        let holds = |_: &PathBuf, spec: &mut Arc<Snapshot>| spec.file_id(path).is_some();
        self.snapshots
            .extract_if(.., holds)
            .for_each(|(_, spec)| spec.outdate());
    }
}

/// `path` without links, whether or not the file has been saved yet.
fn real(path: &Path) -> PathBuf {
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => resolved(&resolved(folder).join(name)),
        _ => path.to_owned(),
    }
}
