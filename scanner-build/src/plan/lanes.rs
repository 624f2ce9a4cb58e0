//! The table of lane states, which `scanner_rt`'s lanes explain.

use super::quotes::Quotes;
use super::verdicts::Machine;
use crate::action::{Kind, Program, Switch};
use crate::automata::StateId;

/// The most cells that the table may have. States past that hand their tokens to direct code.
const MOST_CELLS: usize = 400_000;

/// The most pairs of a condition and a state that there is memory to number.
const MOST_PAIRS: usize = 10_000_000;

/// The action of a token that lanes cannot decide.
const NONE: u16 = u16::MAX;

pub(crate) struct Lanes {
    pub classes: [u8; 256],
    pub class_count: usize,
    pub states: usize,
    /// A row for each state: its moves, its action, and with conditions, its own and the next.
    pub cells: Vec<u16>,
    /// A state's number is the index of its row, divided by this.
    pub scale: usize,
    pub has_conditions: bool,
    pub starts: Vec<u32>,
    /// The marked states, and the first state whose tokens have something to do.
    pub firsts: std::ops::Range<u16>,
    pub kept: u16,
    pub insist: bool,
}

#[derive(Clone, Copy)]
struct LaneState {
    /// Dead where the token cannot be decided; such a state restarts on any byte.
    state: StateId,
    condition: usize,
    is_first: bool,
    /// Whether it is where a lane starts. No move leads there.
    is_start: bool,
    follows_newline: bool,
}

struct Builder<'a> {
    machine: &'a Machine,
    program: &'a Program,
    /// A byte of each class.
    bytes: Vec<u8>,
    is_anchored: bool,
    quotes: Quotes,
    /// For each condition, the one that a pop most likely leads to.
    outer: Vec<usize>,
    states: Vec<LaneState>,
    /// For each condition, the numbers of its states, where known.
    numbers: Vec<Vec<u16>>,
    most: usize,
}

pub(super) fn plan(machine: &Machine, program: &Program, insist: bool) -> Option<Lanes> {
    let dfa = &machine.dfa;
    let is_anchored = dfa.starts.chunks(2).any(|pair| pair[0] != pair[1]);
    let (classes, bytes) = classes(dfa.classes);
    let (conditions, most) = (dfa.starts.len() / 2, (MOST_CELLS / bytes.len()).min(30_000));
    let quotes = Quotes::of(machine, program);
    let is_hopeless = !insist && (dfa.state_count() > 2 * most || is_data_format(machine, &quotes));
    let is_huge = conditions * dfa.state_count() > MOST_PAIRS || 6 * conditions > most;
    if is_hopeless || is_huge || program.actions.len() >= NONE.into() {
        return None;
    }
    let mut builder = Builder {
        machine,
        program,
        bytes,
        is_anchored,
        quotes,
        outer: vec![0; conditions],
        states: Vec::new(),
        numbers: vec![vec![NONE; 4 * dfa.state_count()]; conditions],
        most,
    };
    let starts: Vec<_> = (0..2 * conditions)
        .map(|entry| {
            let start = LaneState {
                state: StateId::DEAD,
                condition: entry / 2,
                is_first: false,
                is_start: false,
                follows_newline: is_anchored && entry % 2 == 1,
            };
            // These are where states go once the table is full.
            builder.number(LaneState {
                is_first: true,
                ..start
            });
            builder.number(start);
            builder.states.push(LaneState {
                is_start: true,
                ..start
            });
            builder.states.len() as u16 - 1
        })
        .collect();
    let (mut rows, mut after) = (Vec::new(), Vec::new());
    let mut restarts = vec![Vec::new(); 2 * conditions];
    while let Some(&from) = builder.states.get(after.len()) {
        let condition = builder.predict(from);
        let entry = 2 * condition + usize::from(from.follows_newline);
        if restarts[entry].is_empty() {
            let start = LaneState {
                state: dfa.starts[entry],
                condition,
                is_first: true,
                ..from
            };
            restarts[entry] = builder.row(start, &[]);
        }
        let next = LaneState {
            is_first: false,
            ..from
        };
        rows.extend(builder.row(next, &restarts[entry]));
        after.push(condition as u16);
    }
    Some(builder.arrange(classes, &rows, &after, &starts, insist))
}

/// Whether the language has strings but no names, as JSON does. Such input is regular, which suits
/// direct code, and may have no line ends to bring lanes back out of strings.
fn is_data_format(machine: &Machine, quotes: &Quotes) -> bool {
    let dfa = &machine.dfa;
    let has_names = |letter| dfa.run(dfa.starts[0], &[letter; 3]) != StateId::DEAD;
    let has_strings = !quotes.bodies.is_empty() || quotes.outer.iter().any(Option::is_some);
    has_strings && !has_names(b'z') && !has_names(b'Z')
}

