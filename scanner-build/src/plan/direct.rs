//! Direct code: the automaton as nested blocks and loops, since Rust has no `goto`.
//!
//! A state with one way in is written where it is entered. One with several follows a labelled
//! block inside the last state that all of those ways pass. An edge that closes a cycle continues
//! a loop; the rare one that would enter a loop from the side leaves its token to the table.

use std::collections::{BTreeSet, HashMap};

use super::dominators::Dominators;
use super::graph::{self, Node, Target};
pub(crate) use super::graph::{Ranges, Read, Run};
use super::keywords::{Extraction, WordTable};
use super::verdicts::Machine;
use crate::action::Program;
use crate::spec::{Backend, Options};

/// How many states one function, and all of them together, may have. rustc is slow on more.
const MOST_STATES: (usize, usize) = (160, 600);

/// What most tokens start with, in most languages: a blank, a letter, a quote, a digit. Branches
/// are predicted better than one jump through a table, as the JSON benchmark shows.
const LIKELY: &[u8] = b" z\"1";

#[derive(Default)]
pub(crate) struct Direct {
    pub functions: Vec<Function>,
    pub keywords: Vec<WordTable>,
}

/// The code for some start states that are alike.
pub(crate) struct Function {
    pub entries: Vec<usize>,
    /// The first is the start.
    pub states: Vec<State>,
    /// The action that does nothing, if the function goes on to the next match in its place.
    pub skip: Option<usize>,
}

pub(crate) struct State {
    pub run: Option<Run>,
    pub edges: Vec<(Read, Jump)>,
    /// How many of the first edges are so likely that each deserves a test of its own.
    pub likely: usize,
    /// What happens if no edge applies.
    pub otherwise: Jump,
    pub is_loop: bool,
    /// The states that follow labelled blocks in this one, innermost first.
    pub joins: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Jump {
    Inline(usize),
    Break(usize),
    Continue(usize),
    /// A match that ends `back` bytes ago. With a table, it may turn out to be a keyword.
    Accept {
        action: usize,
        back: usize,
        keywords: Option<usize>,
    },
    Skip,
    Table,
    Undecided,
}

pub(super) fn plan(
    full: &Machine,
    extraction: Option<Extraction>,
    program: &Program,
    options: &Options,
) -> Direct {
    let machine = extraction
        .as_ref()
        .map_or(full, |extraction| &extraction.machine);
    let mut functions: Vec<Function> = Vec::new();
    let (mut known, mut room) = (HashMap::new(), MOST_STATES.1);
    for (entry, &start) in machine.dfa.starts.iter().enumerate() {
        let lookup = extraction
            .as_ref()
            .and_then(|extraction| extraction.lookups[entry].as_ref());
        // After a skipped match, `^` may call for another start state.
        let stays = full.dfa.starts[entry] == full.dfa.starts[entry ^ 1];
        let function = *known.entry((start, lookup, stays)).or_insert_with(|| {
            let most = MOST_STATES.0.min(room);
            let (nodes, is_whole) =
                (most > 0).then(|| graph::build(machine, start, !options.bytes, most))?;
            if !is_whole && options.backend != Backend::Direct {
                return None;
            }
            room -= nodes.len();
            let skip = super::skip_action(program).filter(|_| stays);
            let states = arrange(machine, nodes, &Accepts { skip, lookup });
            functions.push(Function {
                entries: Vec::new(),
                states,
                skip,
            });
            Some(functions.len() - 1)
        });
        if let Some(function) = function {
            functions[function].entries.push(entry);
        }
    }
    Direct {
        functions,
        keywords: extraction.map_or(Vec::new(), |extraction| extraction.tables),
    }
}

/// The action of an edge that is a whole token, if a table of bytes can hold it.
pub(crate) fn lone_action(edge: &(Read, Jump)) -> Option<u8> {
    match *edge {
        (
            Read::Byte(_),
            Jump::Accept {
                action: action @ ..255,
                keywords: None,
                ..
            },
        ) => Some(action as u8),
        _ => None,
    }
}

/// The place in [`LIKELY`] of the first byte there that takes this edge.
fn likelihood(edge: &(Read, Jump)) -> usize {
    let ranges = edge.0.first_bytes();
    let takes = |byte| {
        ranges
            .iter()
            .any(|(low, high)| (low..=high).contains(&byte))
    };
    LIKELY
        .iter()
        .position(takes)
        .filter(|_| lone_action(edge).is_none())
        .unwrap_or(LIKELY.len())
}

struct Accepts<'a> {
    skip: Option<usize>,
    lookup: Option<&'a (usize, BTreeSet<usize>)>,
}

