//! The packages of a workspace, as Cargo sees them.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Workspace {
    pub packages: Vec<Member>,
    pub workspace_root: PathBuf,
}

#[derive(Deserialize)]
pub struct Member {
    pub name: String,
    manifest_path: PathBuf,
}

impl Workspace {
    /// The one that the package at `root` is in, or what Cargo has against it.
    pub fn around(root: &Path) -> Result<Self, String> {
        let mut metadata = cargo(root);
        metadata.args([
            "metadata",
            "--no-deps",
            "--format-version=1",
            "--color=never",
        ]);
        let output = metadata
            .output()
            .map_err(|error| format!("cannot start Cargo: {error}"))?;
        serde_json::from_slice(&output.stdout).map_err(|_| {
            let said = String::from_utf8_lossy(&output.stderr);
            let words: Vec<_> = said
                .trim_start_matches("error: ")
                .split_whitespace()
                .collect();
            format!("Cargo cannot read the workspace: {}", words.join(" "))
        })
    }
}

impl Member {
    pub fn root(&self) -> PathBuf {
        self.manifest_path.with_file_name("")
    }
}

/// Cargo, started in `folder`.
pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command
        .current_dir(folder)
        .stdin(std::process::Stdio::null());
    command
}
