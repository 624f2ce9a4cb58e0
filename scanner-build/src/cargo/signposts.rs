//! What `lex_mod!(name)` finds where no scanner has that name.
//!
//! It includes `name.lex.rs`, and a macro cannot look for the file first. So a small file stands
//! there, which leads to the scanner or says how to name it.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use super::find::Found;
use super::output;
use scanner_core::syntax::rust::is_keyword;

const HEADING: &str = "// A signpost for `lex_mod!`, written by scanner-build.\n";

/// Gives each of `specs` in `folder` the signposts that it needs.
pub(super) fn write(specs: &[Found], folder: &Path) {
    let mut posts = HashMap::new();
    for spec in specs {
        let parts: Vec<_> = spec.output.iter().map(|p| p.to_string_lossy()).collect();
        let path = parts.join("/");
        let stem = parts[parts.len() - 1].trim_end_matches(".lex.rs");
        let mut name = stem.replace(['-', '.', ' '], "_");
        if !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            continue;
        } else if is_keyword(&name) {
            name.insert_str(0, "r#");
        }
        let advice = format!(
            "{} does not lie at `src/{}.lex`, so name its output too: lex_mod!({name}, {path:?})",
            spec.name,
            name.trim_start_matches("r#"),
        );
        let file = format!("{name}.lex.rs");
        if file.strip_prefix("r#") == Some(&path) {
            posts.insert(file, format!("include!({path:?});"));
        } else if file != path {
            let error = format!("::core::compile_error!({advice:?});");
            posts.entry(file).or_insert(error);
        }
    }
    for (file, text) in posts {
        let path = folder.join(file);
        if fs::read_to_string(&path).map_or(true, |old| old.starts_with(HEADING)) {
            // Without it, rustc still reports the missing file.
            drop(output::replace(&path, &format!("{HEADING}{text}\n")));
        }
    }
}

/// Removes the signposts to outputs that are gone.
pub(super) fn remove_stale(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_small = entry.metadata().is_ok_and(|file| file.len() < 4096);
        let text = is_small.then(|| fs::read_to_string(entry.path()).ok());
        let text = text.flatten().filter(|text| text.starts_with(HEADING));
        let target = text.as_ref().and_then(|text| {
            let before = text.rsplit_once(".lex.rs")?.0;
            Some(format!("{}.lex.rs", before.rsplit_once('"')?.1))
        });
        if target.is_some_and(|target| !folder.join(target).exists()) {
            drop(fs::remove_file(entry.path()));
        }
    }
}
