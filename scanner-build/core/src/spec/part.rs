//! A lowered piece of a pattern, and the ways to combine such pieces.

use std::rc::Rc;

use crate::automata::alphabet::Alphabet;
use crate::automata::regex::{Node, Regex};
use crate::diagnostic::Span;
use crate::syntax::pattern::SetOperator;

/// Definitions are shared, not copied, so a part carries the size it would have if they were.
#[derive(Clone)]
pub(super) struct Part {
    pub regex: Regex,
    pub size: usize,
    pub depth: usize,
    /// How it is made up, if it has captures.
    pub shape: Option<Rc<Shape>>,
    /// What it matches before `<<EOF>>`, if it has that.
    pub ending: Option<Rc<Ending>>,
    /// Whether it matches only so.
    pub is_void: bool,
}

pub(super) enum Shape {
    Capture(Span, Part),
    Series(Vec<Part>),
    Choice(Vec<Part>),
}

pub(super) struct Ending {
    pub part: Part,
    /// The first `<<EOF>>`.
    pub mark: Span,
}

impl Part {
    pub fn leaf(regex: Regex) -> Self {
        Self {
            regex,
            size: 1,
            depth: 0,
            shape: None,
            ending: None,
            is_void: false,
        }
    }

    pub fn literal(bytes: &[u8]) -> Self {
        Self::leaf(Regex::new(Node::Literal(bytes.to_vec())))
    }

    pub fn empty() -> Self {
        Self::literal(&[])
    }

    /// `<<EOF>>`
    pub fn end(mark: Span) -> Self {
        let part = Self::empty();
        Self {
            ending: Some(Ending { part, mark }.into()),
            is_void: true,
            ..Self::leaf(Regex::new(Node::Bytes(Vec::new())))
        }
    }

    pub fn capture(mut self, name: Span) -> Self {
        let ending = self
            .ending
            .take()
            .map(|own| own.with(|part| part.capture(name)));
        Self {
            depth: self.depth + 1,
            shape: Some(Shape::Capture(name, self.clone()).into()),
            ending,
            ..self
        }
    }

    pub fn first_capture(&self) -> Option<Span> {
        match self.shape.as_deref()? {
            Shape::Capture(name, _) => Some(*name),
            Shape::Series(parts) | Shape::Choice(parts) => {
                parts.iter().find_map(Self::first_capture)
            }
        }
    }

    /// One after the other. Only the last may have an ending.
    pub fn concat(mut parts: Vec<Self>) -> Self {
        let ending = parts.last_mut().and_then(|last| last.ending.take());
        let ending = ending.map(|own| {
            let others = parts[..parts.len() - 1].iter().cloned();
            own.with(|last| Self::concat(others.chain([last]).collect()))
        });
        let is_void = parts.last().is_some_and(|last| last.is_void);
        Self {
            ending,
            is_void,
            ..Self::series(parts)
        }
    }

    /// Short literals that meet become one.
    fn series(parts: Vec<Self>) -> Self {
        let (mut joined, mut bytes) = (Vec::new(), Vec::new());
        for part in parts {
            match part.regex.node() {
                Node::Literal(more)
                    if more.len() <= char::MAX.len_utf8() && part.shape.is_none() =>
                {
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
        Self::list(joined, Node::Concat, Shape::Series)
    }

    pub fn union(mut parts: Vec<Self>) -> Self {
        let endings: Vec<_> = parts
            .iter_mut()
            .filter_map(|part| part.ending.take())
            .collect();
        let all = || Self::union(endings.iter().map(|own| own.part.clone()).collect());
        let ending = endings.first().map(|first| first.with(|_| all()));
        let first = parts
            .first()
            .cloned()
            .filter(|_| parts.iter().all(|part| part.is_void));
        parts.retain(|part| !part.is_void);
        let plain = first.unwrap_or_else(|| Self::list(parts, Node::Union, Shape::Choice));
        Self { ending, ..plain }
    }

    /// Whether a repeat of up to `max` can have captures and `<<EOF>>` under it.
    pub fn is_choice(max: Option<u32>) -> bool {
        max == Some(1)
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        if Self::is_choice(max) && (self.shape.is_some() || self.ending.is_some()) {
            return Self::union(
                [self]
                    .into_iter()
                    .chain((min == 0).then(Self::empty))
                    .collect(),
            );
        }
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

    pub fn any(alphabet: Alphabet, min: u32) -> Self {
        Self::leaf(alphabet.regex(&alphabet.all())).repeat(min, None)
    }

    fn list(
        mut parts: Vec<Self>,
        node: fn(Vec<Regex>) -> Node,
        shape: fn(Vec<Self>) -> Shape,
    ) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let whole = Self::over(
            &parts,
            node(parts.iter().map(|part| part.regex.clone()).collect()),
        );
        let has_captures = parts.iter().any(|part| part.shape.is_some());
        Self {
            shape: has_captures.then(|| shape(parts).into()),
            ..whole
        }
    }

    fn over(parts: &[Self], node: Node) -> Self {
        Self {
            size: parts
                .iter()
                .fold(1, |size, part| part.size.saturating_add(size)),
            depth: 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0),
            ..Self::leaf(Regex::new(node))
        }
    }
}

impl Ending {
    fn with(&self, change: impl FnOnce(Part) -> Part) -> Rc<Self> {
        Rc::new(Self {
            part: change(self.part.clone()),
            mark: self.mark,
        })
    }
}
