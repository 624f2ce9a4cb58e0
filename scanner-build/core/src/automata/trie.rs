//! Rules that are plain words skip the NFA: they go into tries, which are laid over the DFA of the
//! other rules. A word then costs one copied row for each byte, whatever those rules are.
//!
//! With `if` over `[a-z]+`, the state after `i` is a copy of the name state whose `f` leads to
//! another copy, and that one also accepts `if`.

use super::budget::{Budget, Limit, TooLarge};
use super::dfa::{Dfa, RuleId, StateId};
use super::regex::{Node, Regex};
use super::set_table::SetTable;
use super::subset::{STATE_COST, rank};

const NONE: u32 = u32::MAX;

/// A string that is matched exactly, or with all its ASCII letters in either case.
#[derive(Default)]
pub(super) struct Word {
    /// Letters in either case are held in lower case.
    bytes: Vec<u8>,
    has_exact_letter: bool,
    has_folded_letter: bool,
}

impl Word {
    /// Adds the words of `regex` to `words`, and tells whether it is nothing but words.
    pub fn gather(
        regex: &Regex,
        words: &mut Vec<Self>,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        if let Node::Union(choices) = regex.node() {
            for choice in choices {
                budget.spend(40, 0)?;
                if !Self::gather(choice, words, budget)? {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        let mut word = Self::default();
        let plain = word.append(regex, budget)?;
        let uniform = !(word.has_exact_letter && word.has_folded_letter);
        words.push(word);
        Ok(plain && uniform)
    }

    fn append(&mut self, regex: &Regex, budget: &mut Budget) -> Result<bool, Limit> {
        budget.spend(10, 0)?;
        let (upper, lower) = match regex.node() {
            Node::Literal(bytes) => {
                budget.spend(20 * bytes.len(), 0)?;
                self.has_exact_letter |= bytes.iter().any(u8::is_ascii_alphabetic);
                self.bytes.extend_from_slice(bytes);
                return Ok(true);
            }
            Node::Concat(parts) => {
                for part in parts {
                    if !self.append(part, budget)? {
                        return Ok(false);
                    }
                }
                return Ok(true);
            }
            Node::Bytes(ranges) => match **ranges {
                [(a, b), (c, d)] if a == b && c == d => (a as char, c as char),
                _ => return Ok(false),
            },
            Node::Chars(ranges) => match **ranges {
                [(a, b), (c, d)] if a == b && c == d => (a, c),
                _ => return Ok(false),
            },
            _ => return Ok(false),
        };
        self.has_folded_letter = true;
        self.bytes.push(lower as u8);
        Ok(upper.is_ascii_uppercase() && upper.to_ascii_lowercase() == lower)
    }
}

#[derive(Clone, Copy)]
struct TrieNode {
    /// The bytes that lead here: a letter's two cases, or one byte twice.
    bytes: (u8, u8),
    child: u32,
    sibling: u32,
    /// The head of its list in [`Tries::ends`].
    end: u32,
}

/// A forest with one root for each group of rules that are active together.
pub(super) struct Tries {
    nodes: Vec<TrieNode>,
    /// A rule whose word ends at some node, and the next entry for that node.
    ends: Vec<(RuleId, u32)>,
    used: [bool; 256],
    /// The rule with the most nodes, and how many.
    largest: (RuleId, usize),
}

impl Tries {
    const LEAF: TrieNode = TrieNode {
        bytes: (0, 0),
        child: NONE,
        sibling: NONE,
        end: NONE,
    };

    pub fn new(roots: usize) -> Self {
        Self {
            nodes: vec![Self::LEAF; roots],
            ends: Vec::new(),
            used: [false; 256],
            largest: (RuleId(0), 0),
        }
    }

    pub fn add(
        &mut self,
        root: u32,
        rule: RuleId,
        words: &[Word],
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let before = self.nodes.len();
        for word in words {
            let mut node = root;
            for &byte in &word.bytes {
                let bytes = match word.has_folded_letter {
                    true => (byte, byte.to_ascii_uppercase()),
                    false => (byte, byte),
                };
                node = self.child(node as usize, bytes, budget)?;
            }
            budget.spend(0, 2)?;
            let end = &mut self.nodes[node as usize].end;
            self.ends.push((rule, *end));
            *end = self.ends.len() as u32 - 1;
        }
        if self.nodes.len() - before > self.largest.1 {
            self.largest = (rule, self.nodes.len() - before);
        }
        Ok(())
    }

    /// The bytes that occur in words.
    pub fn bytes(&self) -> Vec<u8> {
        (0..=255).filter(|&byte| self.used[byte as usize]).collect()
    }

    /// Adds the words under `roots[n]` to start `n` of `dfa`, in which each of [`Tries::bytes`]
    /// has a class of its own. Some of the old states may become unreachable.
    pub fn lay_over(
        &self,
        dfa: &mut Dfa,
        roots: &[Vec<u32>],
        rejects: &[bool],
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        // A new state is a set: an old state first, then nodes, which are numbered from `base`.
        let base = dfa.state_count() as u32;
        let mut states = SetTable::new(base as usize + self.nodes.len());
        for (start, roots) in dfa.starts.iter_mut().zip(roots) {
            if !roots.is_empty() {
                let mut members = vec![start.0];
                members.extend(roots.iter().map(|root| base + root));
                *start = StateId(base + states.intern(&members));
            }
        }
        let (mut moves, mut members) = (Vec::new(), Vec::new());
        while dfa.state_count() < base as usize + states.len() {
            let state = states.get(dfa.state_count() - base as usize);
            let (old, width) = (state[0] as usize, dfa.class_count);
            let mut accepts = dfa.accepts[old].clone();
            moves.clear();
            for node in &state[1..] {
                self.gather(node - base, &mut moves, &mut accepts);
            }
            let steps = STATE_COST.0 + 40 * moves.len() + 20 * accepts.len();
            rank(&mut accepts, rejects);
            let words = STATE_COST.1 + width + moves.len() + accepts.len();
            let rule = self.largest.0;
            (budget.spend(steps, words)).map_err(|limit| TooLarge { rule, limit })?;
            dfa.accepts.push(accepts);

            let row = dfa.next.len();
            dfa.next.extend_from_within(old * width..(old + 1) * width);
            moves.sort_unstable();
            for same_byte in moves.chunk_by(|a, b| a.0 == b.0) {
                let cell = &mut dfa.next[row + dfa.classes[same_byte[0].0 as usize] as usize];
                members.clear();
                members.push(cell.0);
                for &(_, child) in same_byte {
                    members.push(base + child);
                }
                *cell = StateId(base + states.intern(&members));
            }
        }
        Ok(())
    }

    fn child(&mut self, parent: usize, bytes: (u8, u8), budget: &mut Budget) -> Result<u32, Limit> {
        let nodes = &mut *self.nodes;
        let sibling = nodes[parent].child;
        let mut child = sibling;
        while child != NONE {
            let node = &nodes[child as usize];
            if node.bytes.0 == bytes.0 && node.bytes.1 == bytes.1 {
                return Ok(child);
            }
            child = node.sibling;
        }
        budget.spend(20, 4)?;
        child = nodes.len() as u32;
        nodes[parent].child = child;
        self.used[bytes.0 as usize] = true;
        self.used[bytes.1 as usize] = true;
        self.nodes.push(TrieNode {
            bytes,
            sibling,
            ..Self::LEAF
        });
        Ok(child)
    }

    /// Adds the moves out of `node`, and the rules whose words end there.
    fn gather(&self, node: u32, moves: &mut Vec<(u8, u32)>, accepts: &mut Vec<RuleId>) {
        let nodes = &*self.nodes;
        let TrieNode {
            mut child, mut end, ..
        } = nodes[node as usize];
        while child != NONE {
            let TrieNode { bytes, sibling, .. } = nodes[child as usize];
            moves.push((bytes.0, child));
            if bytes.1 != bytes.0 {
                moves.push((bytes.1, child));
            }
            child = sibling;
        }
        while end != NONE {
            accepts.push(self.ends[end as usize].0);
            end = self.ends[end as usize].1;
        }
    }
}
