//! What git ignores. Cargo does not watch that, and so neither do we.
//!
//! A crate for git's patterns would take longer to compile than the whole generator, so git is asked.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The ignored files and folders below `root`, unless git is missing or has no say there.
pub(super) fn ignored(root: &Path) -> Option<HashSet<PathBuf>> {
    root.ancestors().find(|above| above.join(".git").exists())?;
    let mut git = Command::new("git");
    // A hook that runs Cargo has these set for its own folder.
    for variable in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"] {
        git.env_remove(variable);
    }
    git.current_dir(root).stdin(Stdio::null());
    git.args(["-c", "core.fsmonitor=false", "ls-files", "-z"]);
    git.args(["--others", "--ignored", "--exclude-standard", "--directory"]);
    let output = git.output().ok().filter(|output| output.status.success())?;
    let listed = String::from_utf8_lossy(&output.stdout);
    let paths: HashSet<_> = listed
        .split_terminator('\0')
        .map(|path| root.join(path))
        .collect();
    let is_all = paths.contains(root) || paths.contains(&root.join("Cargo.toml"));
    (!is_all).then_some(paths)
}
