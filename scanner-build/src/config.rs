//! The builder behind [`process`](crate::process).

use std::path::PathBuf;

use crate::Error;
use scanner_core::limits::Limits;

/// Says which specs to process, and how.
///
/// Relative paths start at the package's folder.
///
/// ```no_run
/// scanner_build::Config::new().in_dir("src/syntax").deny_warnings(true).process()?;
/// # Ok::<(), scanner_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is generated until `process` is called"]
pub struct Config {
    pub(crate) folders: Vec<PathBuf>,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) out_dir: Option<PathBuf>,
    pub(crate) deny_warnings: bool,
    pub(crate) watches_only_specs: bool,
    pub(crate) limits: Limits,
}

impl Config {
    /// The settings of [`process`](crate::process): the whole package, into `OUT_DIR`.
    ///
    /// ```no_run
    /// scanner_build::Config::new().process().unwrap();
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Searches this folder, and not the whole package. It can be called more than once.
    ///
    /// A spec in the package keeps its usual output path. Any other is named by its path below
    /// the folder.
    ///
    /// ```no_run
    /// scanner_build::Config::new().in_dir("src").in_dir("../grammars").process().unwrap();
    /// ```
    pub fn in_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folders.push(folder.into());
        self
    }

    /// Takes this file, and not the whole package. It can be called more than once.
    ///
    /// A spec in the package keeps its usual output path. Any other is named by its file name.
    ///
    /// ```no_run
    /// scanner_build::Config::new().file("src/calc.lex").process().unwrap();
    /// ```
    pub fn file(mut self, file: impl Into<PathBuf>) -> Self {
        self.files.push(file.into());
        self
    }

    /// Writes below this folder, and not below `OUT_DIR`.
    ///
    /// ```no_run
    /// scanner_build::Config::new().out_dir("generated").process().unwrap();
    /// ```
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Makes an error of each warning that its spec does not allow.
    ///
    /// ```no_run
    /// let in_ci = std::env::var_os("CI").is_some();
    /// scanner_build::Config::new().deny_warnings(in_ci).process().unwrap();
    /// ```
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.deny_warnings = deny;
        self
    }

    /// Has Cargo watch only the specs, what they include, and their folders. Other tools in the
    /// build script must then name their own files.
    ///
    /// ```no_run
    /// scanner_build::Config::new().watch_only_specs(true).process().unwrap();
    /// ```
    pub fn watch_only_specs(mut self, only: bool) -> Self {
        self.watches_only_specs = only;
        self
    }

    /// Sets the limit on the bytes in one spec.
    ///
    /// ```no_run
    /// scanner_build::Config::new().max_file_size(64 << 20).process().unwrap();
    /// ```
    pub fn max_file_size(mut self, bytes: usize) -> Self {
        self.limits.file_size = bytes;
        self
    }

    /// Sets the limit on the parts of a pattern, with each use of a definition counted as a copy.
    ///
    /// ```no_run
    /// scanner_build::Config::new().max_expansion(5_000_000).process().unwrap();
    /// ```
    pub fn max_expansion(mut self, parts: usize) -> Self {
        self.limits.expansion = parts;
        self
    }

    /// Sets the limit on the counts in `r{n,m}`.
    ///
    /// ```no_run
    /// scanner_build::Config::new().max_repeat(65_536).process().unwrap();
    /// ```
    pub fn max_repeat(mut self, count: usize) -> Self {
        self.limits.repeat = count;
        self
    }

    /// Sets the limit on NFA states. Rules that are plain words need none.
    ///
    /// ```no_run
    /// scanner_build::Config::new().max_nfa_states(5_000_000).process().unwrap();
    /// ```
    pub fn max_nfa_states(mut self, states: usize) -> Self {
        self.limits.nfa_states = states;
        self
    }

    /// Sets the limit on DFA states, and with it the time and memory that building them may take.
    ///
    /// ```no_run
    /// scanner_build::Config::new().max_dfa_states(500_000).process().unwrap();
    /// ```
    pub fn max_dfa_states(mut self, states: usize) -> Self {
        self.limits.dfa_states = states;
        self
    }

    /// Generates the scanners. One bad spec does not keep the others from being checked.
    ///
    /// ```no_run
    /// scanner_build::Config::new().process()?;
    /// # Ok::<(), scanner_build::Error>(())
    /// ```
    pub fn process(&self) -> Result<(), Error> {
        Error::check(crate::cargo::process(self))
    }
}
