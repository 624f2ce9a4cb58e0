//! The names of the warnings, and which of them a spec allows or denies.

use std::collections::{BTreeMap, HashMap};

use super::{Diagnostic, Level, Span};

pub const WARNINGS: [&str; 25] = [
    "accidental-context",
    "ambiguous-range",
    "apostrophes",
    "attribute",
    "bare-posix-class",
    "commented-rule",
    "empty-condition",
    "empty-pattern",
    "endless-loop",
    "foreign-operator",
    "large-scanner",
    "lazy-repeat",
    "lookalike",
    "missing-return",
    "pasted-definition",
    "plain-anchor",
    "quoted-pattern",
    "split-character",
    "unexpanded-definition",
    "unknown-escape",
    "unmatched-input",
    "unreachable-rule",
    "unused-condition",
    "unused-definition",
    "word-boundary",
];

/// The narrowest setting wins: one item, then one name, then the file, then the build.
#[derive(Clone, Debug, Default)]
pub struct Policy {
    /// `%option nowarn`.
    pub allow_rest: bool,
    pub deny_rest: bool,
    /// Whether each warning that an option names is denied. If not, it is allowed.
    pub denies: HashMap<&'static str, bool>,
    /// The ends of the rules and declarations with an `allow` comment, by name and start.
    allowed: BTreeMap<(&'static str, usize), usize>,
}

impl Policy {
    pub fn allow_in(&mut self, name: &'static str, item: Span) {
        self.allowed.insert((name, item.start), item.end);
    }

    /// The level at which a diagnostic is shown, if it is shown.
    pub(super) fn level(&self, diagnostic: &Diagnostic) -> Option<Level> {
        let Level::Warning(name) = diagnostic.level else {
            return Some(diagnostic.level);
        };
        let at = diagnostic.span().map_or(0, |span| span.start);
        let item = self.allowed.range((name, 0)..=(name, at)).next_back();
        match self.denies.get(name) {
            _ if item.is_some_and(|(_, &end)| at < end) => None,
            Some(&denied) => denied.then_some(Level::Denied(name)),
            None if self.allow_rest => None,
            None if self.deny_rest => Some(Level::Denied(name)),
            None => Some(Level::Warning(name)),
        }
    }
}
