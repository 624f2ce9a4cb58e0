//! Matching by Brzozowski's derivatives.
//!
//! The derivative of a pattern by a symbol matches what may follow that symbol: `ab|ac` by `a` is
//! `b|c`. A string matches if the derivative by each of its symbols in turn accepts the empty string.

use crate::pattern::{Class, Mode, Operator, Pattern, Symbol};
use std::collections::HashMap;

/// A pattern in a [`Matcher`]. Equal shapes have equal terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(usize);

const NOTHING: Term = Term(0);
const EVERYTHING: Term = Term(1);
const EMPTY_STRING: Term = Term(2);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    EmptyString,
    One { class: Class, caseless: bool },
    Then(Term, Term),
    AnyOf(Vec<Term>),
    Star(Term),
    Not(Term),
}

struct Entry {
    shape: Shape,
    nullable: bool,
    /// A cache, by the symbol's low byte.
    derivatives: Vec<Option<(Symbol, Term)>>,
}

pub struct Matcher {
    mode: Mode,
    /// Whether `.` leaves out `\r` too.
    pub any_newline: bool,
    entries: Vec<Entry>,
    terms: HashMap<Shape, Term>,
    /// How many symbols have been read in all, with some more for each pattern that was added.
    pub work: usize,
}

impl Matcher {
    pub fn new(mode: Mode) -> Self {
        let mut matcher = Matcher {
            mode,
            any_newline: false,
            entries: Vec::new(),
            terms: HashMap::new(),
            work: 0,
        };
        for shape in [
            Shape::AnyOf(vec![]),
            Shape::Not(NOTHING),
            Shape::EmptyString,
        ] {
            matcher.intern(shape);
        }
        matcher
    }

