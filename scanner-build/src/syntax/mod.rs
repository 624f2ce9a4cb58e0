//! What was typed: sections, declarations, patterns, and where each action ends.

pub(crate) mod rust;

/// The language of a file's actions and code blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    Rust,
    /// A file written for flex. Its patterns are over bytes.
    C,
}
