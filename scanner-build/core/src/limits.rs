//! The sizes past which a spec is refused, so that no spec can exhaust time or memory.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::diagnostic::{Diagnostic, Span};

/// The limits that `Config` can raise.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Limits {
    /// Bytes in one `.lex` file.
    pub file_size: usize,
    /// Pattern nodes in one rule once its definitions are expanded.
    pub expansion: usize,
    /// The largest count in `r{n,m}`.
    pub repeat: usize,
    /// NFA states, those of plain literals aside.
    pub nfa_states: usize,
    /// DFA states, those of plain literals aside.
    pub dfa_states: usize,
    pub interrupt: Interrupt,
}

/// A flag by which another thread says that the result is no longer wanted. The work then fails
/// as if it had passed a limit.
#[derive(Clone, Copy, Debug)]
pub struct Interrupt(pub Option<&'static AtomicBool>);

impl Interrupt {
    pub fn is_raised(self) -> bool {
        matches!(self.0, Some(flag) if flag.load(Ordering::Relaxed))
    }
}

/// It has no part in what is generated.
impl std::hash::Hash for Interrupt {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_size: 8 << 20,
            expansion: 1_000_000,
            repeat: 32_767,
            nfa_states: 1_000_000,
            dfa_states: 100_000,
            interrupt: Interrupt(None),
        }
    }
}

/// How deep groups, definitions, scopes and brackets may nest. The stages recurse that deep.
pub const NESTING: usize = 200;
/// The items in one class or string.
pub(crate) const LIST: usize = 1_000_000;
/// Start conditions. A scanner keeps each in 16 bits.
pub(crate) const CONDITIONS: usize = 10_000;
/// The `%include` lines of one spec, and of all that it includes.
pub const INCLUSIONS: usize = 1_000;
/// The sum, over all rules, of the conditions in which each is active.
pub(crate) const ACTIVE_RULES: usize = 5_000_000;

pub fn file_too_large(limits: &Limits) -> Diagnostic {
    Diagnostic::error(format!(
        "this file has more than {} bytes",
        limits.file_size
    ))
    .help("raise `Config::max_file_size`")
}

pub fn too_many_inclusions() -> Diagnostic {
    Diagnostic::error(format!("files are included more than {INCLUSIONS} times"))
}

pub(crate) fn too_deep(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{what} nest more than {NESTING} deep"))
        .label(span, "the limit is passed here")
}

pub(crate) fn too_long(opener: Span) -> Diagnostic {
    Diagnostic::error(format!("this has more than {LIST} characters")).label(opener, "")
}

pub(crate) fn too_many_active(span: Span) -> Diagnostic {
    Diagnostic::error(format!(
        "there are more than {ACTIVE_RULES} pairs of a rule and a condition"
    ))
    .label(span, "the limit is passed here")
    .help("declare conditions with `%x`, so that each has only its own rules")
}
