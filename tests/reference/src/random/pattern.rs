//! Random pattern trees.

use super::{Dialect, below, one_in, pick, symbol};
use crate::pattern::{Class, Operator, Pattern, Symbol};
use fastrand::Rng;

/// A source of patterns.
pub struct Patterns<'a> {
    pub rng: &'a mut Rng,
    pub dialect: Dialect,
    /// Whether to use `{-}`, `{+}`, `{&}`, `{!}` and `{~}` on whole patterns.
    pub algebra: bool,
}

impl Patterns<'_> {
    pub fn pattern(&mut self, depth: usize) -> Pattern {
        if depth == 0 {
            return self.leaf();
        }
        let inner = depth - 1;
        match below(self.rng, if self.algebra { 17 } else { 12 }) {
            0..4 => Pattern::Sequence(self.several(inner)),
            4..6 => Pattern::Choice(self.several(inner)),
            6 | 7 => {
                let (least, most) = pick(self.rng, &[(0, None), (1, None), (0, Some(1))]);
                self.pattern(inner).repeat(least, most)
            }
            8 => {
                let counts = [(2, Some(2)), (1, Some(3)), (0, Some(2)), (2, None)];
                let (least, most) = pick(self.rng, &counts);
                let body = match self.dialect {
                    // A count makes flex forget a `(?i:)` in what it repeats.
                    Dialect::Flex => self.leaf().or(self.leaf()),
                    Dialect::Ours(_) => self.pattern(inner),
                };
                body.repeat(least, most)
            }
            9 if self.dialect == Dialect::Flex => self.leaf().plus().caseless(),
            9 => self.pattern(inner).caseless(),
            10 => Pattern::Defined(Box::new(self.pattern(inner))),
            11 => self.leaf(),
            12..15 => {
                let operators = [
                    Operator::Difference,
                    Operator::Union,
                    Operator::Intersection,
                ];
                let operator = pick(self.rng, &operators);
                self.pattern(inner).combine(operator, self.pattern(inner))
            }
            15 => self.pattern(inner).complement(),
            _ => self.pattern(inner).up_to(),
        }
    }

    /// A pattern all of whose matches have the same number of symbols, and at least one.
    pub fn leaf(&mut self) -> Pattern {
        match below(self.rng, 16) {
            0..8 => {
                let len = pick(self.rng, &[1, 1, 1, 2, 2, 3]);
                Pattern::Literal((0..len).map(|_| self.symbol()).collect())
            }
            8..13 => self.class(),
            13 => self.class().combine(Operator::Difference, self.class()),
            14 if one_in(self.rng, 2) => Pattern::Any,
            _ => Pattern::Dot,
        }
    }

    fn several(&mut self, depth: usize) -> Vec<Pattern> {
        let count = 2 + below(self.rng, 2);
        (0..count).map(|_| self.pattern(depth)).collect()
    }

    fn class(&mut self) -> Pattern {
        let count = 1 + below(self.rng, 3);
        let ranges = (0..count).map(|_| {
            let (one, other) = (self.symbol(), self.symbol());
            match one_in(self.rng, 3) {
                true => (one.min(other), one.max(other)),
                false => (one, one),
            }
        });
        let ranges = ranges.collect();
        let negated = one_in(self.rng, 5);
        Pattern::Class(Class { negated, ranges })
    }

    fn symbol(&mut self) -> Symbol {
        symbol(self.rng, self.dialect.mode())
    }
}
