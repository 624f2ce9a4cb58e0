//! Regular expressions over bytes: what a pattern means, with no trace of how it was typed.

use std::rc::Rc;

/// A language of byte strings. Clones share their nodes.
#[derive(Clone, Debug)]
pub(crate) struct Regex(Rc<Node>);

#[derive(Debug)]
pub(crate) enum Node {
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
        Self(Rc::new(node))
    }

    pub fn node(&self) -> &Node {
        &self.0
    }
}
