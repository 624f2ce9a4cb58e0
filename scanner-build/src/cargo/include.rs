//! Reading a spec with the files that it includes.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::decode;
use super::find::{Found, resolved};
use crate::error::Problem;
use scanner_core::diagnostic::{Diagnostic, FileId, Source, Span, quote, render};
use scanner_core::limits::{self, Limits};
use scanner_core::syntax;

/// One for each [`FileId`].
pub(crate) struct File {
    /// As it was reached, so that a link's neighbours are those beside the link.
    pub path: PathBuf,
    includer: Option<FileId>,
}

/// Why an `%include` failed.
pub(crate) struct Failure {
    pub diagnostic: Box<Diagnostic>,
    /// If the fault is within the other file, the message that shows it.
    inner: Option<Problem>,
}

/// Gives the file at a path, which messages call by a name, if it is not to be read from disk.
pub(crate) type Overlay<'a> = &'a dyn Fn(&Path, &str) -> Option<Source>;

/// Reads the spec that messages call `name`.
pub(crate) fn read(path: &Path, name: &str, limits: &Limits) -> Result<Source, Problem> {
    let mut source = decode::read(path, name, limits)?;
    match expand(&mut source, &mut vec![File::own(path)], limits, &|_, _| {
        None
    }) {
        Ok(()) => Ok(source),
        Err(Failure {
            inner: Some(problem),
            ..
        }) => Err(problem),
        Err(failure) => Err(Problem(render::one(&failure.diagnostic, &source, false))),
    }
}

/// Takes from `found` the files that are only parts of others, and gives all included files.
pub(crate) fn remove_parts(found: &mut Vec<Found>, limits: &Limits) -> Vec<PathBuf> {
    let mut included = Vec::new();
    let mut wholes = HashSet::new();
    for spec in found.iter() {
        let source = decode::read(&spec.path, &spec.name, limits).ok();

        if let Some(mut source) = source.filter(|source| is_whole(&source.text)) {
            let mut files = vec![File::own(&spec.path)];
            // Its errors are told when it is read for its own sake.
            drop(expand(&mut source, &mut files, limits, &|_, _| None));
            included.extend(files.into_iter().skip(1).map(|file| file.path));
            wholes.insert(spec.path.clone());
        }
    }
    let parts: HashSet<_> = included.iter().map(|path| resolved(path)).collect();
    found.retain(|spec| wholes.contains(&spec.path) || !parts.contains(&resolved(&spec.path)));
    included
}

/// Whether `text` is a spec of its own, even if another includes it.
pub(crate) fn is_whole(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("%%"))
}

impl File {
    pub fn own(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            includer: None,
        }
    }
}

/// Only the parser knows an `%include` from a line of a string, so each level takes a round.
pub(crate) fn expand(
    source: &mut Source,
    files: &mut Vec<File>,
    limits: &Limits,
    overlay: Overlay,
) -> Result<(), Failure> {
    loop {
        let mut pending = syntax::includes(&source.text);
        pending.retain(|path| !source.includes_after(path.start));
        if pending.is_empty() {
            return Ok(());
        }
        for span in pending.into_iter().rev() {
            let other = fetch(source, span, files, limits, overlay)?;
            source.include(span.start, other);
        }
    }
}

/// The file whose path stands at `span`.
fn fetch(
    source: &Source,
    span: Span,
    files: &mut Vec<File>,
    limits: &Limits,
    overlay: Overlay,
) -> Result<Source, Failure> {
    let fail = |error: Diagnostic| Failure {
        diagnostic: Box::new(error.label(span, "")),
        inner: None,
    };
    let includer = source.file(span.start);
    let written = source.slice(span);
    let path = files[includer.0].path.with_file_name("").join(written);
    let name = beside(source.name_at(span.start), written);
    let mut chain = std::iter::successors(Some(includer), |id| files[id.0].includer);
    let target = resolved(&path);
    let is_cycle = chain.any(|id| resolved(&files[id.0].path) == target);
    files.push(File {
        path: path.clone(),
        includer: Some(includer),
    });
    if is_cycle {
        return Err(fail(
            Diagnostic::error(format!("{} includes itself", quote(&name)))
                .help("move what the files share into one that includes neither"),
        ));
    } else if files.len() > limits::INCLUSIONS + 1 {
        return Err(fail(limits::too_many_inclusions()));
    }
    let unsaved = overlay(&path, &name);
    let cause = match path.metadata() {
        _ if unsaved.is_some() => None,
        Ok(metadata) if metadata.is_file() => None,
        Ok(_) => Some("it is not a file".to_owned()),
        Err(error) => Some(error.to_string()),
    };
    if let Some(cause) = cause {
        return Err(fail(
            Diagnostic::error(format!("cannot include {}: {cause}", quote(&name)))
                .note("the path starts at the folder of this file"),
        ));
    }
    let other = unsaved.map_or_else(|| decode::read(&path, &name, limits), Ok);
    let other = other.map_err(|problem| {
        let message = format!("cannot include {}: {}", quote(&name), problem.cause());
        Failure {
            inner: Some(problem),
            ..fail(Diagnostic::error(message))
        }
    })?;
    match source.text.len() + other.text.len() > limits.file_size {
        true => Err(fail(
            limits::file_too_large(limits).note("included files count"),
        )),
        false => Ok(other),
    }
}

/// The name of the file at `path` from the one called `name`.
fn beside(name: &str, path: &str) -> String {
    if Path::new(path).is_absolute() {
        return path.to_owned();
    }
    let mut parts: Vec<_> = name.split('/').collect();
    parts.pop();
    for part in path.split('/').filter(|part| !matches!(*part, "" | ".")) {
        match parts.last() {
            Some(&last) if part == ".." && !matches!(last, "" | "." | "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
