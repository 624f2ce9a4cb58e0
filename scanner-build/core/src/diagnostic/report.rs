//! Everything found in one spec.

use std::collections::HashSet;

use super::{Diagnostic, Level, Policy, Span};
use crate::sort;

/// After this many errors, more would only be noise.
const MAX_ERRORS: usize = 50;

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub policy: Policy,
    diagnostics: Vec<Diagnostic>,
    /// A definition is read once for each way it is used, and its problems are told once.
    seen: HashSet<(Option<Span>, String)>,
    errors: usize,
    /// Whether the rules are known not to be those that were meant.
    is_misread: bool,
}

/// A stage could not go on; the [`Report`] says why.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

impl Report {
    pub fn new(deny_warnings: bool) -> Self {
        let mut report = Self::default();
        report.policy.deny_rest = deny_warnings;
        report
    }

    pub fn add(&mut self, diagnostic: Diagnostic) {
        if !self.is_full()
            && self
                .seen
                .insert((diagnostic.span(), diagnostic.message.clone()))
        {
            self.errors += usize::from(diagnostic.is_error());
            self.diagnostics.push(diagnostic);
        }
    }

    /// Adds an error that leaves the rules other than they were meant, so that warnings mislead.
    pub fn add_misreading(&mut self, error: Diagnostic) {
        self.is_misread = true;
        self.add(error);
    }

    pub fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|each| self.add(each));
    }

    pub fn count(&self) -> usize {
        self.diagnostics.len()
    }

    /// Takes back all but the first `len`.
    pub fn truncate(&mut self, len: usize) {
        for dropped in self.diagnostics.split_off(len) {
            self.errors -= usize::from(dropped.is_error());
        }
    }

    pub fn is_full(&self) -> bool {
        self.errors >= MAX_ERRORS
    }

    /// Fails if an error has been added. A denied warning leaves the spec whole, and does not count.
    pub fn check_errors(&self) -> Result<(), Failed> {
        if self.errors == 0 {
            Ok(())
        } else {
            Err(Failed)
        }
    }

    /// Fails if there is an error or a denied warning.
    pub fn check(&self) -> Result<(), Failed> {
        self.check_errors()?;
        let mut levels = self
            .diagnostics
            .iter()
            .map(|found| self.policy.level(found));
        match levels.any(|level| matches!(level, Some(Level::Denied(_)))) {
            true => Err(Failed),
            false => Ok(()),
        }
    }

    /// What the user is to see, in the order of the file.
    pub fn finish(self) -> Vec<Diagnostic> {
        let settle = |found| {
            let level = self.policy.level(&found)?;
            Some(Diagnostic { level, ..found })
        };
        let mut shown: Vec<_> = self.diagnostics.into_iter().filter_map(settle).collect();
        shown.retain(|found| found.level == Level::Error || !self.is_misread);
        sort::by_key(&mut shown, |found| found.span().map(|span| span.start));
        shown
    }
}
