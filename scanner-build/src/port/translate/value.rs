//! A translated expression.

use crate::port::c::{Int, Ty};
use crate::port::draft;

#[derive(Clone)]
pub struct Value {
    pub text: String,
    pub ty: Ty,
    pub binding: Binding,
    pub known: Known,
    /// Whether evaluating it changes nothing.
    pub is_pure: bool,
}

/// How tightly the Rust binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Block,
    Or,
    And,
    Comparison,
    /// Casts and bitwise operators. They get brackets in any arithmetic.
    Bits,
    Sum,
    Product,
    Prefix,
    Atom,
}

#[derive(Clone, PartialEq)]
pub enum Known {
    Nothing,
    /// It has no type of its own in Rust, unless it is a character.
    Number(i128),
    Literal(Vec<u8>),
    /// A constant or a token, which has no text until it is known which. It may have a value.
    Name(String, Option<i128>),
    Condition(String),
    /// An `int` in C, and a `usize` in Rust.
    Count,
    /// `yytext`, and its first byte.
    Match,
    First,
    /// A variable or a function, with its key.
    Variable(String),
}

impl Value {
    pub fn new(text: impl Into<String>, ty: Ty) -> Self {
        Self {
            text: text.into(),
            ty,
            binding: Binding::Atom,
            known: Known::Nothing,
            is_pure: true,
        }
    }

    pub fn number(value: i128, ty: Int) -> Self {
        let binding = if value < 0 {
            Binding::Prefix
        } else {
            Binding::Atom
        };
        Self {
            binding,
            ..Self::new(value.to_string(), Ty::Int(ty)).knowing(Known::Number(value))
        }
    }

    pub fn knowing(self, known: Known) -> Self {
        Self { known, ..self }
    }

    pub fn impure(self) -> Self {
        Self {
            is_pure: false,
            ..self
        }
    }

    /// A value that is made of `parts`.
    pub fn of(text: String, ty: Ty, binding: Binding, parts: &[&Self]) -> Self {
        Self {
            binding,
            is_pure: parts.iter().all(|part| part.is_pure),
            ..Self::new(text, ty)
        }
    }

    /// The same constant in other words. If it is the argument of a macro, it stays that.
    pub fn respelt(&self, text: &str, ty: Ty) -> Self {
        Self::new(draft::respelt(&self.text, text), ty)
    }

    /// A number with its type, which Rust would take from a cast around it or else make `i32`.
    pub fn suffixed(self) -> Self {
        match (&self.known, self.ty) {
            (Known::Number(number), Ty::Int(int)) if int != Int::Char => Self {
                text: draft::respelt(&self.text, &format!("{number}{}", int.rust())),
                ..self
            },
            _ => self,
        }
    }

    /// The same, unless `other` tells the type.
    pub fn suffixed_beside(self, other: &Self) -> Self {
        if matches!(other.known, Known::Number(_)) {
            self.suffixed()
        } else {
            self
        }
    }

    /// Its text, where it must bind at least so tightly.
    pub fn at(&self, binding: Binding) -> String {
        if self.binding >= binding {
            self.text.clone()
        } else {
            format!("({})", self.text)
        }
    }

    /// A field, a method or an index of it.
    pub fn then(&self, suffix: &str, ty: Ty) -> Self {
        Self::of(self.at(Binding::Atom) + suffix, ty, Binding::Atom, &[self])
    }

    /// The call of a function of it.
    pub fn wrapped(&self, function: &str, ty: Ty) -> Self {
        Self::of(
            format!("{function}({})", self.text),
            ty,
            Binding::Atom,
            &[self],
        )
    }

    pub fn constant(&self) -> Option<i128> {
        match self.known {
            Known::Number(number) | Known::Name(_, Some(number)) => Some(number),
            _ => None,
        }
    }

    /// Whether it is all one which of the two is evaluated first. C leaves that open.
    pub fn commutes_with(&self, other: &Self) -> bool {
        let disturbs =
            |a: &Self, b: &Self| !a.is_pure && a.text.contains("self.") && b.text.contains("self.");
        !disturbs(self, other) && !disturbs(other, self)
    }

    /// Its type in arithmetic.
    pub fn int(&self) -> Option<Int> {
        match self.ty {
            Ty::Int(int) => Some(int),
            Ty::Bool => Some(Int::I32),
            _ => None,
        }
    }
}
