//! What Cargo must watch.
//!
//! Left alone, Cargo misses a deleted file, and watches nothing once another tool names a path.
//! Once we name one, it no longer watches the other tools' files. So we name the whole package.
//! Cargo searches a named folder to its depths, so one that holds a target folder, which changes
//! with every build, is named entry by entry.

use std::fs;
use std::path::{Path, PathBuf};

use super::find::Package;
use crate::diagnostic::render::printable;

/// Where Cargo looks for code. One of these may appear later, with a spec in it.
const USUAL_FOLDERS: [&str; 4] = ["src", "tests", "examples", "benches"];

/// Watches the package and the `named` paths. `scratch` is a folder of our own.
pub(super) fn ask<'a>(package: &Package, named: impl Iterator<Item = &'a PathBuf>, scratch: &Path) {
    let mut paths = Vec::new();
    cover(package, &package.root, scratch, &mut paths);
    for path in named.map(|path| package.absolute(path)) {
        if !paths.iter().any(|watched| path.starts_with(watched)) && path != package.root {
            cover(package, &path, scratch, &mut paths);
        }
    }
    let usual = USUAL_FOLDERS.iter().map(|name| package.root.join(name));
    let mut linked: Vec<PathBuf> = usual.filter(|folder| !folder.exists()).collect();
    for path in paths {
        match path.strip_prefix(&package.root).unwrap_or(&path).to_str() {
            Some(text) if printable(text.trim()) == text => {
                super::tell("rerun-if-changed", if text.is_empty() { "." } else { text })
            }
            _ => linked.push(path),
        }
    }
    #[cfg(unix)]
    if let Ok(folder) = links(&linked, scratch) {
        super::tell("rerun-if-changed", &folder.to_string_lossy());
    }
}

/// Adds the fewest paths that hold all that is ours at `path`, and tells whether that is just `path`.
fn cover(package: &Package, path: &Path, scratch: &Path, paths: &mut Vec<PathBuf>) -> bool {
    let (before, mut is_whole) = (paths.len(), true);
    let mut entries: Vec<PathBuf> = fs::read_dir(path)
        .into_iter()
        .flatten()
        .flatten()
        .map(|e| e.path())
        .collect();
    entries.sort();
    for entry in entries {
        if !entry.exists() || entry.is_file() && package.skips(&entry) {
            // Cargo takes a dangling link as always changed.
        } else if package.skips(&entry) || leads_to(&entry, scratch) {
            is_whole = false;
        } else if entry.is_symlink() {
            paths.push(entry);
        } else {
            is_whole &= cover(package, &entry, scratch, paths);
        }
    }
    if is_whole {
        paths.truncate(before);
        paths.push(path.to_owned());
    }
    is_whole
}

fn leads_to(link: &Path, scratch: &Path) -> bool {
    link.is_symlink()
        && link
            .canonicalize()
            .is_ok_and(|to| scratch.starts_with(&to) || link.starts_with(&to))
}

/// A folder of links to `paths`. Cargo follows links, and passes over those inside a folder that
/// dangle. So this watches paths that do not exist yet, or that a directive cannot spell.
#[cfg(unix)]
fn links(paths: &[PathBuf], scratch: &Path) -> std::io::Result<PathBuf> {
    let folder = scratch.join("watch");
    fs::create_dir_all(&folder)?;
    for (number, path) in paths.iter().enumerate() {
        let link = folder.join(number.to_string());
        if link.read_link().ok().as_ref() != Some(path) {
            drop(fs::remove_file(&link));
            std::os::unix::fs::symlink(path, link)?;
        }
    }
    // Or Cargo would take the new folder for a change.
    fs::File::open(&folder)?.set_modified(std::time::UNIX_EPOCH)?;
    Ok(folder)
}
