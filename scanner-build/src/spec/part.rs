//! A lowered piece of a pattern, and the ways to combine such pieces.

use crate::automata::alphabet::Alphabet;
use crate::automata::regex::{Node, Regex};
use crate::syntax::pattern::SetOperator;

/// Definitions are shared, not copied, so a part carries the size it would have if they were.
#[derive(Clone)]
pub(super) struct Part {
    pub regex: Regex,
    pub size: usize,
    pub depth: usize,
}

impl Part {
    pub fn leaf(regex: Regex) -> Self {
        Self {
            regex,
            size: 1,
            depth: 0,
        }
    }

    pub fn literal(bytes: &[u8]) -> Self {
        Self::leaf(Regex::new(Node::Literal(bytes.to_vec())))
    }

    pub fn empty() -> Self {
        Self::literal(&[])
    }

    /// One after the other. Short literals that meet become one.
    pub fn concat(parts: Vec<Self>) -> Self {
        let (mut joined, mut bytes) = (Vec::new(), Vec::new());
        for part in parts {
            match part.regex.node() {
                Node::Literal(more) if more.len() <= char::MAX.len_utf8() => {
                    bytes.extend_from_slice(more)
                }
                _ => {
                    joined.extend((!bytes.is_empty()).then(|| Self::literal(&bytes)));
                    joined.push(part);
                    bytes.clear();
                }
            }
        }
        joined.extend((!bytes.is_empty() || joined.is_empty()).then(|| Self::literal(&bytes)));
        Self::list(joined, Node::Concat)
    }

    pub fn union(parts: Vec<Self>) -> Self {
        Self::list(parts, Node::Union)
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        let body = self.regex.clone();
        Self::over(&[self], Node::Repeat { body, min, max })
    }

    pub fn combine(self, operator: SetOperator, other: Self, alphabet: Alphabet) -> Self {
        let (left, right) = (self.regex.clone(), other.regex.clone());
        if let (Some(mut left), Some(right)) = (alphabet.units_of(&left), alphabet.units_of(&right))
        {
            match operator {
                SetOperator::Difference => left.difference(&right),
                SetOperator::Union => left.union(&right),
                SetOperator::Intersection => left.intersect(&right),
            }
            return Self::leaf(alphabet.regex(&left));
        }
        let node = match operator {
            SetOperator::Difference => Node::Difference(left, right),
            SetOperator::Union => Node::Union(vec![left, right]),
            SetOperator::Intersection => Node::Intersection(left, right),
        };
        Self::over(&[self, other], node)
    }

    /// `{!}r`. It is taken among strings of whole units, so it never splits a character.
    pub fn complement(self, alphabet: Alphabet) -> Self {
        Self::any(alphabet, 0).combine(SetOperator::Difference, self, alphabet)
    }

    /// `{~}r`: the strings that end in `r`, and have no shorter prefix that does.
    pub fn up_to(self, alphabet: Alphabet) -> Self {
        let ending = Self::concat(vec![Self::any(alphabet, 0), self]);
        let past = Self::concat(vec![ending.clone(), Self::any(alphabet, 1)]);
        ending.combine(SetOperator::Difference, past, alphabet)
    }

    fn any(alphabet: Alphabet, min: u32) -> Self {
        Self::leaf(alphabet.regex(&alphabet.all())).repeat(min, None)
    }

    fn list(mut parts: Vec<Self>, node: fn(Vec<Regex>) -> Node) -> Self {
        match parts.len() {
            1 => parts.remove(0),
            _ => Self::over(
                &parts,
                node(parts.iter().map(|part| part.regex.clone()).collect()),
            ),
        }
    }

    fn over(parts: &[Self], node: Node) -> Self {
        Self {
            regex: Regex::new(node),
            size: parts
                .iter()
                .fold(1, |size, part| part.size.saturating_add(size)),
            depth: 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0),
        }
    }
}
