//! The automaton of some conditions, as direct code sees it: loops become runs, a row of single
//! bytes becomes one comparison, and keywords become a look-up.

use std::collections::HashMap;

use scanner_rt::internal::{Entry, Verdict};

use super::bytes::ByteSet;
use super::machine::Machine;
use super::words::Words;
use crate::action::{Kind, Program};
use scanner_core::automata::StateId;

/// Code for states further than this from the start would nest too deeply to read.
const DEEPEST: usize = 24;

/// What a step reads.
#[derive(Clone)]
pub(crate) enum Read {
    Byte(ByteSet),
    /// A character past ASCII that has one of these symbols.
    Wide(ByteSet),
    Literal(Vec<u8>),
    /// Everything up to and including these two bytes.
    Through([u8; 2]),
    /// Nothing, and only if the match started at one of these.
    From(Vec<Entry>),
    Nothing,
}

#[derive(Clone, Copy)]
pub(super) enum Target {
    Node(usize),
    /// A state with no moves.
    Finish(Verdict),
    /// The table must match this token.
    Table,
}

/// The look-up of the word that a node's run has ended, which began one byte before the run.
#[derive(Clone, Copy)]
pub(crate) struct Lookup {
    pub table: usize,
    /// The action of a word that is not in the table.
    pub otherwise: usize,
    /// The bytes that may follow a special word in another way than they follow others.
    pub exits: ByteSet,
}

#[derive(Default)]
pub(super) struct Node {
    /// The bytes that it passes first.
    pub run: ByteSet,
    pub lookup: Option<Lookup>,
    /// The match that ends here, unless a look-up says otherwise.
    pub verdict: Option<Verdict>,
    pub edges: Vec<(Read, Target)>,
}

pub(super) struct Graph {
    /// The first is the start, and no edge leads back to it.
    pub nodes: Vec<Node>,
    /// How many steps from the start the room ran out, if it did.
    pub cut_at: Option<usize>,
}

/// Where a step leads.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    State(StateId),
    /// Into a word of this group.
    Word(usize),
    /// Into a run of one-character matches that come to the same as one, with this action.
    Run(ByteSet, usize),
    Fork(Vec<(Vec<Entry>, Place)>),
}

pub(super) struct Builder<'a, 'm> {
    pub machine: &'m Machine,
    pub program: &'a Program,
    pub words: &'a mut Words<'m>,
}

/// Adds to `fork`, whose places are in order, that `entry` leads to `place`.
fn add(fork: &mut Vec<(Vec<Entry>, Place)>, place: &Place, entry: Entry) {
    match fork.binary_search_by(|arm| arm.1.cmp(place)) {
        Ok(at) => fork[at].0.push(entry),
        Err(at) => fork.insert(at, (vec![entry], place.clone())),
    }
}

impl Builder<'_, '_> {
    /// The graph for `conditions`, with at most `most` nodes.
    pub fn build(&mut self, conditions: &[usize], most: usize) -> Graph {
        let machine = self.machine;
        let mut graph = Graph {
            nodes: Vec::new(),
            cut_at: None,
        };
        let mut queue = Vec::new();
        let mut numbers = HashMap::new();
        let mut next = Some(((Node::default(), self.first_steps(conditions)), 0));
        while let Some(((mut node, steps), depth)) = next {
            for (read, place) in steps {
                let target = match place {
                    Place::State(to) if machine.live(to).is_empty() && !machine.minds_end(to) => {
                        Target::Finish(machine.verdict(to))
                    }
                    _ if numbers.contains_key(&place) => Target::Node(numbers[&place]),
                    _ if depth == DEEPEST || queue.len() + 1 >= most => {
                        graph.cut_at.get_or_insert(depth);
                        Target::Table
                    }
                    _ => {
                        queue.push((place.clone(), depth + 1));
                        numbers.insert(place, queue.len());
                        Target::Node(queue.len())
                    }
                };
                node.edges.push((read, target));
            }
            graph.nodes.push(node);
            let waiting = queue.get(graph.nodes.len() - 1);
            next = waiting.map(|(place, depth)| (self.node(place), *depth));
        }
        graph
    }

    fn first_steps(&mut self, conditions: &[usize]) -> Vec<(Read, Place)> {
        // The bytes, split until each part leads every entry to one place.
        let mut parts = vec![(ByteSet::ALL, Vec::new())];
        for &condition in conditions {
            for entry in Entry::both(condition) {
                let moves = self.moves(self.machine.start(entry), self.runs(entry));
                let mut finer = Vec::new();
                for (part, fork) in &parts {
                    for (bytes, place) in moves.iter().filter(|own| !(own.0 & *part).is_empty()) {
                        let mut fork = fork.clone();
                        add(&mut fork, place, entry);
                        finer.push((*part & *bytes, fork));
                    }
                }
                parts = finer;
            }
        }
        let moves = parts.into_iter().map(|(bytes, mut fork)| match fork.len() {
            1 => (bytes, fork.remove(0).1),
            _ => (bytes, Place::Fork(fork)),
        });
        self.steps(moves.collect())
    }