/// The byte classes, with one for newline alone, and a byte of each.
fn classes(mut classes: [u8; 256]) -> ([u8; 256], Vec<u8>) {
    let newline = usize::from(b'\n');
    if classes
        .iter()
        .filter(|&&class| class == classes[newline])
        .count()
        > 1
    {
        classes[newline] = classes.iter().max().map_or(0, |last| last + 1);
    }
    let byte_of = |class| (0..=255).find(|&byte| classes[usize::from(byte)] == class);
    (classes, (0..=255).map_while(byte_of).collect())
}

impl Builder<'_> {
    fn number(&mut self, lane: LaneState) -> u16 {
        let key =
            4 * lane.state.0 as usize + 2 * lane.is_first as usize + lane.follows_newline as usize;
        let number = &mut self.numbers[lane.condition][key];
        if *number == NONE {
            if self.states.len() >= self.most {
                return self.number(LaneState {
                    state: StateId::DEAD,
                    ..lane
                });
            }
            *number = self.states.len() as u16;
            self.states.push(lane);
        }
        *number
    }

    /// The moves from `from` to states like it, with those of `restart` where there is none.
    fn row(&mut self, from: LaneState, restart: &[u16]) -> Vec<u16> {
        let mut row = restart.to_vec();
        row.resize(self.bytes.len(), NONE);
        for (class, cell) in row.iter_mut().enumerate() {
            let byte = self.bytes[class];
            let state = self.machine.dfa.step(from.state, byte);
            if state.0 != 0 || *cell == NONE {
                let is_quoted = || {
                    self.quotes.bodies.contains(&state)
                        || self.quotes.outer[from.condition].is_some()
                };
                let state = if byte == b'\n' && is_quoted() {
                    StateId::DEAD
                } else {
                    state
                };
                let follows_newline = self.is_anchored && byte == b'\n';
                *cell = self.number(LaneState {
                    state,
                    follows_newline,
                    is_start: false,
                    ..from
                });
            }
        }
        row
    }

    /// The condition that a token ending in `from` most likely leaves.
    fn predict(&mut self, from: LaneState) -> usize {
        if let (StateId::DEAD, Some(outer), false) =
            (from.state, self.quotes.outer[from.condition], from.is_start)
        {
            return outer;
        }
        let action = self.machine.action(from.state);
        match action.and_then(|action| self.program.actions[action].switch) {
            Some(Switch::Begin(Some(target))) => target.0,
            Some(Switch::Push(Some(target))) => {
                // States come in the order reached, so the first push is from the outermost place.
                if self.outer[target.0] == 0 && target.0 != from.condition {
                    self.outer[target.0] = from.condition + 1;
                }
                target.0
            }
            Some(Switch::Pop | Switch::Begin(None)) => self.outer[from.condition].saturating_sub(1),
            Some(Switch::Push(None)) | None => from.condition,
        }
    }

    /// Numbers the states so that each kind is a range, and lays out their rows.
    fn arrange(
        &self,
        classes: [u8; 256],
        rows: &[u16],
        after: &[u16],
        starts: &[u16],
        insist: bool,
    ) -> Lanes {
        let action = |old: usize| self.machine.action(self.states[old].state);
        let rank = |old: usize| {
            let kind = action(old).map(|action| self.program.actions[action].kind);
            match (
                matches!(kind, Some(Kind::Skip | Kind::Begin(_))),
                self.states[old].is_first,
            ) {
                (true, false) => 0,
                (true, true) => 1,
                (false, true) => 2,
                (false, false) => 3,
            }
        };
        let mut order: Vec<usize> = (0..self.states.len()).collect();
        order.sort_by_cached_key(|&old| rank(old));
        let (class_count, has_conditions) = (self.bytes.len(), self.outer.len() > 1);
        let used = class_count + if has_conditions { 3 } else { 1 };
        let fits = |scale: &usize| order.len() * used.div_ceil(*scale) <= u16::MAX.into();
        let scale = (0..9).map(|power| 1 << power).find(fits).unwrap_or(512);
        let number = |index: usize| (index * used.div_ceil(scale)) as u16;
        let mut new = vec![0; order.len()];
        for (index, &old) in order.iter().enumerate() {
            new[old] = number(index);
        }
        let first_of = |least| number(order.partition_point(|&old| rank(old) < least));

        let mut cells = Vec::with_capacity(rows.len());
        for &old in &order {
            for &to in &rows[old * class_count..][..class_count] {
                cells.push(new[to as usize]);
            }
            cells.push(action(old).map_or(NONE, |action| action as u16));
            if has_conditions {
                cells.extend([self.states[old].condition as u16, after[old]]);
            }
            cells.resize(cells.len().next_multiple_of(scale), 0);
        }
        Lanes {
            classes,
            class_count,
            states: order.len(),
            cells,
            scale,
            has_conditions,
            starts: starts
                .iter()
                .map(|&old| new[usize::from(old)].into())
                .collect(),
            firsts: first_of(1)..first_of(3),
            kept: first_of(2),
            insist,
        }
    }
}