    pub fn add(&mut self, pattern: &Pattern, caseless: bool) -> Term {
        self.work += 8;
        match pattern {
            Pattern::Literal(text) => text.chars().rfold(EMPTY_STRING, |rest, symbol| {
                let first = self.one(false, vec![(symbol, symbol)], caseless);
                self.then(first, rest)
            }),
            Pattern::Class(class) => self.one(class.negated, class.ranges.clone(), caseless),
            Pattern::Dot if self.any_newline => {
                self.one(true, vec![('\n', '\n'), ('\r', '\r')], false)
            }
            Pattern::Dot => self.one(true, vec![('\n', '\n')], false),
            Pattern::Any => self.one(true, vec![], false),
            Pattern::Sequence(parts) => parts.iter().rfold(EMPTY_STRING, |rest, part| {
                let first = self.add(part, caseless);
                self.then(first, rest)
            }),
            Pattern::Choice(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.add(part, caseless)).collect();
                self.any_of(&parts)
            }
            Pattern::Repeat(body, least, most) => {
                let body = self.add(body, caseless);
                let optional = match *most {
                    None => self.intern(Shape::Star(body)),
                    Some(most) => (*least..most).fold(EMPTY_STRING, |rest, _| {
                        let more = self.then(body, rest);
                        self.any_of(&[EMPTY_STRING, more])
                    }),
                };
                (0..*least).fold(optional, |rest, _| self.then(body, rest))
            }
            Pattern::Caseless(body) => self.add(body, true),
            Pattern::Defined(body) | Pattern::Capture(_, body) | Pattern::OrEnd(Some(body)) => {
                self.add(body, caseless)
            }
            Pattern::OrEnd(None) => NOTHING,
            Pattern::Combine(operator, left, right) => {
                let (left, right) = (self.add(left, caseless), self.add(right, caseless));
                match operator {
                    Operator::Union => self.any_of(&[left, right]),
                    Operator::Difference => self.without(left, right),
                    Operator::Intersection => {
                        let outside = self.not(right);
                        self.without(left, outside)
                    }
                }
            }
            Pattern::Not(body) => {
                let body = self.add(body, caseless);
                self.not(body)
            }
            // The strings that end in the body and have no shorter prefix that does.
            Pattern::UpTo(body) => {
                let body = self.add(body, caseless);
                let ending = self.then(EVERYTHING, body);
                let symbol = self.one(true, vec![], false);
                let something = self.then(symbol, EVERYTHING);
                let overshot = self.then(ending, something);
                self.without(ending, overshot)
            }
        }
    }

    /// The byte lengths of the prefixes of `input` that `term` matches, shortest first.
    pub fn prefixes(&mut self, mut term: Term, input: &[u8]) -> Vec<usize> {
        let mut lengths = Vec::new();
        let mut len = 0;
        while term.0 != NOTHING.0 {
            if self.nullable(term) {
                lengths.push(len);
            }
            let Some((symbol, width)) = self.mode.decode(&input[len..]) else {
                break;
            };
            self.work += 1;
            term = self.derive(term, symbol);
            len += width;
        }
        lengths
    }

    pub fn matches(&mut self, term: Term, input: &[u8]) -> bool {
        self.prefixes(term, input).last() == Some(&input.len())
    }

    /// Whether `term` matches the empty string.
    pub fn nullable(&self, term: Term) -> bool {
        self.entries[term.0].nullable
    }

    fn derive(&mut self, term: Term, symbol: Symbol) -> Term {
        let slot = symbol as usize % 256;
        if let Some(&Some((cached, derivative))) = self.entries[term.0].derivatives.get(slot)
            && cached == symbol
        {
            return derivative;
        }
        let derivative = match self.entries[term.0].shape.clone() {
            Shape::One { class, caseless } if self.holds(&class, caseless, symbol) => EMPTY_STRING,
            Shape::EmptyString | Shape::One { .. } => NOTHING,
            Shape::Then(first, rest) => {
                let inside = self.derive(first, symbol);
                let mut ways = vec![self.then(inside, rest)];
                if self.nullable(first) {
                    ways.push(self.derive(rest, symbol));
                }
                self.any_of(&ways)
            }
            Shape::AnyOf(parts) => {
                let ways: Vec<_> = parts.iter().map(|&p| self.derive(p, symbol)).collect();
                self.any_of(&ways)
            }
            Shape::Star(body) => {
                let inside = self.derive(body, symbol);
                self.then(inside, term)
            }
            Shape::Not(body) => {
                let inside = self.derive(body, symbol);
                self.not(inside)
            }
        };
        let known = &mut self.entries[term.0].derivatives;
        known.resize(256, None);
        known[slot] = Some((symbol, derivative));
        derivative
    }

    /// Case is folded before a class is negated, and never between ASCII and other letters.
    fn holds(&self, class: &Class, caseless: bool, symbol: Symbol) -> bool {
        let listed = |symbol| class.ranges.iter().any(|r| (r.0..=r.1).contains(&symbol));
        // As in flex, a range of bytes or of ASCII folds only between letters of one case.
        let is_folded = |&&(first, last): &&(Symbol, Symbol)| {
            let both = |test: fn(&Symbol) -> bool| test(&first) && test(&last);
            self.mode == Mode::Text && !last.is_ascii()
                || both(char::is_ascii_lowercase)
                || both(char::is_ascii_uppercase)
        };
        let folded = |twin| {
            class
                .ranges
                .iter()
                .filter(is_folded)
                .any(|r| (r.0..=r.1).contains(&twin))
        };
        let folds = caseless && (symbol.is_ascii() || self.mode == Mode::Text);
        let mut twins = (symbol.to_lowercase().chain(symbol.to_uppercase()))
            .filter(|twin| folds && twin.is_ascii() == symbol.is_ascii());
        (listed(symbol) || twins.any(folded)) != class.negated
    }

    fn one(&mut self, negated: bool, ranges: Vec<(Symbol, Symbol)>, caseless: bool) -> Term {
        let class = Class { negated, ranges };
        self.intern(Shape::One { class, caseless })
    }

    pub fn then(&mut self, first: Term, rest: Term) -> Term {
        match (first, rest) {
            (NOTHING, _) | (_, NOTHING) => NOTHING,
            (EMPTY_STRING, only) | (only, EMPTY_STRING) => only,
            _ => self.intern(Shape::Then(first, rest)),
        }
    }

    /// Flat, sorted and free of repeats, which is what keeps the number of derivatives finite.
    fn any_of(&mut self, parts: &[Term]) -> Term {
        let mut flat = Vec::new();
        for &part in parts {
            match &self.entries[part.0].shape {
                Shape::AnyOf(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        flat.sort();
        flat.dedup();
        match flat[..] {
            [EVERYTHING, ..] => EVERYTHING,
            [only] => only,
            _ => self.intern(Shape::AnyOf(flat)),
        }
    }

    fn not(&mut self, body: Term) -> Term {
        match self.entries[body.0].shape {
            Shape::Not(inner) => inner,
            _ => self.intern(Shape::Not(body)),
        }
    }

    fn without(&mut self, kept: Term, removed: Term) -> Term {
        let outside = self.not(kept);
        let unwanted = self.any_of(&[outside, removed]);
        self.not(unwanted)
    }

    fn intern(&mut self, shape: Shape) -> Term {
        if let Some(&term) = self.terms.get(&shape) {
            return term;
        }
        let nullable = match &shape {
            Shape::EmptyString | Shape::Star(_) => true,
            Shape::One { .. } => false,
            Shape::Then(first, rest) => self.nullable(*first) && self.nullable(*rest),
            Shape::AnyOf(parts) => parts.iter().any(|&part| self.nullable(part)),
            Shape::Not(body) => !self.nullable(*body),
        };
        let term = Term(self.entries.len());
        self.terms.insert(shape.clone(), term);
        self.entries.push(Entry {
            shape,
            nullable,
            derivatives: Vec::new(),
        });
        term
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pattern::{class, literal};

    #[test]
    fn prefixes_worked_out_on_paper() {
        let word = || class("a-z").plus();
        let cases: [(Pattern, &str, &[usize]); 8] = [
            (literal("ab").star(), "ababa", &[0, 2, 4]),
            (literal("a").repeat(2, Some(3)), "aaaa", &[2, 3]),
            (Pattern::Dot.plus(), "é€\nx", &[2, 5]),
            (class("^a").caseless().plus(), "bBA", &[1, 2]),
            (
                word().combine(Operator::Difference, literal("if")),
                "iff",
                &[1, 3],
            ),
            (
                word().combine(Operator::Intersection, literal("if")),
                "iff",
                &[2],
            ),
            (literal("é").complement(), "éé", &[0, 4]),
            (literal("aa").up_to(), "baaaa", &[3]),
        ];
        for (pattern, input, expected) in cases {
            let mut matcher = Matcher::new(Mode::Text);
            let term = matcher.add(&pattern, false);
            assert_eq!(
                matcher.prefixes(term, input.as_bytes()),
                expected,
                "{pattern:?}"
            );
        }
    }
}
