//! The errors and warnings of each file, and which of them the client has heard.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

use scanner_core::diagnostic::{Diagnostic, Level};
use serde_json::{Value, json};

use super::documents::Documents;
use super::rustc::Checks;
use super::snapshot::Snapshot;

/// More than anyone reads, and few enough for an editor to draw.
const MOST: usize = 500;

#[derive(Default)]
pub struct Problems {
    /// By the path of the spec.
    specs: BTreeMap<PathBuf, Findings>,
    /// What the client was last told of each file.
    told: BTreeMap<PathBuf, Value>,
}

struct Findings {
    spec: Arc<Snapshot>,
    is_begun: bool,
    /// Until there is word of this snapshot, the client keeps what it has.
    found: Option<Vec<Diagnostic>>,
}

impl Problems {
    /// Takes note of a snapshot, and of any syntax error in it.
    pub fn needs_analysis(&mut self, spec: &Arc<Snapshot>) -> bool {
        let path = &spec.files[0].path;
        if !self
            .specs
            .get(path)
            .is_some_and(|known| Arc::ptr_eq(&known.spec, spec))
        {
            let report = &spec.parsed.report;
            let found = report
                .check_errors()
                .is_err()
                .then(|| report.clone().finish());
            self.specs.insert(
                path.clone(),
                Findings {
                    spec: spec.clone(),
                    is_begun: false,
                    found,
                },
            );
        }
        !self.specs[path].is_begun
    }

    pub fn begin(&mut self, spec: &Snapshot) {
        if let Some(known) = self.specs.get_mut(&spec.files[0].path) {
            known.is_begun = true;
        }
    }

    pub fn set(&mut self, spec: &Snapshot, found: Vec<Diagnostic>) {
        if let Some(known) = self.specs.get_mut(&spec.files[0].path) {
            known.found = Some(found);
        }
    }

    /// All that is known of this very snapshot.
    pub fn current(&self, spec: &Arc<Snapshot>) -> Vec<Diagnostic> {
        let known = self
            .specs
            .get(&spec.files[0].path)
            .filter(|known| Arc::ptr_eq(&known.spec, spec));
        let found = known.and_then(|known| known.found.clone());
        found.unwrap_or_else(|| spec.parsed.report.clone().finish())
    }

    /// The parameters of `publishDiagnostics`, for each file of which there is something new to say.
    pub fn news(&mut self, documents: &Documents, checks: &Checks) -> Vec<Value> {
        self.specs
            .retain(|path, _| documents.snapshots.contains_key(path));
        let mut files: BTreeMap<PathBuf, Vec<Value>> = self
            .told
            .keys()
            .map(|path| (path.clone(), Vec::new()))
            .collect();
        let mut awaited = BTreeSet::new();
        for Findings { spec, found, .. } in self.specs.values() {
            for file in &spec.files {
                files.entry(file.path.clone()).or_default();
                awaited.extend(found.is_none().then_some(&file.path));
            }
            for diagnostic in found.iter().flatten().take(MOST) {
                let file = diagnostic
                    .span()
                    .map_or(&spec.files[0], |span| spec.file_at(span.start));
                let list = files.entry(file.path.clone()).or_default();
                let new = as_json(diagnostic, spec);
                // Specs that share a file find the same mistakes in it.
                if !list.contains(&new) {
                    list.push(new);
                }
            }
        }
        for (path, found) in checks.messages(documents) {
            files.entry(path).or_default().extend(found);
        }
        let mut news = Vec::new();
        for (path, list) in files
            .into_iter()
            .filter(|(path, _)| !awaited.contains(path))
        {
            let mut params = json!({ "uri": documents.uri(&path), "diagnostics": list });
            if let Some(version) = documents.version(&path) {
                params["version"] = version.into();
            } else if let Some(told) = self.told.get(&path) {
                params["uri"] = told["uri"].clone();
            }
            if self.told.insert(path, params.clone()).as_ref() != Some(&params) {
                news.push(params);
            }
        }
        news
    }
}

pub fn as_json(diagnostic: &Diagnostic, spec: &Snapshot) -> Value {
    let mut message = diagnostic.message.clone();
    let label = diagnostic
        .labels
        .first()
        .map(|label| &label.1)
        .filter(|text| !text.is_empty());
    message.extend(label.map(|text| format!(": {text}")));
    message.extend(
        diagnostic
            .notes
            .iter()
            .map(|note| format!("\nnote: {note}")),
    );
    message.extend(diagnostic.help.iter().map(|help| format!("\nhelp: {help}")));
    let related = diagnostic.labels.iter().skip(1);
    let related =
        related.map(|(span, text)| json!({ "location": spec.location(*span), "message": text }));
    let mut json = json!({
        "range": spec.range(diagnostic.span().unwrap_or_default()),
        "severity": if diagnostic.is_error() { 1 } else { 2 },
        "source": "lex",
        "message": message,
        "relatedInformation": related.collect::<Vec<_>>(),
    });
    if let Level::Warning(name) | Level::Denied(name) = diagnostic.level {
        json["code"] = name.into();
        if name.starts_with("unused-") || name == "unreachable-rule" {
            json["tags"] = json!([1]);
        }
    }
    json
}
