//! What a failed run returns.

use std::fmt;
use std::path::Path;

use scanner_core::diagnostic::render::printable;

/// Every problem of a run, as text. `Debug` and `Display` both print it in full, so that `?` and
/// `unwrap` read well.
///
/// ```no_run
/// if let Err(error) = scanner_build::process() {
///     eprintln!("{error}");
///     std::process::exit(1);
/// }
/// ```
#[derive(thiserror::Error)]
#[error("could not generate the scanners\n\n{}", .problems.join("\n\n"))]
pub struct Error {
    problems: Vec<String>,
}

/// One rendered problem, or all those of one spec.
#[derive(Debug)]
pub(crate) struct Problem(pub String);

impl Error {
    pub(crate) fn check(problems: Vec<Problem>) -> Result<(), Self> {
        let problems: Vec<String> = problems.into_iter().map(|problem| problem.0).collect();
        if problems.is_empty() {
            Ok(())
        } else {
            Err(Self { problems })
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Problem {
    pub fn new(message: &str) -> Self {
        Self(format!("error: {}", printable(message)))
    }

    /// Its first line, without the word "error".
    pub fn cause(&self) -> &str {
        self.0
            .lines()
            .next()
            .unwrap_or("")
            .trim_start_matches("error: ")
    }

    /// Such as "cannot read a.lex: Permission denied".
    pub fn io(verb: &str, path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(&format!("cannot {verb} {}: {cause}", path.display()))
    }
}