impl Accepts<'_> {
    fn jump(&self, action: usize, back: usize) -> Jump {
        let keywords = self
            .lookup
            .filter(|(_, hosts)| hosts.contains(&action))
            .map(|found| found.0);
        match keywords {
            None if back == 0 && self.skip == Some(action) => Jump::Skip,
            _ => Jump::Accept {
                action,
                back,
                keywords,
            },
        }
    }
}

fn arrange(machine: &Machine, nodes: Vec<Node>, accepts: &Accepts) -> Vec<State> {
    let target = |edge: &(Read, Target)| {
        if let Target::Node(to) = edge.1 {
            Some(to)
        } else {
            None
        }
    };
    let successors: Vec<Vec<_>> = nodes
        .iter()
        .map(|node| node.edges.iter().filter_map(target).collect())
        .collect();
    let tree = Dominators::of(&successors);
    let (mut ways_in, mut is_loop) = (vec![0; nodes.len()], vec![false; nodes.len()]);
    for (from, &to) in (0..)
        .zip(&successors)
        .flat_map(|(from, all)| all.iter().map(move |to| (from, to)))
    {
        ways_in[to] += usize::from(tree.rank[to] > tree.rank[from]);
        is_loop[to] |= tree.dominates(to, from);
    }
    let fallbacks = fallbacks(machine, &nodes, &tree, &is_loop);

    let mut states = Vec::new();
    for (from, node) in nodes.into_iter().enumerate() {
        let jump = |target| match target {
            Target::Finish(action) => accepts.jump(action, 0),
            Target::Node(to) if tree.dominates(to, from) => Jump::Continue(to),
            Target::Node(to) if tree.rank[to] > tree.rank[from] && ways_in[to] > 1 => {
                Jump::Break(to)
            }
            Target::Node(to) if tree.rank[to] > tree.rank[from] => Jump::Inline(to),
            _ => Jump::Table,
        };
        let mut edges: Vec<_> = node
            .edges
            .into_iter()
            .map(|(read, target)| (read, jump(target)))
            .collect();
        edges.sort_by_cached_key(likelihood);
        states.push(State {
            run: node.run,
            likely: edges
                .iter()
                .take_while(|edge| likelihood(edge) < LIKELY.len())
                .count(),
            edges,
            otherwise: fallbacks[from]
                .map_or(Jump::Undecided, |(action, back)| accepts.jump(action, back)),
            is_loop: is_loop[from],
            joins: Vec::new(),
        });
    }
    for &node in tree.order.iter().filter(|&&node| ways_in[node] > 1) {
        states[tree.parent[node]].joins.push(node);
    }
    states
}

/// For each node, the last match on the way to it and how far back it ended, if that is always
/// the same. Where it is not, the exact matcher backs up, and sees to it that this stays linear.
fn fallbacks(
    machine: &Machine,
    nodes: &[Node],
    tree: &Dominators,
    is_loop: &[bool],
) -> Vec<Option<(usize, usize)>> {
    let mut offered = vec![Vec::<Option<(usize, usize)>>::new(); nodes.len()];
    let mut fallbacks = vec![None; nodes.len()];
    for &at in &tree.order {
        let (node, offers) = (&nodes[at], &offered[at]);
        fallbacks[at] = match offers.first() {
            None => None,
            Some(_) if machine.accepts(node.state) => {
                machine.action(node.state).map(|action| (action, 0))
            }
            Some(_) if is_loop[at] || node.run.is_some() => None,
            Some(&first) => first.filter(|_| offers.iter().all(|&offer| offer == first)),
        };
        for (read, target) in &node.edges {
            let len = match read {
                Read::Byte(_) => Some(1),
                Read::Literal(bytes) => Some(bytes.len()),
                Read::Wide | Read::Through(_) => None,
            };
            if let Target::Node(to) = *target {
                offered[to].push(
                    fallbacks[at]
                        .zip(len)
                        .map(|((action, back), len)| (action, back + len)),
                );
            }
        }
    }
    fallbacks
}
