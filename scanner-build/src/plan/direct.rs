//! Direct code: the automaton as nested blocks and loops, since Rust has no `goto`.
//!
//! A state with one way in is written where it is entered. One with several follows a labelled
//! block inside the last state that all of those ways pass. An edge that closes a cycle continues
//! a loop; the rare one that would enter a loop from the side leaves its token to the table.

use scanner_rt::internal::{Blanks, Verdict};

use super::bytes::ByteSet;
use super::dominators::Dominators;
use super::fallbacks::{self, Fallback, What};
use super::graph::{Builder, Node, Target};
pub(crate) use super::graph::{Lookup, Read};
use super::tactics::{self, Run, Test};
use super::verdicts::Outcome;
use crate::action::{Kind, Program};
use scanner_core::sort;

/// How many states one function may have, those that are inlined, and all together. rustc is slow
/// on more.
const MOST_STATES: [usize; 3] = [1_400, 1_400, 3_000];

/// Code that has room for fewer steps than this would leave most tokens to the table anyway.
const LEAST_DEPTH: usize = 4;

/// The code for a family of conditions.
pub(crate) struct Function {
    pub conditions: Vec<usize>,
    /// The first is the start.
    pub states: Vec<State>,
    pub is_inlined: bool,
    /// How all its conditions skip spaces, if a match is to begin by passing one.
    pub passes_space: Option<Blanks>,
}

