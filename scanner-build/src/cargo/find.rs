//! Where the specs are, and what their outputs are called.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Component, Path, PathBuf};

use walkdir::WalkDir;

use crate::emit::NOTICE;
use crate::error::Problem;

pub(crate) struct Package {
    /// Absolute, and without links.
    pub root: PathBuf,
}

pub(crate) struct Found {
    pub path: PathBuf,
    /// How messages and generated comments call it. It is the same on any machine.
    pub name: String,
    /// Below the output folder.
    pub output: PathBuf,
}

impl Found {
    /// The path of the spec's copy, from the folder of its output. It ends in the spec's name, and
    /// has a folder of its own so that it can never be the spec itself.
    pub fn copy(&self) -> String {
        let folder = copy_folder(&self.output);
        let folder = folder.file_name().unwrap_or_default().to_string_lossy();
        let parts = self
            .name
            .split('/')
            .filter(|part| !matches!(*part, "" | "." | ".."));
        parts.fold(folder.into(), |path, part| path + "/" + part)
    }
}

/// The folder for the copy that goes with `output`.
pub(super) fn copy_folder(output: &Path) -> PathBuf {
    output.with_extension("copy")
}

impl Package {
    pub fn new(root: &Path) -> Self {
        Self {
            root: resolved(root),
        }
    }

    /// The folder of the package that `folder` is in.
    pub fn root_above(folder: &Path) -> Option<&Path> {
        let mut above = folder.ancestors();
        above.find(|above| above.join("Cargo.toml").is_file())
    }

    /// What a build would call the spec at `path`.
    pub fn name_of(path: &Path) -> String {
        let folder = resolved(Path::new(".").join(path).parent().unwrap_or(path));
        let root = Self::root_above(&folder);
        let path = folder.join(path.file_name().unwrap_or_default());
        Self::new(root.unwrap_or(&folder)).name(path, &folder).name
    }

    /// The `files`, and the specs in `folders`. With neither, all specs of the package.
    pub fn find(&self, folders: &[PathBuf], files: &[PathBuf]) -> (Vec<Found>, Vec<Problem>) {
        let (mut specs, mut problems) = (Vec::new(), Vec::new());
        let whole = (folders.is_empty() && files.is_empty()).then_some(&self.root);
        for folder in folders.iter().chain(whole) {
            let folder = self.absolute(folder);
            let found = self.search(&folder, &mut problems);
            specs.extend(found.into_iter().map(|path| self.name(path, &folder)));
        }
        for file in files.iter().map(|file| self.absolute(file)) {
            let folder = file.parent().unwrap_or(&file).to_owned();
            specs.push(self.name(file, &folder));
        }
        let mut seen = HashSet::new();
        specs.retain(|spec| seen.insert(spec.path.clone()));
        (specs, problems)
    }

    /// `path` without `..`, and with any link that leads to the package resolved.
    pub fn absolute(&self, path: &Path) -> PathBuf {
        let path = self.root.join(path);
        let is_plain = path.starts_with(&self.root)
            && !path.components().any(|part| part == Component::ParentDir);
        match (path.parent(), path.file_name()) {
            _ if is_plain => path.components().collect(),
            (Some(folder), Some(name)) => resolved(folder).join(name),
            _ => resolved(&path),
        }
    }

    /// The `.lex` files of this package and of all below it.
    #[cfg(feature = "cli")]
    pub fn find_deep(&self) -> Vec<PathBuf> {
        let is_wanted = |entry: &walkdir::DirEntry| {
            entry.depth() == 0
                || !entry.file_type().is_dir()
                || !is_hidden(entry.path()) && !self.is_cache(entry.path())
        };
        let all = WalkDir::new(&self.root)
            .into_iter()
            .filter_entry(is_wanted)
            .flatten();
        all.map(walkdir::DirEntry::into_path)
            .filter(|path| is_spec(path) && path.is_file())
            .collect()
    }

    /// Whether `path` is no part of the package's own source.
    fn skips(&self, path: &Path) -> bool {
        is_hidden(path) || self.is_cache(path) || is_package(path)
    }

    /// Whether `path` is a folder that some tool fills.
    pub(super) fn is_cache(&self, path: &Path) -> bool {
        self.is_target(path)
            || ["node_modules", "__pycache__"]
                .iter()
                .any(|name| path.ends_with(name))
    }

    fn is_target(&self, path: &Path) -> bool {
        // Cargo tags a target folder only if it made the folder itself.
        path == self.root.join("target")
            || ["CACHEDIR.TAG", ".rustc_info.json", ".cargo-lock"]
                .iter()
                .any(|mark| path.join(mark).exists())
    }

    fn search(&self, folder: &Path, problems: &mut Vec<Problem>) -> Vec<PathBuf> {
        if let Err(error) = folder.read_dir() {
            problems.push(Problem::io("search", folder, error));
            return Vec::new();
        }
        let mut specs = Vec::new();
        let mut walk = WalkDir::new(folder)
            .min_depth(1)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter();
        while let Some(entry) = walk.next() {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {
                    // A link to a folder above would bring in the package's neighbours.
                    let leads_up =
                        entry.path_is_symlink() && self.root.starts_with(resolved(entry.path()));
                    if leads_up || self.skips(entry.path()) {
                        walk.skip_current_dir();
                    }
                }
                Ok(entry) if is_spec(entry.path()) && !self.skips(entry.path()) => match entry
                    .file_type()
                    .is_file()
                {
                    true if is_copy(entry.path()) => {}
                    true => specs.push(entry.into_path()),
                    false => problems.push(Problem::io("read", entry.path(), "it is not a file")),
                },
                Ok(_) => {}
                Err(error) => match error.path().filter(|path| !self.skips(path)) {
                    Some(_) if error.loop_ancestor().is_some() => {}
                    // Reading it will name the cause.
                    Some(path) if is_spec(path) => specs.push(path.to_owned()),
                    Some(path) if path.is_dir() => {
                        let cause = error
                            .io_error()
                            .map(ToString::to_string)
                            .unwrap_or_default();
                        super::tell(
                            "warning",
                            &format!("cannot search {}: {cause}", path.display()),
                        );
                    }
                    _ => {}
                },
            }
        }
        specs
    }

    fn name(&self, path: PathBuf, folder: &Path) -> Found {
        let is_own = folder.starts_with(&self.root)
            && !folder
                .ancestors()
                .take_while(|above| *above != self.root)
                .any(|above| self.is_target(above));
        let relative = path
            .strip_prefix(if is_own { &self.root } else { folder })
            .unwrap_or(&path);
        let parts: Vec<_> = relative.iter().map(|part| part.to_string_lossy()).collect();
        let below = relative
            .strip_prefix("src")
            .ok()
            .filter(|_| is_own)
            .unwrap_or(relative);
        let (name, output) = (parts.join("/"), below.with_added_extension("rs"));
        Found { path, name, output }
    }
}

fn is_spec(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "lex")
}

pub(super) fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

pub(super) fn is_package(path: &Path) -> bool {
    path.join("Cargo.toml").exists()
}

/// Whether the file is what a build made of a spec.
fn is_copy(path: &Path) -> bool {
    let mut line = Vec::new();
    let read = File::open(path).and_then(|file| BufReader::new(file).read_until(b'\n', &mut line));
    read.is_ok() && String::from_utf8_lossy(&line).contains(NOTICE)
}

pub(crate) fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
