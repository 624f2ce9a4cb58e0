//! The automaton laid out as `scanner_rt`'s table: full rows, and in a large one, patches.

use super::verdicts::Machine;
use crate::automata::StateId;
use crate::automata::dfa::Dfa;

/// Up to this many cells, every state has a full row.
const DENSE_CELLS: usize = 64 << 10;

/// A state that would need more patches than this keeps its row.
const MOST_PATCHES: usize = 4;

pub(crate) struct Table {
    pub classes: [u8; 256],
    /// How many states have full rows.
    pub dense: usize,
    /// Their moves, class by class.
    pub moves: Vec<u32>,
    /// For each later state: a class, the move on it, and the state that has the other moves.
    pub patches: Vec<u32>,
    pub verdicts: Vec<u32>,
    pub starts: Vec<u32>,
}

impl Table {
    pub(super) fn of(machine: &Machine) -> Self {
        let dfa = &machine.dfa;
        let models = models(dfa);
        let (dense, patched): (Vec<_>, Vec<_>) =
            (0..dfa.state_count()).partition(|&state| models[state].is_none());
        let mut numbers = vec![0; dfa.state_count()];
        let mut verdicts = Vec::new();
        for (number, &state) in (0..).zip(dense.iter().chain(&patched)) {
            numbers[state] = number;
            verdicts.push(machine.verdicts[state] as u32);
        }

        let mut moves = Vec::with_capacity(dense.len() * dfa.class_count);
        for class in 0..dfa.class_count {
            for &state in &dense {
                moves.push(numbers[dfa.next[state * dfa.class_count + class].0 as usize]);
            }
        }
        // A state's further patches are states of their own, after all the real ones.
        let (mut patches, mut further) = (Vec::new(), Vec::new());
        for &state in &patched {
            let Some((model, classes)) = &models[state] else {
                continue;
            };
            let row = dfa.row(StateId(state as u32));
            let patch = |class: usize, rest| [class as u32, numbers[row[class].index()], rest];
            let mut rest = numbers[model.index()];
            for &class in classes.iter().skip(1) {
                further.extend(patch(class, rest));
                rest = (numbers.len() + further.len() / 3 - 1) as u32;
            }
            patches.extend(patch(classes.first().copied().unwrap_or(0), rest));
        }
        patches.extend(further);
        let starts = dfa
            .starts
            .iter()
            .map(|start| numbers[start.index()])
            .collect();
        Self {
            classes: dfa.classes,
            dense: dense.len(),
            moves,
            patches,
            verdicts,
            starts,
        }
    }
}

/// For each state that is nearly another one: that model, and the classes where they differ.
///
/// The model is the state that most moves lead to. For the `i` of `if`, that is the identifier.
fn models(dfa: &Dfa) -> Vec<Option<(StateId, Vec<usize>)>> {
    let mut models = vec![None; dfa.state_count()];
    if dfa.next.len() <= DENSE_CELLS {
        return models;
    }
    for state in (1..dfa.state_count() as u32).map(StateId) {
        let row = dfa.row(state);
        let like = |model: StateId| Some((model, differences(row, dfa.row(model))?));
        let found = like(StateId::DEAD).or_else(|| like(commonest(row)));
        models[state.index()] = found.filter(|(model, _)| *model != state);
    }
    for state in 0..models.len() {
        if let Some((model, _)) = models[state] {
            models[model.index()] = None;
        }
    }
    models
}

fn differences(row: &[StateId], model: &[StateId]) -> Option<Vec<usize>> {
    let (mut classes, mut class) = (Vec::new(), 0);
    while class < row.len() {
        if row[class].0 != model[class].0 {
            if classes.len() == MOST_PATCHES {
                return None;
            }
            classes.push(class);
        }
        class += 1;
    }
    Some(classes)
}

fn commonest(row: &[StateId]) -> StateId {
    let mut targets: Vec<u32> = row.iter().map(|to| to.0).filter(|&to| to != 0).collect();
    targets.sort_unstable();
    let longest = targets
        .chunk_by(|a, b| a == b)
        .max_by_key(|same| same.len());
    longest.map_or(StateId::DEAD, |same| StateId(same[0]))
}
