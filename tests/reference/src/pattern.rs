//! Patterns as trees, and short ways to build them.

/// A character in text mode. Under `%option bytes` it is at most U+00FF and stands for that byte.
pub type Symbol = char;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Literal(String),
    Class(Class),
    /// `.`
    Dot,
    /// `(?s:.)`
    Any,
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    /// The least count and, if there is one, the greatest.
    Repeat(Box<Pattern>, usize, Option<usize>),
    /// `(?i:r)`
    Caseless(Box<Pattern>),
    /// Written as a definition, and used by name.
    Defined(Box<Pattern>),
    Combine(Operator, Box<Pattern>, Box<Pattern>),
    /// `{!}r`
    Not(Box<Pattern>),
    /// `{~}r`
    UpTo(Box<Pattern>),
    /// `(?<c1>r)`
    Capture(usize, Box<Pattern>),
    /// `(r|<<EOF>>)`, or only `<<EOF>>`. It is the last part of a rule's outermost sequence.
    OrEnd(Option<Box<Pattern>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Difference,
    Union,
    Intersection,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    pub negated: bool,
    pub ranges: Vec<(Symbol, Symbol)>,
}

/// Whether a spec reads UTF-8 text or bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Text,
    Bytes,
}

impl Mode {
    /// The input that these symbols stand for.
    pub fn encode(self, symbols: &str) -> Vec<u8> {
        match self {
            Mode::Text => symbols.as_bytes().to_vec(),
            Mode::Bytes => symbols
                .chars()
                .map(|symbol| u8::try_from(symbol).expect("a symbol that is a byte"))
                .collect(),
        }
    }

    /// Whether `input` is a sequence of whole symbols.
    pub fn admits(self, input: &[u8]) -> bool {
        self == Mode::Bytes || str::from_utf8(input).is_ok()
    }

    /// The first symbol of `input` and its length in bytes.
    pub fn decode(self, input: &[u8]) -> Option<(Symbol, usize)> {
        let first = *input.first()?;
        if self == Mode::Bytes || first < 0x80 {
            return Some((first as char, 1));
        }
        let len = first.leading_ones() as usize;
        let text = str::from_utf8(&input[..len]).expect("the reference reads valid UTF-8");
        Some((text.chars().next()?, len))
    }
}

pub fn literal(text: &str) -> Pattern {
    Pattern::Literal(text.to_owned())
}

/// A class from its members, where `a-z` is a range and a leading `^` negates.
pub fn class(members: &str) -> Pattern {
    let negated = members.starts_with('^');
    let members: Vec<Symbol> = members.chars().skip(negated.into()).collect();
    let mut rest = &members[..];
    let mut ranges = Vec::new();
    while let [low, tail @ ..] = rest {
        let (high, tail) = match tail {
            ['-', high, tail @ ..] => (high, tail),
            _ => (low, tail),
        };
        ranges.push((*low, *high));
        rest = tail;
    }
    Pattern::Class(Class { negated, ranges })
}

impl Pattern {
    pub fn then(self, next: Pattern) -> Pattern {
        Pattern::Sequence(vec![self, next])
    }

    pub fn or(self, other: Pattern) -> Pattern {
        Pattern::Choice(vec![self, other])
    }

    pub fn repeat(self, least: usize, most: Option<usize>) -> Pattern {
        Pattern::Repeat(Box::new(self), least, most)
    }

    pub fn star(self) -> Pattern {
        self.repeat(0, None)
    }

    pub fn plus(self) -> Pattern {
        self.repeat(1, None)
    }

    pub fn optional(self) -> Pattern {
        self.repeat(0, Some(1))
    }

    pub fn combine(self, operator: Operator, other: Pattern) -> Pattern {
        Pattern::Combine(operator, Box::new(self), Box::new(other))
    }

    pub fn complement(self) -> Pattern {
        Pattern::Not(Box::new(self))
    }

    pub fn up_to(self) -> Pattern {
        Pattern::UpTo(Box::new(self))
    }

    /// What must match if it is the end of the input that matches its `<<EOF>>`.
    pub fn before_end(&self) -> Option<Pattern> {
        let Pattern::Sequence(parts) = self else {
            return None;
        };
        let (Pattern::OrEnd(_), others) = parts.split_last()? else {
            return None;
        };
        Some(Pattern::Sequence(others.to_vec()))
    }

    pub fn caseless(self) -> Pattern {
        Pattern::Caseless(Box::new(self))
    }
}
