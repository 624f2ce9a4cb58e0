//! The output folder. Each scanner in it is whole and current, or is not there.
//!
//! Beside the scanners lies a record of each: what it was made from, and its warnings. So an
//! unchanged spec is not generated again, and a deleted one loses its scanner.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::{DirEntry, WalkDir};

use super::find::{Found, copy_folder};
use crate::Config;
use crate::emit::Files;
use crate::error::Problem;
use scanner_core::diagnostic::Source;

pub(super) struct Outputs {
    folder: PathBuf,
}

struct Record {
    key: String,
    spec: PathBuf,
    output: PathBuf,
    warnings: String,
}

/// Changes with the spec, the settings and the generator.
pub(super) fn key(source: &Source, config: &Config) -> u64 {
    let generator = std::env::current_exe()
        .and_then(fs::metadata)
        .and_then(|exe| exe.modified());
    let mut hasher = DefaultHasher::new();
    // A generator of unknown age may be a new one.
    generator
        .unwrap_or_else(|_| std::time::SystemTime::now())
        .hash(&mut hasher);
    (source, config.limits, config.deny_warnings).hash(&mut hasher);
    hasher.finish()
}

/// Gives `path` this content in one step, and leaves it untouched if it has it already.
pub(crate) fn replace(path: &Path, content: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == content.as_bytes()) {
        return Ok(());
    }
    let partial = path.with_added_extension(format!("{}.tmp", std::process::id()));
    let written = fs::write(&partial, content).and_then(|()| fs::rename(&partial, path));
    written.inspect_err(|_| drop(fs::remove_file(&partial)))
}

impl Outputs {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder }
    }

    /// The folder for our own files.
    fn records(&self) -> PathBuf {
        self.folder.join(".scanner-build")
    }

    /// The warnings of the last run, if its scanner still holds.
    pub fn unchanged(&self, spec: &Found, key: u64) -> Option<String> {
        let record = Record::read(&self.record_of(&spec.output))?;
        let copies = WalkDir::new(self.folder.join(copy_folder(&spec.output))).into_iter();
        let copies = copies.flatten().filter(|entry| entry.file_type().is_file());
        let paths = copies
            .map(DirEntry::into_path)
            .chain([self.folder.join(&spec.output)]);
        let texts: Vec<_> = paths.flat_map(fs::read_to_string).collect();
        (record.key == stamp(key, &texts)).then_some(record.warnings)
    }

    pub fn write(
        &self,
        spec: &Found,
        key: u64,
        code: &Files,
        warnings: &str,
    ) -> Result<(), Problem> {
        let fields = [
            &stamp(
                key,
                code.copies.iter().map(|copy| &copy.1).chain([&code.module]),
            ),
            &*spec.path.to_string_lossy(),
            &*spec.output.to_string_lossy(),
            warnings,
        ];
        let module = self.folder.join(&spec.output);
        let beside = module.with_file_name("");
        let mut files: Vec<_> = (code.copies.iter())
            .map(|(path, text)| (beside.join(path), text))
            .collect();
        let old = WalkDir::new(self.folder.join(copy_folder(&spec.output))).into_iter();
        let current: HashSet<_> = files.iter().map(|file| file.0.clone()).collect();
        for stale in old
            .flatten()
            .filter(|entry| !current.contains(entry.path()))
        {
            drop(fs::remove_file(stale.path()));
        }
        let record = fields.join("\0");
        files.extend([
            (module, &code.module),
            (self.record_of(&spec.output), &record),
        ]);
        files.iter().try_for_each(|(path, content)| {
            let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
            folder
                .and_then(|()| replace(path, content))
                .map_err(|error| Problem::io("write", path, error))
        })
    }

    /// None of its files need exist.
    pub fn remove(&self, output: &Path) {
        drop(fs::remove_dir_all(self.folder.join(copy_folder(output))));
        drop(fs::remove_file(self.folder.join(output)));
        drop(fs::remove_file(self.record_of(output)));
    }

    /// Removes the scanners whose specs are gone. Others may belong to another `Config`.
    pub fn remove_orphans(&self) {
        // An earlier version kept links here.
        drop(fs::remove_dir_all(self.records().join("watch")));
        for entry in fs::read_dir(self.records()).into_iter().flatten().flatten() {
            if let Some(record) = Record::read(&entry.path()).filter(|record| !record.spec.exists())
            {
                self.remove(&record.output);
            }
        }
    }

    fn record_of(&self, output: &Path) -> PathBuf {
        self.records().join(format!("{:016x}", hash(output)))
    }
}

impl Record {
    fn read(path: &Path) -> Option<Self> {
        let text = fs::read_to_string(path).ok()?;
        let mut fields = text.splitn(4, '\0');
        Some(Self {
            key: fields.next()?.into(),
            spec: fields.next()?.into(),
            output: fields.next()?.into(),
            warnings: fields.next()?.into(),
        })
    }
}

/// The order of the `texts` does not matter.
fn stamp<'a>(key: u64, texts: impl IntoIterator<Item = &'a String>) -> String {
    format!(
        "{:016x}",
        texts.into_iter().map(hash).fold(key, u64::wrapping_add)
    )
}

pub(super) fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
