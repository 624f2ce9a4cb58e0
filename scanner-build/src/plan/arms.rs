//! How the actions are laid out: which share an arm of the `match`, and which a function.

use std::ops::Range;

use crate::action::Program;

/// The most actions in one function. rustc's time on a `match` grows faster than its length.
const MOST_ACTIONS: usize = 1_024;

/// So many of the first groups are told by their range, ahead of the jump to all other actions.
const RANGES: usize = 2;

pub(crate) struct Arm {
    /// One action, or some of a group.
    pub actions: Range<usize>,
    pub is_tested_first: bool,
}

/// The arms of each function. The first has the loop over matches.
pub(super) fn plan(program: &Program) -> Vec<Vec<Arm>> {
    // Code before the first rule declares variables that all actions must see.
    let most = match program.prelude.is_empty() {
        true => MOST_ACTIONS,
        false => usize::MAX,
    };
    let grouped = program.groups.last().map_or(0, |group| group.end);
    let parts = program.groups.iter().flat_map(|group| {
        let part = |start: usize| start..group.end.min(start + MOST_ACTIONS);
        group.clone().step_by(MOST_ACTIONS).map(part)
    });
    let lone = (grouped..program.actions.len()).map(|action| action..action + 1);
    let mut functions = vec![Vec::new()];
    let mut first = 0;
    for (index, actions) in parts.chain(lone).enumerate() {
        if actions.end - first > most {
            first = actions.start;
            functions.push(Vec::new());
        }
        let last = functions.len() - 1;
        functions[last].push(Arm {
            is_tested_first: actions.len() > 1 && (index < RANGES || actions.start == first),
            actions,
        });
    }
    functions
}
