//! The table of lane states, which `scanner_rt`'s lanes explain.

use super::verdicts::Machine;
use crate::action::{Kind, Program, Switch};
use crate::automata::StateId;

/// The most cells that the table may have. States past that hand their tokens to direct code.
const MOST_CELLS: usize = 400_000;

/// The action of a token that lanes cannot decide.
const NONE: u16 = u16::MAX;

pub(crate) struct Lanes {
    pub classes: [u8; 256],
    /// Each class's move for every state.
    pub moves: Vec<u16>,
    pub actions: Vec<u16>,
    /// Each state's condition, and the one expected after its action.
    pub conditions: Option<[Vec<u16>; 2]>,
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
    follows_newline: bool,
}

struct Builder<'a> {
    machine: &'a Machine,
    program: &'a Program,
    /// A byte of each class.
    bytes: Vec<u8>,
    is_anchored: bool,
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
    let (classes, bytes) = classes(dfa.classes, is_anchored);
    let (conditions, most) = (dfa.starts.len() / 2, (MOST_CELLS / bytes.len()).min(30_000));
    let is_hopeless = dfa.state_count() > 2 * most && !insist;
    if is_hopeless || program.actions.len() >= NONE.into() || 4 * conditions > most {
        return None;
    }
    let mut builder = Builder {
        machine,
        program,
        bytes,
        is_anchored,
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
                follows_newline: is_anchored && entry % 2 == 1,
            };
            builder.number(LaneState {
                is_first: true,
                ..start
            });
            builder.number(start)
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
        rows.extend(builder.row(
            LaneState {
                is_first: false,
                ..from
            },
            &restarts[entry],
        ));
        after.push(condition as u16);
    }
    Some(builder.arrange(classes, &rows, &after, &starts, insist))
}

/// The byte classes, with one for newline alone if `^` needs that, and a byte of each.
fn classes(mut classes: [u8; 256], is_anchored: bool) -> ([u8; 256], Vec<u8>) {
    let newline = usize::from(b'\n');
    if is_anchored
        && classes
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
                let follows_newline = self.is_anchored && byte == b'\n';
                *cell = self.number(LaneState {
                    state,
                    follows_newline,
                    ..from
                });
            }
        }
        row
    }

    /// The condition that a token ending in `from` most likely leaves.
    fn predict(&mut self, from: LaneState) -> usize {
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

    /// Numbers the states so that each kind is a range, and turns rows into columns.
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
        let mut new = vec![0; order.len()];
        (0..)
            .zip(&order)
            .for_each(|(number, &old)| new[old] = number);
        let first_of = |least| order.partition_point(|&old| rank(old) < least) as u16;

        let mut moves = Vec::with_capacity(rows.len());
        for class in 0..self.bytes.len() {
            for &old in &order {
                moves.push(new[rows[old * self.bytes.len() + class] as usize]);
            }
        }
        let column = |cell: &dyn Fn(usize) -> u16| order.iter().map(|&old| cell(old)).collect();
        let own = |old: usize| self.states[old].condition as u16;
        Lanes {
            classes,
            moves,
            actions: column(&|old| action(old).map_or(NONE, |action| action as u16)),
            conditions: (self.outer.len() > 1).then(|| [column(&own), column(&|old| after[old])]),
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
