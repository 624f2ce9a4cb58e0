//! Regular expressions over bytes: what a pattern means, with no trace of how it was typed.

use std::collections::HashMap;
use std::sync::Arc;

/// A language of byte strings. Clones share their nodes.
#[derive(Clone, Debug)]
pub struct Regex(Arc<Node>);

#[derive(Debug)]
pub enum Node {
    /// Exactly these bytes, which may be none.
    Literal(Vec<u8>),
    /// One byte from these sorted, disjoint, inclusive ranges.
    Bytes(Vec<(u8, u8)>),
    /// The UTF-8 encoding of one character from these sorted, disjoint, inclusive ranges.
    Chars(Vec<(char, char)>),
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat {
        body: Regex,
        min: u32,
        max: Option<u32>,
    },
    Intersection(Regex, Regex),
    /// A complement is the difference from all strings, of characters or of bytes.
    Difference(Regex, Regex),
}

impl Regex {
    pub fn new(node: Node) -> Self {
        Self(Arc::new(node))
    }

    pub fn node(&self) -> &Node {
        &self.0
    }

    /// The same strings, each with its bytes in the opposite order.
    pub fn reversed(&self) -> Self {
        self.reversed_sharing(&mut HashMap::new())
    }

    /// The length in bytes of every string, if the shape of the expression shows it to be fixed.
    pub fn fixed_len(&self) -> Option<usize> {
        match self.node() {
            Node::Literal(bytes) => Some(bytes.len()),
            Node::Bytes(_) => Some(1),
            Node::Chars(ranges) => {
                let shortest = ranges.first()?.0.len_utf8();
                (shortest == ranges.last()?.1.len_utf8()).then_some(shortest)
            }
            Node::Concat(parts) => parts
                .iter()
                .try_fold(0usize, |sum, part| sum.checked_add(part.fixed_len()?)),
            Node::Union(choices) => {
                let (first, rest) = choices.split_first()?;
                let len = first.fixed_len()?;
                (rest.iter().all(|choice| choice.fixed_len() == Some(len))).then_some(len)
            }
            Node::Repeat { max: Some(0), .. } => Some(0),
            Node::Repeat { body, min, max } => match body.fixed_len()? {
                0 => Some(0),
                len if *max == Some(*min) => len.checked_mul(*min as usize),
                _ => None,
            },
            Node::Intersection(left, right) => left.fixed_len().or_else(|| right.fixed_len()),
            Node::Difference(left, _) => left.fixed_len(),
        }
    }

    /// Whether the empty string is one of its strings.
    pub fn matches_empty(&self) -> bool {
        match self.node() {
            Node::Literal(bytes) => bytes.is_empty(),
            Node::Bytes(_) | Node::Chars(_) => false,
            Node::Concat(parts) => parts.iter().all(Self::matches_empty),
            Node::Union(choices) => choices.iter().any(Self::matches_empty),
            Node::Repeat { body, min, .. } => *min == 0 || body.matches_empty(),
            Node::Intersection(left, right) => left.matches_empty() && right.matches_empty(),
            Node::Difference(left, right) => left.matches_empty() && !right.matches_empty(),
        }
    }

    /// Whether one of its strings may have this ASCII byte.
    pub fn may_hold(&self, byte: u8) -> bool {
        match self.node() {
            Node::Literal(bytes) => bytes.contains(&byte),
            Node::Bytes(ranges) => ranges.iter().any(|own| (own.0..=own.1).contains(&byte)),
            Node::Chars(ranges) => {
                (ranges.iter()).any(|own| (own.0..=own.1).contains(&byte.into()))
            }
            Node::Concat(parts) | Node::Union(parts) => parts.iter().any(|own| own.may_hold(byte)),
            Node::Repeat { body, .. } | Node::Intersection(body, _) | Node::Difference(body, _) => {
                body.may_hold(byte)
            }
        }
    }

    /// The same expression, with what `replace` gives in place of its literals and classes.
    /// `done` keeps shared parts shared.
    pub(super) fn map_leaves(
        &self,
        done: &mut HashMap<*const Node, (Self, Self)>,
        replace: &dyn Fn(&Node) -> Option<Node>,
    ) -> Self {
        if let Some((_, mapped)) = done.get(&self.identity()) {
            return mapped.clone();
        }
        let mut map = |regex: &Self| regex.map_leaves(done, replace);
        let mapped = Self::new(match self.node() {
            Node::Concat(parts) => Node::Concat(parts.iter().map(map).collect()),
            Node::Union(choices) => Node::Union(choices.iter().map(map).collect()),
            &Node::Repeat { ref body, min, max } => {
                let body = map(body);
                Node::Repeat { body, min, max }
            }
            Node::Intersection(left, right) => Node::Intersection(map(left), map(right)),
            Node::Difference(left, right) => Node::Difference(map(left), map(right)),
            leaf => match replace(leaf) {
                Some(node) => node,
                None => return self.clone(),
            },
        });
        // The original is kept too, or a later expression could get its address.
        done.insert(self.identity(), (self.clone(), mapped.clone()));
        mapped
    }

    /// Equal for clones of one expression, for as long as any of them lives.
    pub(super) fn identity(&self) -> *const Node {
        Arc::as_ptr(&self.0)
    }

    fn reversed_sharing(&self, done: &mut HashMap<*const Node, Self>) -> Self {
        if let Some(reversed) = done.get(&self.identity()) {
            return reversed.clone();
        }
        let mut flip = |regex: &Self| regex.reversed_sharing(done);
        let reversed = Self::new(match self.node() {
            Node::Bytes(_) => return self.clone(),
            Node::Chars(ranges) if ranges.iter().all(|range| range.1.is_ascii()) => {
                return self.clone();
            }
            Node::Chars(ranges) => super::utf8::backwards(ranges),
            Node::Literal(bytes) => Node::Literal(bytes.iter().rev().copied().collect()),
            Node::Concat(parts) => Node::Concat(parts.iter().rev().map(flip).collect()),
            Node::Union(choices) => Node::Union(choices.iter().map(flip).collect()),
            &Node::Repeat { ref body, min, max } => {
                let body = flip(body);
                Node::Repeat { body, min, max }
            }
            Node::Intersection(left, right) => Node::Intersection(flip(left), flip(right)),
            Node::Difference(left, right) => Node::Difference(flip(left), flip(right)),
        });
        done.insert(self.identity(), reversed.clone());
        reversed
    }
}
