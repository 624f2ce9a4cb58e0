//! A value as one of another type, by C's rules.

use super::Translator;
use super::value::{Binding, Known, Value};
use crate::port::c::{Int, Ty};
use crate::port::items::Kind;

impl Translator<'_> {
    pub(super) fn convert(&mut self, value: Value, want: Ty) -> Option<Value> {
        let compared = |other: &str| {
            Value::of(
                format!("{} != {other}", value.at(Binding::Sum)),
                Ty::Bool,
                Binding::Comparison,
                &[&value],
            )
        };
        let number = value.constant();
        Some(match (&value.known, value.ty, want) {
            (_, _, Ty::Start) if number == Some(0) => value.respelt("Start::INITIAL", want),
            (_, _, Ty::Held) if number == Some(0) => value.respelt("None", want),
            (_, _, Ty::Token) if number == Some(0) => return None,
            // Tokens in variables are compared, so no number may have two spellings there.
            (Known::Number(_), from, Ty::Held) if from != Ty::Int(Int::Char) => return None,
            (Known::Name(_, Some(0x20..0x7f)), _, Ty::Held) => return None,
            (Known::Name(name, _), _, Ty::Token) => value.respelt(&self.token(name), want),
            (Known::Name(name, _), _, Ty::Symbol) => {
                let variant =
                    self.items
                        .add(Kind::Symbol, name, &name.replace("::", "_"), |name| {
                            name.to_owned()
                        });
                value.respelt(&format!("Symbol::{variant}"), want)
            }
            (Known::Name(name, Some(number)), Ty::Int(int), Ty::Int(_)) => {
                let text = |own: &str| format!("const {own}: {} = {number};", int.rust());
                let mut own = name.replace("::", "_").to_uppercase();
                if self
                    .spec
                    .conditions
                    .iter()
                    .any(|condition| condition.name == own)
                {
                    own += "_VALUE";
                }
                let constant = self.items.add(Kind::Free, name, &own, text);
                return self.convert(value.respelt(&constant, value.ty), want);
            }
            (_, _, Ty::Bool) if number.is_some() => {
                value.respelt(&(number != Some(0)).to_string(), want)
            }
            (Known::Number(number), _, Ty::Int(int)) => literal(&value, int.wrap(*number), int),
            (Known::Number(number), Ty::Int(Int::Char), Ty::Token) => value.respelt(
                &format!("{}({})", self.token("'"), byte(*number as u8)),
                want,
            ),
            (Known::Number(number), _, Ty::Token) => value.respelt(
                &format!("{}({})", self.token("0"), Int::I32.wrap(*number)),
                want,
            ),
            (Known::Variable(key), Ty::Int(int), Ty::Start | Ty::Token | Ty::Held)
                if int.bits() > 8 =>
            {
                self.learn(key, want);
                return None;
            }
            (_, from, Ty::Held) if from != want => {
                self.convert(value, Ty::Token)?.wrapped("Some", want)
            }
            (Known::Name(..), ..) => return None,
            (Known::Count, _, Ty::Int(int)) => cast(&value, Int::Size, int),
            (_, from, _) if from == want => value,
            (_, Ty::Int(from), Ty::Int(int)) => cast(&value, from, int),
            (_, Ty::Bool, Ty::Int(int)) => value.wrapped(&format!("{}::from", int.rust()), want),
            (_, Ty::Int(_), Ty::Bool) => compared("0"),
            (_, Ty::Start, Ty::Bool) => compared("Start::INITIAL"),
            (_, Ty::Held, Ty::Bool) => value.then(".is_some()", want),
            (_, Ty::Int(Int::Char | Int::U8), Ty::Token) => value.wrapped(&self.token("'"), want),
            (_, Ty::Text, Ty::Owned) => value.then(".to_owned()", want),
            (_, Ty::Owned, Ty::Text) => {
                let text = format!("&{}[..]", value.at(Binding::Atom));
                Value::of(text, want, Binding::Prefix, &[&value]).knowing(value.known.clone())
            }
            _ => return None,
        })
    }

    /// Notes that an `int` holds values like those of `ty`.
    pub(super) fn learn(&mut self, key: &str, ty: Ty) {
        let ty = if ty == Ty::Token { Ty::Held } else { ty };
        self.learnt.kinds.entry(key.to_owned()).or_insert(ty);
    }

    /// The variant for a name of C. `'` stands for any character, and `0` for any other number.
    pub(super) fn token(&mut self, name: &str) -> String {
        let tokens = &mut self.learnt.tokens;
        let index = tokens
            .iter()
            .position(|token| token.0 == name)
            .unwrap_or_else(|| {
                let mut variant = crate::action::variant(match name {
                    "'" => "Char",
                    "0" => "Code",
                    _ => name.rsplit("::").next().unwrap_or(name),
                });
                while tokens.iter().any(|token| token.1 == variant) {
                    variant.push('_');
                }
                tokens.push((name.to_owned(), variant));
                tokens.len() - 1
            });
        format!("Token::{}", tokens[index].1)
    }

    pub(super) fn is_token(&self, value: &Value) -> bool {
        matches!(&value.known, Known::Name(name, _) if self.learnt.tokens.iter().any(|token| token.0 == *name))
    }

    pub(super) fn rust_type(&self, ty: Ty) -> &'static str {
        match ty {
            Ty::Void => "()",
            Ty::Bool => "bool",
            Ty::Int(int) => int.rust(),
            Ty::Text if self.bytes => "&[u8]",
            Ty::Text => "&str",
            Ty::Owned if self.bytes => "Vec<u8>",
            Ty::Owned => "String",
            Ty::Start => "Start",
            Ty::Token => "Token",
            Ty::Held => "Option<Token>",
            Ty::Symbol => "Symbol",
        }
    }

    /// What a variable holds before anything is stored in it.
    pub(super) fn zero(&self, ty: Ty) -> Option<&'static str> {
        Some(match ty {
            Ty::Bool => "false",
            Ty::Int(_) => "0",
            Ty::Owned if self.bytes => "Vec::new()",
            Ty::Owned => "String::new()",
            Ty::Start => "Start::INITIAL",
            Ty::Held => "None",
            _ => return None,
        })
    }
}

pub(super) fn byte(value: u8) -> String {
    format!("b'{}'", [value].escape_ascii()).replace("\\\"", "\"")
}

fn literal(old: &Value, number: i128, int: Int) -> Value {
    // Its value as a number depends on the sign of `char`.
    if int == Int::Char && number >= 0x80 {
        return old.respelt(&byte(number as u8), Ty::Int(int));
    }
    let text = match old.ty {
        Ty::Int(Int::Char) if int.bits() == 8 => byte(number as u8),
        Ty::Int(Int::Char) => format!("{}::from({})", int.rust(), byte(number as u8)),
        _ => number.to_string(),
    };
    Value {
        text: old.respelt(&text, old.ty).text,
        ..Value::number(number, int)
    }
}

fn cast(value: &Value, from: Int, to: Int) -> Value {
    if from.rust() == to.rust() {
        return Value {
            ty: Ty::Int(to),
            known: Known::Nothing,
            ..value.clone()
        };
    }
    let sign = if from == Int::Char {
        " as std::ffi::c_char"
    } else {
        ""
    };
    Value::of(
        format!("{}{sign} as {}", value.at(Binding::Prefix), to.rust()),
        Ty::Int(to),
        Binding::Bits,
        &[value],
    )
}