pub(crate) struct State {
    pub run: Option<Run>,
    pub lookup: Option<Lookup>,
    /// Whether later states may back up to here, and the action that they must then be told.
    pub saves: Option<Option<usize>>,
    pub edges: Vec<(Read, Jump)>,
    /// How many edges it had before some were joined.
    pub ways: usize,
    pub test: Test,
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
    /// A match that ends `back` bytes ago, or else at the saved place.
    Accept {
        what: Match,
        back: Option<usize>,
    },
    Table,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Match {
    Action(usize),
    /// That which the [`Test`] has for the byte just read.
    ByByte,
    /// That of this outcome, which has trailing context.
    Split(usize),
    /// The saved action.
    Saved,
}

/// A function for each of `families` that there is room for. With `insists`, even a poor one.
pub(super) fn plan(
    mut builder: Builder,
    families: Vec<Vec<usize>>,
    outcomes: &[Outcome],
    insists: bool,
) -> Vec<Function> {
    let [most, inlined, all] = MOST_STATES;
    let mut used = 0;
    let mut functions = Vec::new();
    for conditions in families {
        if used >= all {
            break;
        }
        let graph = builder.build(&conditions, most);
        used += graph.nodes.len();
        if insists || graph.cut_at.is_none_or(|depth| depth >= LEAST_DEPTH) {
            functions.push(Function {
                conditions,
                states: arrange(graph.nodes, builder.program, outcomes),
                is_inlined: used <= inlined,
                passes_space: None,
            });
        }
    }
    functions
}

fn arrange(nodes: Vec<Node>, program: &Program, outcomes: &[Outcome]) -> Vec<State> {
    let node_of = |edge: &(Read, Target)| match edge.1 {
        Target::Node(to) => Some(to),
        _ => None,
    };
    let successors: Vec<Vec<_>> = nodes
        .iter()
        .map(|node| node.edges.iter().filter_map(node_of).collect())
        .collect();
    let tree = Dominators::of(&successors);
    let mut ways_in = vec![0; nodes.len()];
    let mut is_loop = vec![false; nodes.len()];
    for (from, all) in successors.iter().enumerate() {
        for &to in all {
            ways_in[to] += usize::from(tree.rank[to] > tree.rank[from]);
            is_loop[to] |= tree.dominates(to, from);
        }
    }
    let fallbacks = fallbacks::find(&nodes, &tree.order);
    let mut earlier_runs = vec![ByteSet::EMPTY; nodes.len()];
    for &from in &tree.order {
        let last = match nodes[from].run {
            ByteSet::EMPTY => earlier_runs[from],
            run => run,
        };
        for &to in successors[from].iter().filter(|&&to| !is_loop[to]) {
            earlier_runs[to] = earlier_runs[to] | last;
        }
    }

    let mut states = Vec::new();
    for (from, node) in nodes.iter().enumerate() {
        let jump = |target| match target {
            Target::Finish(verdict) => accept(What::Always(verdict), Some(0), outcomes),
            Target::Node(to) if tree.dominates(to, from) => Jump::Continue(to),
            Target::Node(to) if tree.rank[to] <= tree.rank[from] => Jump::Table,
            Target::Node(to) if ways_in[to] > 1 => Jump::Break(to),
            Target::Node(to) => Jump::Inline(to),
            Target::Table => Jump::Table,
        };
        let edges = node.edges.iter().map(|(read, to)| Edge {
            read: read.clone(),
            jump: jump(*to),
            run: node_of(&(Read::Nothing, *to)).map_or(ByteSet::EMPTY, |to| run_after(&nodes, to)),
        });
        let (edges, test) = order(edges.collect(), program);
        let is_needed = successors[from]
            .iter()
            .any(|&to| nodes[to].verdict.is_none());
        let action = |verdict| match verdict {
            Verdict::Action(action) if node.lookup.is_none() => Some(action),
            _ => None,
        };
        let Fallback { what, back } = fallbacks[from];
        states.push(State {
            run: (node.run != ByteSet::EMPTY).then(|| Run::of(node.run, earlier_runs[from])),
            lookup: node.lookup,
            saves: node.verdict.filter(|_| is_needed).map(action),
            ways: node.edges.len(),
            test,
            edges,
            otherwise: accept(what, back, outcomes),
            is_loop: is_loop[from],
            joins: Vec::new(),
        });
    }
    for &node in tree.order.iter().filter(|&&node| ways_in[node] > 1) {
        states[tree.parent[node]].joins.push(node);
    }
    states
}

/// A step, and the run that comes right after it.
struct Edge {
    read: Read,
    jump: Jump,
    run: ByteSet,
}

fn run_after(nodes: &[Node], at: usize) -> ByteSet {
    match nodes[at].edges[..] {
        [(Read::Nothing | Read::From(_), Target::Node(to)), ..] => run_after(nodes, to),
        _ => nodes[at].run,
    }
}

/// Puts the likely edges first, and says how to tell them apart.
///
/// Where a table does that, the one-byte tokens of each group of actions become one edge. They
/// then share a prediction.
fn order(mut edges: Vec<Edge>, program: &Program) -> (Vec<(Read, Jump)>, Test) {
    let is_tabled = edges.len() > tactics::MOST_TESTS;
    let mut actions = vec![0; 256];
    for group in program
        .groups
        .iter()
        .filter(|group| is_tabled && group.end <= u16::MAX.into())
    {
        let lone = |edge: &Edge| match (&edge.read, edge.jump) {
            (
                &Read::Byte(bytes),
                Jump::Accept {
                    what: Match::Action(action),
                    ..
                },
            ) => group.contains(&action).then_some((bytes, action)),
            _ => None,
        };
        let members: Vec<_> = edges.iter().filter_map(lone).collect();
        if members.len() > 1 {
            for (bytes, action) in &members {
                bytes
                    .iter()
                    .for_each(|byte| actions[usize::from(byte)] = *action as u16);
            }
            edges.retain(|edge| lone(edge).is_none());
            edges.push(Edge {
                read: Read::Byte(members.iter().fold(ByteSet::EMPTY, |all, own| all | own.0)),
                jump: Jump::Accept {
                    what: Match::ByByte,
                    back: Some(0),
                },
                run: ByteSet::EMPTY,
            });
        }
    }
    let is_error = |jump| match jump {
        Jump::Accept {
            what: Match::Action(action),
            ..
        } => program.actions[action].kind == Kind::Default && !program.echoes,
        _ => false,
    };
    let weight = |edge: &Edge| match edge.read {
        Read::Byte(bytes) if !is_error(edge.jump) => tactics::weight(bytes, edge.run),
        _ => 0,
    };
    sort::by_key(&mut edges, |edge| std::cmp::Reverse(weight(edge)));
    let likely = edges.iter().take_while(|edge| weight(edge) > 0).count();
    let test = match is_tabled {
        true => Test::Table {
            likely: likely.min(tactics::MOST_LIKELY),
            actions,
        },
        false => Test::Patterns,
    };
    (
        edges
            .into_iter()
            .map(|edge| (edge.read, edge.jump))
            .collect(),
        test,
    )
}

fn accept(what: What, back: Option<usize>, outcomes: &[Outcome]) -> Jump {
    let what = match what {
        What::Always(Verdict::Action(action)) => Match::Action(action),
        What::Always(Verdict::Outcome(outcome)) if outcomes[outcome].rejected.is_none() => {
            Match::Split(outcome)
        }
        What::SomeAction => Match::Saved,
        What::Always(_) | What::Unknown => return Jump::Table,
    };
    Jump::Accept { what, back }
}
