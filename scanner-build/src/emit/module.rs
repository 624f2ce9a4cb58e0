//! What a module is made from.

use crate::action::{Effects, Form, Program};
use crate::diagnostic::Source;
use crate::plan::Plan;
use crate::spec::Spec;

pub(crate) struct Module<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    pub effects: &'a Effects,
    pub program: &'a Program,
    pub plan: &'a Plan,
}

impl Module<'_> {
    pub(super) fn emits(&self) -> bool {
        self.effects.uses(Form::Emit)
    }
}
