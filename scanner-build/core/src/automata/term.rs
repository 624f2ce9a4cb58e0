//! Patterns under construction, simplified as they are put together: `aa*` becomes `a+`, `a|b`
//! becomes `[ab]`, and `ab|a` becomes `ab?`.

use std::rc::Rc;

use super::alphabet::{Alphabet, Units};
use super::notation;

/// A sequence of factors. With none it matches the empty string.
pub(super) type Term = Vec<Factor>;

/// Something with a repeat count, which is mostly one.
#[derive(Clone)]
pub(super) struct Factor {
    atom: Rc<Atom>,
    min: usize,
    max: Option<usize>,
}

struct Atom {
    shape: Shape,
    /// As a repeat would take it. Atoms with the same text are the same.
    text: String,
    depth: usize,
}

enum Shape {
    Class(Units),
    /// The choices, of which none is empty.
    Group(Vec<Term>),
}

/// Puts terms together, and writes them, over one alphabet.
#[derive(Clone, Copy)]
pub(super) struct Terms(pub Alphabet);

impl PartialEq for Factor {
    fn eq(&self, other: &Self) -> bool {
        (self.min, self.max) == (other.min, other.max) && self.atom.text == other.atom.text
    }
}

impl Factor {
    fn once(shape: Shape, text: String, depth: usize) -> Self {
        let atom = Rc::new(Atom { shape, text, depth });
        let (min, max) = (1, Some(1));
        Self { atom, min, max }
    }

    /// Its shape, if it has no repeat count.
    fn plain(&self) -> Option<&Shape> {
        (self.min == 1 && self.max == Some(1)).then_some(&self.atom.shape)
    }
}

/// About as many bytes as the term takes to write.
pub(super) fn size(term: &[Factor]) -> usize {
    term.iter().map(|factor| factor.atom.text.len()).sum()
}

/// How deeply its brackets nest.
pub(super) fn depth(term: &[Factor]) -> usize {
    term.iter().map(|f| f.atom.depth).max().unwrap_or(0)
}

pub(super) fn concat(left: &[Factor], right: &[Factor]) -> Term {
    /// The largest count that every spec may use.
    const MAX_COUNT: usize = 1_000;
    let mut term = left.to_vec();
    for factor in right {
        let mut factor = factor.clone();
        if let Shape::Group(choices) = &factor.atom.shape
            && let ([body], 0, None) = (&choices[..], factor.min, factor.max)
            && term.ends_with(body)
        {
            term.truncate(term.len() - body.len());
            factor.min = 1;
        }
        let count = |factor: &Factor| factor.max.unwrap_or(factor.min);
        match term.last_mut() {
            Some(last)
                if last.atom.text == factor.atom.text
                    && count(last) + count(&factor) <= MAX_COUNT =>
            {
                last.min += factor.min;
                last.max = last.max.zip(factor.max).map(|(a, b)| a + b);
            }
            _ => term.push(factor),
        }
    }
    term
}

impl Terms {
    pub fn class(self, units: Units) -> Term {
        let mut text = notation::class(&units, self.0);
        if text.contains("{-}[") {
            text = format!("({text})");
        }
        vec![Factor::once(Shape::Class(units), text, 0)]
    }

    pub fn star(self, term: Term) -> Term {
        self.optional(term, true)
    }

    pub fn union(self, left: &[Factor], right: &[Factor]) -> Term {
        let same = |(a, b): &(&Factor, &Factor)| a == b;
        let before = left.iter().zip(right).take_while(same).count();
        let (prefix, left, right) = (&left[..before], &left[before..], &right[before..]);
        let pairs = left.iter().rev().zip(right.iter().rev());
        let after = pairs.take_while(same).count();
        let (left, suffix) = left.split_at(left.len() - after);
        let middle = self.choice(left, &right[..right.len() - after]);
        concat(&concat(prefix, &middle), suffix)
    }

    pub fn write(self, term: &[Factor]) -> String {
        match term {
            [] => notation::literal(&[], self.0),
            [only] if only.plain().is_some() && only.atom.text.ends_with(')') => {
                let text = &only.atom.text;
                match text.starts_with("(?") {
                    true => text.clone(),
                    false => text[1..text.len() - 1].to_owned(),
                }
            }
            _ => self.sequence(term),
        }
    }

    fn choice(self, left: &[Factor], right: &[Factor]) -> Term {
        let (mut choices, mut class, mut optional) = (Vec::new(), None::<Units>, false);
        let mut pending = vec![right.to_vec(), left.to_vec()];
        while let Some(mut term) = pending.pop() {
            if let [only] = &mut term[..]
                && (only.min, only.max) == (0, Some(1))
            {
                (only.min, optional) = (1, true);
            }
            let shape = term.first().filter(|_| term.len() == 1);
            match shape.and_then(Factor::plain) {
                Some(Shape::Group(inner)) => pending.extend(inner.iter().rev().cloned()),
                Some(Shape::Class(units)) => class.get_or_insert_with(Units::empty).union(units),
                None if term.is_empty() => optional = true,
                None => choices.push(term),
            }
        }
        choices.splice(..0, class.map(|units| self.class(units)));
        let term = match choices.len() {
            0 | 1 => choices.pop().unwrap_or_default(),
            _ => vec![self.group(choices)],
        };
        match optional {
            true => self.optional(term, false),
            false => term,
        }
    }

    fn optional(self, term: Term, repeats: bool) -> Term {
        let mut factor = match &term[..] {
            [] => return term,
            [only] if only.min <= 1 => only.clone(),
            _ => self.group(vec![term]),
        };
        (factor.min, factor.max) = (0, factor.max.filter(|_| !repeats));
        vec![factor]
    }

    fn group(self, choices: Vec<Term>) -> Factor {
        let texts: Vec<String> = choices.iter().map(|term| self.sequence(term)).collect();
        let inner = choices.iter().map(|term| depth(term)).max().unwrap_or(0);
        let text = format!("({})", texts.join("|"));
        Factor::once(Shape::Group(choices), text, inner + 1)
    }

    fn sequence(self, term: &[Factor]) -> String {
        let (mut text, mut run) = (String::new(), Vec::new());
        let flush = |text: &mut String, run: &mut Vec<char>| {
            if !run.is_empty() {
                *text += &notation::literal(&std::mem::take(run), self.0);
            }
        };
        for Factor { atom, min, max } in term {
            if let Shape::Class(units) = &atom.shape
                && let Some(unit) = notation::only(units)
                && (*min <= 4 && *max == Some(*min))
            {
                run.extend(std::iter::repeat_n(unit, *min));
                continue;
            }
            flush(&mut text, &mut run);
            text += &atom.text;
            text += &match (*min, *max) {
                (1, Some(1)) => String::new(),
                (0, Some(1)) => "?".into(),
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) if min == max => format!("{{{min}}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
        }
        flush(&mut text, &mut run);
        text
    }
}
