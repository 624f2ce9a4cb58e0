//! Random actions. Whatever they do, a scan of finite input ends.

use super::{Dialect, below, noise, one_in, pick, symbol};
use crate::spec::{Condition, Guard, Keep, Step};
use fastrand::Rng;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Facility {
    Begin,
    Stack,
    Less,
    More,
    Input,
    Peek,
    Unput,
    Reject,
    SetBol,
    Emit,
    Position,
    Include,
}

/// The facilities of one spec. Each spec has only some, since the code for the rest is left out.
pub struct Actions {
    dialect: Dialect,
    conditions: usize,
    facilities: Vec<Facility>,
}

impl Actions {
    pub fn new(rng: &mut Rng, dialect: Dialect, conditions: usize) -> Self {
        use Facility::*;
        let mut facilities = vec![Begin];
        let common = [
            Stack, Less, More, Input, Reject, SetBol, Emit, Position, Include,
        ];
        let share = 2 + below(rng, 3);
        facilities.extend(common.into_iter().filter(|_| one_in(rng, share)));
        facilities.extend(
            [Peek, Unput]
                .into_iter()
                .filter(|_| one_in(rng, 3 * share - 2)),
        );
        let unplaced = facilities.contains(&Unput);
        facilities.retain(|facility| match facility {
            Emit | Include => dialect != Dialect::Flex,
            Position => dialect != Dialect::Flex && !unplaced,
            _ => true,
        });
        Actions {
            dialect,
            conditions,
            facilities,
        }
    }

    /// An action of a kind that the scanner runs in a loop of its own, or only once for a run.
    pub fn looping(&self, rng: &mut Rng, number: usize) -> Vec<Step> {
        match below(rng, 3) {
            0 if self.facilities.contains(&Facility::More) => vec![Step::More],
            1 => vec![Step::Note(number)],
            _ => Vec::new(),
        }
    }

    /// An action that goes by `number` in its tokens and notes.
    pub fn action(&self, rng: &mut Rng, number: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        if !one_in(rng, 3) {
            let facility = pick(rng, &self.facilities);
            steps = self.steps(rng, facility, number);
            // These mean the same whatever follows them, but `input()` in flex does not.
            let first = pick(rng, &self.facilities);
            let reads = first == Facility::Input && self.dialect != Dialect::Flex;
            if reads || matches!(first, Facility::Begin | Facility::Stack | Facility::Emit) {
                steps.splice(
                    ..0,
                    self.steps(rng, first, number)
                        .into_iter()
                        .filter(|_| rng.bool()),
                );
            }
        }
        if matches!(steps.last(), Some(Step::Reject)) {
            return steps;
        }
        if self.facilities.contains(&Facility::Position) && one_in(rng, 3) {
            steps.push(Step::NotePosition);
        }
        match below(rng, 12) {
            0 | 1 => {}
            2 => steps.push(Step::Note(number)),
            3 => steps.push(Step::If(Guard::EvenLength, vec![Step::Return(number)])),
            4 => steps.push(Step::If(Guard::EvenLength, vec![Step::Fail])),
            _ => steps.push(Step::Return(number)),
        }
        steps
    }

    /// An `<<EOF>>` action. It moves only to an earlier condition or down the stack.
    pub fn ending(&self, rng: &mut Rng, condition: Option<Condition>) -> Vec<Step> {
        let number = 900 + condition.unwrap_or(99);
        let ours = self.dialect != Dialect::Flex;
        let mut steps = match (condition, below(rng, 5)) {
            (Some(from @ 1..), 0 | 1) => vec![Step::Begin(below(rng, from))],
            (_, 2) if ours => vec![Step::Pop],
            (_, 3) if ours => vec![Step::Emit(number + 100)],
            _ => vec![],
        };
        match below(rng, 4) {
            0 => steps.push(Step::Fail),
            1 if ours => steps.push(Step::Note(number)),
            _ => steps.push(Step::Return(number)),
        }
        steps
    }

    fn steps(&self, rng: &mut Rng, facility: Facility, number: usize) -> Vec<Step> {
        let condition = below(rng, self.conditions);
        let sometimes = |steps| vec![Step::If(Guard::ThirdTime, steps)];
        let if_even = |step| Step::If(Guard::EvenLength, vec![step]);
        let ours = self.dialect != Dialect::Flex;
        let has = |facility| self.facilities.contains(&facility);
        match (facility, below(rng, 4)) {
            (Facility::Begin, 0) => vec![if_even(Step::Begin(condition))],
            (Facility::Begin, _) => vec![Step::Begin(condition)],
            (Facility::Stack, 0 | 1) => vec![Step::Push(condition)],
            (Facility::Stack, _) => vec![Step::Pop],
            (Facility::Less, 0) => {
                let mut steps = self.less(rng, Keep::Nothing);
                steps.push(Step::Begin(condition));
                sometimes(steps)
            }
            (Facility::Less, 1) => {
                let mut steps = self.less(rng, Keep::AllButLast);
                steps.extend(has(Facility::More).then_some(Step::More));
                sometimes(steps)
            }
            (Facility::Less, 2) if ours && has(Facility::Input) => {
                vec![Step::Input, Step::Less(Keep::First)]
            }
            (Facility::Less, _) => self.less(rng, Keep::First),
            (Facility::More, 0) => vec![Step::More, Step::Begin(condition)],
            (Facility::More, _) => vec![Step::More],
            (Facility::Input, 0) => vec![Step::Input, Step::Input],
            (Facility::Input, _) => vec![Step::Input],
            (Facility::Peek, _) => vec![Step::Peek],
            (Facility::Unput, extra) => {
                let unput = |_| Step::Unput(symbol(rng, self.dialect.mode()));
                sometimes((0..1 + extra / 2).map(unput).collect())
            }
            (Facility::Reject, 0) => vec![if_even(Step::Reject)],
            (Facility::Reject, 1) if ours && has(Facility::Input) => {
                vec![Step::Input, Step::Reject]
            }
            (Facility::Reject, 2) => vec![Step::Begin(condition), Step::Reject],
            (Facility::Reject, _) => vec![Step::Note(number), Step::Reject],
            (Facility::SetBol, _) => vec![Step::SetBol(rng.bool())],
            (Facility::Emit, extra) => vec![Step::Emit(number + 100); 1 + extra / 2],
            (Facility::Include, _) => {
                sometimes(vec![Step::Include(noise(rng, self.dialect.mode(), 5))])
            }
            (Facility::Position, _) => vec![Step::NotePosition],
        }
    }

    /// flex's `yyless` forgets the start of the line, so there the action says where it is.
    fn less(&self, rng: &mut Rng, keep: Keep) -> Vec<Step> {
        let mut steps = vec![Step::Less(keep)];
        if self.dialect == Dialect::Flex {
            steps.push(Step::SetBol(rng.bool()));
        }
        steps
    }
}
