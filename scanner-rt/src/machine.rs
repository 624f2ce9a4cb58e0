//! The constant part of a scanner.

use crate::place::Style;
use crate::search::Split;
use crate::table::Table;

/// What the runtime knows of a spec.
pub struct Machine {
    /// The minimal automaton of the rules, and of the default rule after them.
    pub table: Table,
    /// How many actions there are.
    pub actions: usize,
    /// The matches that take more than an action.
    pub outcomes: &'static [Outcome],
    /// Each condition's `<<EOF>>` action. Empty if none has one.
    pub at_end: &'static [Option<usize>],
    /// Whether those actions pop buffers, and so run at the end of every buffer.
    pub pops_buffers: bool,
    /// Whether any rule starts with `^`.
    pub anchored: bool,
    /// Whether any rule starts with `<<BOF>>`.
    pub anchors_input: bool,
    /// How lines and columns are counted.
    pub style: Style,
    /// Whether the spec uses `yymore`, so that the fast path looks out for it.
    pub joins: bool,
}

/// A match that takes more than running an action.
pub struct Outcome {
    /// The action to run.
    pub action: usize,
    /// Where the match ends and its trailing context starts.
    pub split: Split,
    /// If the action can `REJECT`: the number of the next verdict for the same text.
    pub rejected: Option<usize>,
}

impl Machine {
    /// What stands in place of an action once the input has ended.
    pub const fn ended(&self) -> usize {
        self.actions
    }

    /// What stands in place of an action when the cursor has an error to give.
    pub const fn failed(&self) -> usize {
        self.actions + 1
    }
}