    /// The runs of one-character matches that do nothing, and of those that only call `yymore`.
    ///
    /// Where a `^` rule wants some of their bytes, a run has either no such byte or no line end.
    fn runs(&self, entry: Entry) -> Vec<(ByteSet, Place)> {
        let machine = self.machine;
        let [within, _] = Entry::both(entry.condition);
        let sensitive = machine.line_sensitive(entry.condition);
        let line_ends = machine.line_ends;
        let both = [entry, within].map(|entry| machine.lone_matches(entry).collect::<Vec<_>>());
        let mut runs = Vec::new();
        for kind in [Kind::Skip, Kind::More] {
            let lone = |all: &[(ByteSet, usize)]| {
                let all = all.iter().copied();
                let own = all.filter(|&(_, action)| self.program.actions[action].kind == kind);
                own.reduce(|all, (bytes, _)| (all.0 | bytes, all.1))
            };
            let (Some((firsts, _)), Some((bytes, action))) = (lone(&both[0]), lone(&both[1]))
            else {
                continue;
            };
            let parts: &[_] = match (bytes & sensitive).is_empty() {
                true => &[(bytes, bytes)],
                false => &[
                    (bytes & line_ends, bytes & !sensitive),
                    (bytes & !line_ends, bytes & !line_ends),
                ],
            };
            for &(own, run) in parts {
                runs.push((firsts & own, Place::Run(machine.surely(run), action)));
            }
        }
        runs
    }

    /// The moves of `state`, where `taken` does not say otherwise.
    fn moves(&mut self, state: StateId, mut taken: Vec<(ByteSet, Place)>) -> Vec<(ByteSet, Place)> {
        let groups = self.words.from(state).into_iter();
        taken.extend(groups.map(|group| (self.words.groups[group].firsts, Place::Word(group))));
        let free = !taken.iter().fold(ByteSet::EMPTY, |all, own| all | own.0);
        let plain = self.machine.moves(state).into_iter();
        taken.extend(plain.map(|(bytes, to)| (bytes & free, Place::State(to))));
        taken
    }

    fn steps(&self, moves: Vec<(ByteSet, Place)>) -> Vec<(Read, Place)> {
        let wide = ByteSet::of(|byte| !self.machine.is_narrow(byte));
        let mut steps = Vec::new();
        for (bytes, place) in moves {
            if !(bytes & wide).is_empty() {
                steps.push((Read::Wide(bytes & wide), place.clone()));
            }
            if !(bytes & !wide).is_empty() {
                steps.push((Read::Byte(bytes & !wide), place));
            }
        }
        steps
    }

    fn node(&mut self, place: &Place) -> (Node, Vec<(Read, Place)>) {
        let machine = self.machine;
        let mut node = Node::default();
        let state = match *place {
            Place::Fork(ref arms) => {
                let arms = arms.iter().cloned();
                return (
                    node,
                    arms.map(|(from, to)| (Read::From(from), to)).collect(),
                );
            }
            Place::Run(bytes, action) => {
                node.run = bytes;
                node.verdict = Some(Verdict::Action(action));
                return (node, Vec::new());
            }
            Place::Word(group) => {
                let group = &self.words.groups[group];
                node.lookup = machine.action(group.host).map(|otherwise| Lookup {
                    table: group.table,
                    otherwise,
                    exits: group.exits_after(ByteSet::ALL),
                });
                group.host
            }
            Place::State(state) => state,
        };
        node.verdict = machine.accepts(state).then(|| machine.verdict(state));
        let moves = machine.moves(state);
        let lone_step = (self.closer(state, &moves))
            .or_else(|| self.literal(&moves))
            .or_else(|| self.loop_like(state, &moves));
        if let Some((read, to)) = lone_step {
            return (node, vec![(read, Place::State(to))]);
        }
        node.run = machine.run(state);
        let mut moves = self.moves(state, Vec::new());
        moves.iter_mut().for_each(|own| own.0 = own.0 & !node.run);
        (node, self.steps(moves))
    }

    /// The loop that has the same moves as `state`, and differs only in not accepting.
    ///
    /// After a string's first quote, some rule would take that quote alone. Going straight into
    /// the loop spares a test of the next byte.
    fn loop_like(&self, state: StateId, moves: &[(ByteSet, StateId)]) -> Option<(Read, StateId)> {
        let machine = self.machine;
        let is_like = |&to: &StateId| {
            !machine.accepts(to) && to != state && machine.differences(state, to).is_empty()
        };
        let to = moves.iter().map(|own| own.1).find(is_like)?;
        let loops = |state| !machine.run(state).is_empty();
        (loops(to) && !loops(state)).then_some((Read::Nothing, to))
    }

    /// The search for a closer such as `*/`, if that is all that `body` waits for.
    fn closer(&self, body: StateId, moves: &[(ByteSet, StateId)]) -> Option<(Read, StateId)> {
        let machine = self.machine;
        let first = self.only(!machine.run(body))?;
        let near = moves.iter().find(|own| own.0.has(first))?.1;
        let second = self.only(machine.differences(body, near))?;
        let closed = machine.dfa.step(near, second);
        let accepts = machine.accepts(body) || machine.accepts(near);
        let is_closer = !accepts && first != second && closed != StateId::DEAD;
        is_closer.then_some((Read::Through([first, second]), closed))
    }

    /// Several bytes in a row, if nothing else can follow and no match ends among them.
    fn literal(&self, moves: &[(ByteSet, StateId)]) -> Option<(Read, StateId)> {
        let step = |moves: &[(ByteSet, StateId)]| match *moves {
            [(bytes, to)] => Some((self.only(bytes)?, to)),
            _ => None,
        };
        let (byte, mut state) = step(moves)?;
        let mut bytes = vec![byte];
        while bytes.len() < 16
            && !self.machine.accepts(state)
            && let Some((byte, next)) = step(&self.machine.moves(state))
        {
            bytes.push(byte);
            state = next;
        }
        (bytes.len() > 1).then_some((Read::Literal(bytes), state))
    }

    /// The byte of input that is all of `symbols`.
    fn only(&self, symbols: ByteSet) -> Option<u8> {
        let byte = symbols.iter().next()?;
        (symbols.len() == 1 && self.machine.is_narrow(byte)).then_some(byte)
    }
}
