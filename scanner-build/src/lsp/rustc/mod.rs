//! `cargo check` after a save, for what rustc has to say of a spec's code.

mod messages;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};

use serde_json::Value;

use self::messages::{Found, Originals};
use super::documents::Documents;
use crate::analysis::workspace::cargo;
use crate::cargo::find::Package;

pub struct Checks {
    is_on: bool,
    /// By the folder of the package.
    running: BTreeMap<PathBuf, Run>,
    found: BTreeMap<PathBuf, Vec<Found>>,
}

/// Cargo is stopped when this is dropped.
struct Run(Child);

pub struct Outcome {
    package: PathBuf,
    /// The process, unless it never started.
    id: Option<u32>,
    /// Or why Cargo did not get to compile anything.
    found: Result<Vec<Found>, String>,
}

impl Checks {
    pub fn new(is_on: bool) -> Self {
        Self {
            is_on,
            running: BTreeMap::new(),
            found: BTreeMap::new(),
        }
    }

    pub fn switch(&mut self, is_on: bool) {
        if is_on != self.is_on {
            *self = Self::new(is_on);
        }
    }

    /// Checks each package that has a spec with the file `saved` in it.
    pub fn start(
        &mut self,
        saved: &Path,
        documents: &Documents,
        tell: impl Fn(Outcome) + Clone + Send + 'static,
    ) {
        let specs = documents
            .snapshots
            .iter()
            .filter(|(_, spec)| self.is_on && spec.file_id(saved).is_some());
        let packages: BTreeSet<_> = specs
            .filter_map(|(path, _)| Package::root_above(path.parent()?))
            .collect();
        for package in packages
            .into_iter()
            .filter(|package| package.is_absolute())
            .map(Path::to_owned)
        {
            self.running.remove(&package);
            let mut check = cargo(&package);
            check.args([
                "check",
                "--all-targets",
                "--keep-going",
                "--quiet",
                "--color=never",
                "--message-format=json",
            ]);
            match check.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn() {
                Ok(mut child) => {
                    listen(
                        &mut child,
                        Originals::new(&package, documents),
                        package.clone(),
                        tell.clone(),
                    );
                    self.running.insert(package, Run(child));
                }
                Err(error) => {
                    let found = Err(error.to_string());
                    tell(Outcome {
                        package,
                        id: None,
                        found,
                    });
                }
            }
        }
    }

    /// Gives what the user should be told, if the check could not be made.
    pub fn finish(&mut self, Outcome { package, id, found }: Outcome) -> Option<String> {
        if self.running.get(&package).map(|run| run.0.id()) != id {
            return None;
        }
        self.running.remove(&package);
        self.found.remove(&package);
        let failure = found.map(|found| self.found.insert(package, found)).err();
        failure.map(|why| format!("`cargo check` failed: {why}"))
    }

    /// Those whose lines have not been edited since, at their present places.
    pub fn messages(&self, documents: &Documents) -> BTreeMap<PathBuf, Vec<Value>> {
        let mut texts = BTreeMap::new();
        let mut all: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for found in self.found.values().flatten() {
            let now = texts
                .entry(&found.path)
                .or_insert_with(|| documents.source(&found.path, ""));
            let list = all.entry(found.path.clone()).or_default();
            let json = now
                .as_ref()
                .and_then(|now| found.as_json(&now.text, documents.encoding));
            // A library and its tests each have the message.
            list.extend(json.filter(|json| !list.contains(json)));
        }
        all
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        drop(self.0.kill());
        drop(self.0.wait());
    }
}

fn listen(
    child: &mut Child,
    mut originals: Originals,
    package: PathBuf,
    tell: impl Fn(Outcome) + Send + 'static,
) {
    let (Some(output), Some(mut errors)) = (child.stdout.take(), child.stderr.take()) else {
        return;
    };
    let id = Some(child.id());
    let complaint = std::thread::spawn(move || {
        let mut text = String::new();
        drop(errors.read_to_string(&mut text));
        text
    });
    std::thread::spawn(move || {
        let mut found = Vec::new();
        let mut has_built = false;
        for line in BufReader::new(output).lines().map_while(Result::ok) {
            let record: Value = serde_json::from_str(&line).unwrap_or_default();
            has_built |= record["reason"] == "build-finished";
            found.extend(originals.place(&record));
        }
        let found = match has_built {
            true => Ok(found),
            false => Err(complaint.join().unwrap_or_default().trim().to_owned()),
        };
        tell(Outcome { package, id, found });
    });
}
