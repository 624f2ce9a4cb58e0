//! The automaton laid out as `scanner_rt`'s table: full rows, and in a large one, patches.

use scanner_rt::internal::{self as rt, Patch};

use super::machine::Machine;
use scanner_core::automata::StateId;
use scanner_core::automata::dfa::Dfa;

/// Up to this many cells, every state has a full row.
const DENSE_CELLS: usize = 64 << 10;

/// A state that would need more patches than this keeps its row.
const MOST_PATCHES: usize = 4;

/// The parts of [`rt::Table`].
pub(crate) struct Table {
    pub classes: [u8; 256],
    /// How many states have full rows.
    pub dense: usize,
    pub moves: Vec<u32>,
    pub patches: Vec<u32>,
    pub verdicts: Vec<u32>,
    /// Empty if there are none.
    pub end_verdicts: Vec<u32>,
    pub starts: Vec<u32>,
}

impl Table {
    /// How many bytes each of these `cells` takes.
    pub fn width(cells: &[u32]) -> usize {
        if cells.iter().any(|&cell| cell > u16::MAX.into()) {
            4
        } else {
            2
        }
    }

    pub(super) fn size(&self) -> usize {
        let parts = [
            &self.moves,
            &self.patches,
            &self.verdicts,
            &self.end_verdicts,
        ];
        parts
            .iter()
            .map(|cells| cells.len() * Self::width(cells))
            .sum()
    }

    /// The table of `machine`, in a scanner with so many `actions`.
    pub(super) fn of(machine: &Machine, actions: usize) -> Self {
        let dfa = &machine.dfa;
        let models = models(dfa);
        let (dense, patched): (Vec<_>, Vec<_>) =
            (0..dfa.state_count()).partition(|&state| models[state].is_none());
        let mut numbers = vec![0; dfa.state_count()];
        let mut verdicts = Vec::new();
        let mut end_verdicts = Vec::new();
        for (number, &state) in (0..).zip(dense.iter().chain(&patched)) {
            numbers[state] = number;
            verdicts.push(machine.verdicts[state].number(actions) as u32);
            end_verdicts.push(machine.end_verdicts[state].number(actions) as u32);
        }
        if end_verdicts.iter().all(|&verdict| verdict == 0) {
            end_verdicts.clear();
        }

        let mut moves = vec![0; dense.len() * dfa.class_count];
        for (number, &state) in dense.iter().enumerate() {
            for (class, to) in dfa.row(StateId(state as u32)).iter().enumerate() {
                moves[rt::Table::cell(number, class, dense.len())] = numbers[to.0 as usize];
            }
        }
        // A state's further patches are states of their own, after all the real ones.
        let (mut patches, mut further) = (Vec::new(), Vec::new());
        for &state in &patched {
            let Some((model, classes)) = &models[state] else {
                continue;
            };
            let row = dfa.row(StateId(state as u32));
            let patch = |class: usize, rest| {
                let to = numbers[row[class].index()] as usize;
                Patch { class, to, rest }
            };
            let mut rest = numbers[model.index()] as usize;
            for &class in classes.iter().skip(1) {
                further.push(patch(class, rest));
                rest = numbers.len() + further.len() - 1;
            }
            patches.push(patch(classes.first().copied().unwrap_or(0), rest));
        }
        let patches = patches.into_iter().chain(further).flat_map(Patch::cells);
        let starts = dfa
            .starts
            .iter()
            .map(|start| numbers[start.index()])
            .collect();
        Self {
            classes: dfa.classes,
            dense: dense.len(),
            moves,
            patches: patches.map(|cell| cell as u32).collect(),
            verdicts,
            end_verdicts,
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
