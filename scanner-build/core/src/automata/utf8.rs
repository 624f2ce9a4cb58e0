//! Classes of characters as automata over their UTF-8 bytes.

use std::collections::HashMap;

use regex_syntax::utf8::Utf8Sequences;

use super::RuleId;
use super::nfa::{Edge, Nfa};
use super::regex::{Node, Regex};

/// The strings with one byte from each range in turn.
type Sequence = Vec<(u8, u8)>;

/// The minimal deterministic automaton for one character of `ranges`.
pub(super) fn fragment(ranges: &[(char, char)]) -> Nfa {
    let mut nfa = Nfa::default();
    let end = nfa.add();
    nfa.states[end as usize].accept = Some(RuleId(0));
    let start = state(&sequences(ranges), 0, &mut nfa, &mut HashMap::new());
    nfa.starts.push(start);
    nfa
}

/// The encodings of the characters in `ranges`, last byte first.
pub(super) fn backwards(ranges: &[(char, char)]) -> Node {
    let byte = |range: &(u8, u8)| Regex::new(Node::Bytes(vec![*range]));
    let flip = |sequence: &Sequence| Node::Concat(sequence.iter().rev().map(byte).collect());
    Node::Union(sequences(ranges).iter().map(flip).map(Regex::new).collect())
}

/// Sorted, and where two first differ their ranges are disjoint, so they form a trie.
fn sequences(ranges: &[(char, char)]) -> Vec<Sequence> {
    let all = ranges.iter().flat_map(|r| Utf8Sequences::new(r.0, r.1));
    all.map(|all| all.as_slice().iter().map(|r| (r.start, r.end)).collect())
        .collect()
}

/// The state after the `depth` ranges that `sequences` share. States with equal edges are one.
fn state(
    sequences: &[Sequence],
    depth: usize,
    nfa: &mut Nfa,
    known: &mut HashMap<Vec<Edge>, u32>,
) -> u32 {
    if sequences.first().is_some_and(|first| first.len() == depth) {
        return 0;
    }
    let mut edges: Vec<Edge> = Vec::new();
    for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
        let (lo, hi) = group[0][depth];
        let to = state(group, depth + 1, nfa, known);
        match edges.last_mut() {
            Some(last) if last.to == to && last.hi + 1 == lo => last.hi = hi,
            _ => edges.push(Edge { lo, hi, to }),
        }
    }
    *known.entry(edges).or_insert_with_key(|edges| {
        let state = nfa.add();
        nfa.set_edges(state, edges);
        state
    })
}
