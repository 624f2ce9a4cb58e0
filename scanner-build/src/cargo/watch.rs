//! What Cargo must watch.
//!
//! Left alone, Cargo misses a deleted file, and watches nothing once another tool names a path.
//! Once we name one, it no longer watches the other tools' files. So we name what it would have
//! watched.
//!
//! Only a folder that is named whole shows its new files, but Cargo then watches all that is in it.
//! So a folder is named whole if it can be, and entry by entry if that would bring in what changes
//! at every run.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::find::{Package, is_hidden, is_package, resolved};
use super::git;
use scanner_core::diagnostic::render::printable;
use scanner_core::sort;

/// Where Cargo looks for code. One of these may appear later, with a spec in it.
const USUAL_FOLDERS: [&str; 4] = ["src", "tests", "examples", "benches"];

pub(super) struct Wanted<'a> {
    /// The specs and what they include.
    pub files: &'a [PathBuf],
    /// The folders that were named for searching.
    pub folders: &'a [PathBuf],
    /// Whether the rest of the package is left out.
    pub only_specs: bool,
}

struct Watch<'a> {
    package: &'a Package,
    /// Where Cargo has the build script write.
    out_dir: &'a Path,
    ignored: Option<HashSet<PathBuf>>,
    /// The folders in which a new spec is to be expected.
    homes: HashSet<PathBuf>,
    paths: Vec<PathBuf>,
}

pub(super) fn ask(package: &Package, wanted: &Wanted, out_dir: &Path) {
    let root = &package.root;
    let absolute =
        |paths: &[PathBuf]| -> Vec<_> { paths.iter().map(|path| package.absolute(path)).collect() };
    let [files, mut folders] = [wanted.files, wanted.folders].map(absolute);
    let usual = USUAL_FOLDERS.map(|name| root.join(name));
    let beside = files
        .iter()
        .filter_map(|file| Some(file.parent()?.to_owned()));
    let mut watch = Watch {
        package,
        out_dir: &resolved(out_dir),
        ignored: git::ignored(root),
        homes: usual
            .iter()
            .chain(&folders)
            .cloned()
            .chain(beside.clone())
            .collect(),
        paths: Vec::new(),
    };
    match wanted.only_specs {
        true => folders
            .extend(beside.filter(|folder| folder.starts_with(root) && !watch.is_apart(folder))),
        false => drop(watch.cover(root, false)),
    }
    sort::by_key(&mut folders, Clone::clone);
    for path in folders.iter().chain(&files).filter(|&path| path != root) {
        if !watch.paths.iter().any(|watched| path.starts_with(watched)) {
            watch.cover(path, true);
        }
    }
    if watch.paths.is_empty() {
        watch.paths.push(root.join("Cargo.toml"));
    }

    let is_awaited = |folder: &PathBuf| !wanted.only_specs && !folder.exists();
    let mut linked: Vec<_> = usual.into_iter().filter(is_awaited).collect();
    for path in watch.paths {
        match path.strip_prefix(root).unwrap_or(&path).to_str() {
            Some(text) if printable(text.trim()) == text => super::tell("rerun-if-changed", text),
            _ => linked.push(path),
        }
    }
    if let Some(folder) = links(&linked, out_dir) {
        super::tell("rerun-if-changed", &folder.to_string_lossy());
    }
}

impl Watch<'_> {
    /// Adds the fewest paths that hold all that is ours at `path`, and tells whether that is just
    /// `path`. In a home, hidden entries and other packages are watched too if that keeps it whole.
    fn cover(&mut self, path: &Path, in_home: bool) -> bool {
        let is_root = path == self.package.root;
        let in_home = !is_root && (in_home || self.homes.contains(path));
        let entries = fs::read_dir(path).into_iter().flatten().flatten();
        let mut entries: Vec<_> = entries.map(|entry| entry.path()).collect();
        sort::by_key(&mut entries, Clone::clone);
        let before = self.paths.len();
        let mut is_whole = !is_root;
        let mut has_package = false;
        for entry in entries {
            let is_ignored = self.ignored.as_ref().map(|all| all.contains(&entry));
            // Cargo takes a dangling link as always changed, and itself writes the lock file.
            if !entry.exists() || is_root && entry.ends_with("Cargo.lock") {
                continue;
            } else if self.leads_to_output(&entry) || entry.ends_with(".git") {
                is_whole = false;
            } else if is_package(&entry) {
                has_package = true;
                is_whole &= in_home || !self.is_busy_package(&entry);
            } else if self.package.is_cache(&entry) {
                is_whole &= in_home && is_hidden(&entry);
            } else if is_hidden(&entry) && is_ignored != Some(false) {
                // Editors and systems leave these everywhere.
            } else if is_ignored == Some(true) {
                is_whole = false;
            } else if entry.is_symlink() {
                self.paths.push(entry);
            } else {
                is_whole &= self.cover(&entry, in_home);
            }
        }
        // A folder of nothing but other packages has no part in this one.
        is_whole &= in_home || !has_package || self.paths.len() > before;
        if is_whole {
            self.paths.truncate(before);
            self.paths.push(path.to_owned());
        }
        is_whole
    }

    fn is_busy_package(&self, folder: &Path) -> bool {
        let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
        entries.any(|entry| self.package.is_cache(&entry.path()))
    }

    /// Whether `folder` is in one that the package's source does not include.
    fn is_apart(&self, folder: &Path) -> bool {
        let mut within = folder
            .ancestors()
            .take_while(|&above| above != self.package.root);
        within.any(|above| {
            self.package.is_cache(above)
                || self.ignored.as_ref().is_some_and(|all| all.contains(above))
        })
    }

    /// Whether watching `entry` would bring in what this very build writes.
    fn leads_to_output(&self, entry: &Path) -> bool {
        match entry.is_symlink() {
            true => entry
                .canonicalize()
                .is_ok_and(|to| self.out_dir.starts_with(&to) || entry.starts_with(&to)),
            false => {
                self.out_dir.starts_with(entry)
                    && (self.package.is_cache(entry) || is_package(entry) || is_hidden(entry))
            }
        }
    }
}

/// A folder of links to `paths`. Cargo follows links, and passes over those inside a folder that
/// dangle. So this watches paths that do not exist yet, or that a directive cannot spell. It lies
/// beside Cargo's folder for output, which people copy.
#[cfg(unix)]
fn links(paths: &[PathBuf], out_dir: &Path) -> Option<PathBuf> {
    if paths.is_empty() || !out_dir.ends_with("out") {
        return None;
    }
    let folder = out_dir.with_file_name("scanner-build-watch");
    fs::create_dir_all(&folder).ok()?;
    for path in paths {
        let link = folder.join(format!("{:016x}", super::output::hash(path)));
        if !link.is_symlink() {
            std::os::unix::fs::symlink(path, link).ok()?;
        }
    }
    // Or Cargo would take the new folder for a change.
    fs::File::open(&folder)
        .ok()?
        .set_modified(std::time::UNIX_EPOCH)
        .ok()?;
    Some(folder)
}

#[cfg(not(unix))]
fn links(_paths: &[PathBuf], _out_dir: &Path) -> Option<PathBuf> {
    None
}
