//! What a module is made from.

use crate::action::{Effects, Form, Program};
use crate::plan::Plan;
use scanner_core::diagnostic::Source;
use scanner_core::spec::Spec;

pub(crate) struct Module<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    pub effects: &'a Effects,
    pub program: &'a Program,
    pub plan: &'a Plan,
}

impl Module<'_> {
    /// `'input`, and those that the spec declares.
    pub(super) fn lifetimes(&self) -> Vec<&str> {
        let declared = self
            .spec
            .lifetimes
            .iter()
            .map(|&own| self.source.slice(own));
        ["'input"].into_iter().chain(declared).collect()
    }

    /// Whether `peek` must be told of each action, to save the fields that it changes.
    pub(super) fn is_watched(&self) -> bool {
        !self.program.streams
            && self
                .program
                .actions
                .iter()
                .any(|own| !own.touches.is_empty())
    }

    pub(super) fn is_pushed(&self) -> bool {
        self.spec.options.push.is_some()
    }

    /// Whether readers and writers must be `Send`.
    pub(super) fn is_sent(&self) -> bool {
        self.spec.options.send || self.is_pushed()
    }

    /// Whether it can read from `std::io`. Pushed input by itself needs only `alloc`.
    pub(super) fn reads(&self) -> bool {
        let options = &self.spec.options;
        self.program.streams && (!self.is_pushed() || options.stream.or(options.main).is_some())
    }

    pub(super) fn emits(&self) -> bool {
        self.effects.uses(Form::Emit)
    }
}
