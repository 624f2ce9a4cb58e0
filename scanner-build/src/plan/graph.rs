//! The automaton from one start state, as direct code sees it: loops become runs, a row of single
//! bytes becomes one comparison, and a character of several bytes is one step.

use std::collections::HashMap;

use super::verdicts::Machine;
use crate::automata::StateId;

/// Inclusive ranges of bytes, in order.
pub(crate) type Ranges = Vec<(u8, u8)>;

/// Code for states further than this from the start would nest too deeply to read.
const DEEPEST: usize = 24;

/// A vector tests this many ranges in the time that a loop takes for a few bytes.
const MOST_RANGES: usize = 6;

/// Bytes that leave a state as it is.
#[derive(Clone)]
pub(crate) enum Run {
    While(Ranges),
    Until(Ranges),
}

/// What a step reads.
#[derive(Clone)]
pub(crate) enum Read {
    Byte(Ranges),
    /// Any character of several bytes.
    Wide,
    Literal(Vec<u8>),
    /// Everything up to and including these two bytes.
    Through([u8; 2]),
}

impl Read {
    /// The bytes that a step of one character can start with.
    pub fn first_bytes(&self) -> Ranges {
        match self {
            Self::Byte(ranges) => ranges.clone(),
            _ => vec![(0x80, 0xFF)],
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Target {
    Node(usize),
    /// A state with no moves, and its action.
    Finish(usize),
    /// The table must match this token.
    Table,
}

pub(super) struct Node {
    pub state: StateId,
    pub run: Option<Run>,
    pub edges: Vec<(Read, Target)>,
}

/// Builds the nodes; the first is the start, and no edge leads back to it. Also tells whether
/// there was room for all, in `most` nodes.
pub(super) fn build(
    machine: &Machine,
    start: StateId,
    is_text: bool,
    most: usize,
) -> (Vec<Node>, bool) {
    let (mut nodes, mut is_whole) = (Vec::new(), true);
    let (mut queue, mut numbers) = (vec![(start, 0)], HashMap::new());
    let view = View { machine, is_text };
    while let Some(&(state, depth)) = queue.get(nodes.len()) {
        let (run, steps) = view.steps(state, nodes.is_empty());
        let mut target = |to: Option<StateId>| {
            let Some(to) = to else { return Target::Table };
            let to = view.loop_like(to).unwrap_or(to);
            if let Some(&node) = numbers.get(&to) {
                Target::Node(node)
            } else if machine.dfa.row(to).iter().all(|next| next.0 == 0) {
                machine.action(to).map_or(Target::Table, Target::Finish)
            } else if queue.len() == most || depth == DEEPEST {
                is_whole &= queue.len() < most;
                Target::Table
            } else {
                numbers.insert(to, queue.len());
                queue.push((to, depth + 1));
                Target::Node(queue.len() - 1)
            }
        };
        let edges = steps
            .into_iter()
            .map(|(read, to)| (read, target(to)))
            .collect();
        nodes.push(Node { state, run, edges });
    }
    (nodes, is_whole)
}

/// A step and where it leads. It leads nowhere definite if characters of several bytes differ.
type Step = (Read, Option<StateId>);

struct View<'a> {
    machine: &'a Machine,
    is_text: bool,
}

impl View<'_> {
    fn steps(&self, state: StateId, is_start: bool) -> (Option<Run>, Vec<Step>) {
        let mut moves = self.moves(state);
        if !is_start && let Some(step) = self.closer(state, &moves).or_else(|| self.literal(&moves))
        {
            return (None, vec![step]);
        }
        let mut run = None;
        if !is_start && moves.contains(&Some(state)) {
            let inside = ranges(|byte| moves[byte] == Some(state));
            let outside = ranges(|byte| moves[byte] != Some(state));
            if inside.len().min(outside.len()) <= MOST_RANGES {
                run = Some(if cost(&outside) < cost(&inside) {
                    Run::Until(outside)
                } else {
                    Run::While(inside)
                });
                moves = moves.map(|to| {
                    if to == Some(state) {
                        Some(StateId::DEAD)
                    } else {
                        to
                    }
                });
            }
        }
        let narrow = if self.is_text { 0x80 } else { 0x100 };
        let mut steps: Vec<Step> = Vec::new();
        for (byte, &to) in (0..=255)
            .zip(&moves[..narrow])
            .filter(|(_, to)| **to != Some(StateId::DEAD))
        {
            match steps.iter_mut().find(|step| step.1 == to) {
                Some((Read::Byte(ranges), _)) => add(ranges, byte),
                _ => steps.push((Read::Byte(vec![(byte, byte)]), to)),
            }
        }
        if self.is_text && moves[0xFF] != Some(StateId::DEAD) {
            steps.push((Read::Wide, moves[0xFF]));
        }
        (run, steps)
    }

    /// The loop that has the same moves as `state`, and differs only in not accepting.
    ///
    /// After a string's first quote, some rule would take that quote alone. Going straight into the
    /// loop spares a test of the next byte, and leaves an open string to the exact matcher.
    fn loop_like(&self, state: StateId) -> Option<StateId> {
        let (dfa, to) = (&self.machine.dfa, self.machine.dfa.step(state, b'z'));
        (to != StateId::DEAD && !self.machine.accepts(to) && dfa.row(to) == dfa.row(state))
            .then_some(to)
    }

    /// The move on each byte. In text, the upper half has the move on a whole character.
    fn moves(&self, state: StateId) -> [Option<StateId>; 256] {
        let mut moves = std::array::from_fn(|byte| Some(self.machine.dfa.step(state, byte as u8)));
        if self.is_text {
            moves[0x80..].fill(self.wide_move(state));
        }
        moves
    }

    /// The state that every character of several bytes leads to, if there is just one.
    fn wide_move(&self, state: StateId) -> Option<StateId> {
        let dfa = &self.machine.dfa;
        let step = |state, bytes: std::ops::RangeInclusive<u8>| {
            let to = dfa.step(state, *bytes.start());
            (state == StateId::DEAD || bytes.into_iter().all(|byte| dfa.step(state, byte) == to))
                .then_some(to)
        };
        let forms = [
            (0xC2..=0xDF, 0x80..=0xBF, 0),
            (0xE0..=0xE0, 0xA0..=0xBF, 1),
            (0xE1..=0xEC, 0x80..=0xBF, 1),
            (0xED..=0xED, 0x80..=0x9F, 1),
            (0xEE..=0xEF, 0x80..=0xBF, 1),
            (0xF0..=0xF0, 0x90..=0xBF, 2),
            (0xF1..=0xF3, 0x80..=0xBF, 2),
            (0xF4..=0xF4, 0x80..=0x8F, 2),
        ];
        let ends = forms.map(|(first, second, more)| {
            let at = step(step(state, first)?, second)?;
            (0..more).try_fold(at, |at, _| step(at, 0x80..=0xBF))
        });
        ends[0].filter(|_| ends.iter().all(|&end| end == ends[0]))
    }

    /// The search for a closer such as `*/`, if that is all that `body` waits for.
    fn closer(&self, body: StateId, moves: &[Option<StateId>; 256]) -> Option<Step> {
        let (first, near) = only(moves, |_| Some(body))?;
        let stay = |byte| {
            Some(if byte == usize::from(first) {
                near
            } else {
                body
            })
        };
        let (second, closed) = only(&self.moves(near), stay)?;
        let accepts = self.machine.accepts(body) || self.machine.accepts(near);
        let is_closer =
            !accepts && first != second && near != StateId::DEAD && closed != StateId::DEAD;
        is_closer.then_some((Read::Through([first, second]), Some(closed)))
    }

    /// Several bytes in a row, if nothing else can follow and no match ends among them.
    fn literal(&self, moves: &[Option<StateId>; 256]) -> Option<Step> {
        let (byte, mut state) = only(moves, |_| Some(StateId::DEAD))?;
        let mut bytes = vec![byte];
        while bytes.len() < 16
            && !self.machine.accepts(state)
            && let Some((byte, next)) = only(&self.moves(state), |_| Some(StateId::DEAD))
        {
            bytes.push(byte);
            state = next;
        }
        (bytes.len() > 1).then_some((Read::Literal(bytes), Some(state)))
    }
}

/// The one move that is not the `usual` one.
fn only(
    moves: &[Option<StateId>; 256],
    usual: impl Fn(usize) -> Option<StateId>,
) -> Option<(u8, StateId)> {
    let mut unusual = (0..256).filter(|&byte| moves[byte] != usual(byte));
    let byte = unusual.next().filter(|_| unusual.next().is_none())?;
    Some((byte as u8, moves[byte]?))
}

/// The vector instructions that it takes to test for `ranges`.
fn cost(ranges: &Ranges) -> usize {
    let cost = |&(low, high): &(u8, u8)| match () {
        () if low == high => 2,
        () if low == 0 || high == u8::MAX => 3,
        () => 4,
    };
    ranges.iter().map(cost).sum()
}

fn ranges(holds: impl Fn(usize) -> bool) -> Ranges {
    let mut ranges = Vec::new();
    (0..=255)
        .filter(|&byte| holds(byte.into()))
        .for_each(|byte| add(&mut ranges, byte));
    ranges
}

fn add(ranges: &mut Ranges, byte: u8) {
    match ranges.last_mut() {
        Some((_, high)) if *high + 1 == byte => *high = byte,
        _ => ranges.push((byte, byte)),
    }
}
