//! Literals and operators.

use super::Translator;
use super::conversions::byte;
use super::value::{Binding, Known, Value};
use crate::port::c::{Int, Node, Ty, literals, plain_type};

impl Translator<'_> {
    /// `node` as a value of the type `want`. If need be, a method to port gives it.
    pub(super) fn expression(&mut self, node: &Node, want: Ty) -> Option<Value> {
        let node = node.bare();
        if node.kind == "conditional_expression"
            && let Some(value) = self.choice(node, want)
        {
            return Some(value);
        }
        let value = self.value(node).and_then(|value| self.convert(value, want));
        value.or_else(|| self.stub(node, want))
    }

    /// `node` as a value of its own type.
    pub(super) fn value(&mut self, node: &Node) -> Option<Value> {
        let node = node.bare();
        self.fuel = self.fuel.checked_sub(1)?;
        match node.kind {
            "number_literal" => {
                literals::number(&node.text()).map(|(value, int)| Value::number(value, int))
            }
            "char_literal" => match literals::bytes(&node.text())?[..] {
                [only @ ..0x80] => Some(Value {
                    text: byte(only),
                    ..Value::number(only.into(), Int::Char)
                }),
                _ => None,
            },
            "string_literal" | "concatenated_string" => {
                let parts = node
                    .tokens()
                    .iter()
                    .map(|token| literals::bytes(&token.text));
                self.literal(parts.collect::<Option<Vec<_>>>()?.concat())
            }
            "true" | "false" => Some(Value {
                text: node.kind.into(),
                ty: Ty::Bool,
                ..Value::number((node.kind == "true").into(), Int::I32)
            }),
            "identifier" | "qualified_identifier" | "field_expression" => self.name(node),
            "unary_expression" => self.unary(node),
            "binary_expression" => self.binary(node),
            "conditional_expression" => {
                let [first, second] =
                    ["consequence", "alternative"].map(|role| self.value(node.get(role)?));
                let ty = self.common_type(&first?, &second?)?;
                self.choice(node, ty)
            }
            "cast_expression" => self.cast(node.get("type")?, node.get("value")?),
            "pointer_expression" if node.operator() == "*" => {
                self.element(node.get("argument")?, None)
            }
            "subscript_expression" => self.element(
                node.get("argument")?,
                Some(node.get("indices")?.children.first()?),
            ),
            "assignment_expression" | "update_expression" => self.assignment_as_value(node),
            "call_expression" => self.call(node),
            _ => None,
        }
    }

    pub(super) fn literal(&self, bytes: Vec<u8>) -> Option<Value> {
        let text = match self.bytes {
            true => format!("b\"{}\".as_slice()", bytes.escape_ascii()),
            false => format!("{:?}", str::from_utf8(&bytes).ok()?),
        };
        (!bytes.contains(&0)).then(|| Value::new(text, Ty::Text).knowing(Known::Literal(bytes)))
    }

    pub(super) fn cast(&mut self, ty: &Node, operand: &Node) -> Option<Value> {
        let pointers = ty
            .tokens()
            .iter()
            .filter(|token| matches!(&*token.text, "*" | "&" | "["))
            .count();
        let want = plain_type(ty, pointers)?;
        let value = self.value(operand)?;
        let is_same = matches!(
            (&value.known, want),
            (Known::Count, Ty::Int(Int::I32)) | (Known::Name(_, None), Ty::Int(Int::I32))
        );
        match want {
            Ty::Int(Int::I32)
                if is_same
                    || matches!(
                        value.ty,
                        Ty::Start | Ty::Token | Ty::Held | Ty::Int(Int::Char)
                    ) =>
            {
                Some(value)
            }
            _ => self.convert(value, want),
        }
    }

    /// An offset or a length, as a `usize`.
    pub(super) fn count(&mut self, node: &Node) -> Option<Value> {
        let node = node.bare();
        let size = Ty::Int(Int::Size);
        if let (operator @ ("+" | "-"), Some(left), Some(right)) =
            (node.operator(), node.get("left"), node.get("right"))
            && let (Some(left), Some(right)) = (self.value(left), self.value(right))
            && let (Known::Count, Known::Number(0..)) = (&left.known, &right.known)
        {
            let right = self.convert(right, size)?;
            return Some(Value::of(
                format!("{} {operator} {}", left.text, right.text),
                size,
                Binding::Sum,
                &[],
            ));
        }
        self.expression(node, size)
    }

    fn choice(&mut self, node: &Node, want: Ty) -> Option<Value> {
        let test = self.expression(node.get("condition")?, Ty::Bool)?;
        let [first, second] =
            ["consequence", "alternative"].map(|role| self.expression(node.get(role)?, want));
        let (first, second) = (self.owned(first?), self.owned(second?));
        let first = first.suffixed_beside(&second);
        let text = format!(
            "if {} {{ {} }} else {{ {} }}",
            test.at(Binding::Or),
            first.text,
            second.text
        );
        // A temporary would not outlive its branch.
        (want != Ty::Text || !text.contains("[..]"))
            .then(|| Value::of(text, want, Binding::Block, &[&test, &first, &second]))
    }

    fn element(&mut self, text: &Node, index: Option<&Node>) -> Option<Value> {
        let text = self.value(text)?;
        let text = self.convert(text, Ty::Text)?;
        let index = index.map_or(Some(Value::number(0, Int::Size)), |index| self.count(index))?;
        text.commutes_with(&index).then_some(())?;
        let call = format!("{}({}, {})", self.helper("byte_at"), text.text, index.text);
        let is_first = text.known == Known::Match && index.known == Known::Number(0);
        let value = Value::of(call, Ty::Int(Int::Char), Binding::Atom, &[&text, &index]);
        Some(value.knowing(if is_first {
            Known::First
        } else {
            Known::Nothing
        }))
    }

    fn unary(&mut self, node: &Node) -> Option<Value> {
        let operand = node.get("argument")?;
        if node.operator() == "!" {
            let value = self.expression(operand, Ty::Bool)?;
            return Some(Value::of(
                format!("!{}", value.at(Binding::Prefix)),
                Ty::Bool,
                Binding::Prefix,
                &[&value],
            ));
        }
        let value = self.value(operand)?;
        let int = value.int()?.common(Int::I32);
        let value = self.convert(value, Ty::Int(int))?;
        let sign = match (node.operator(), &value.known) {
            ("-", Known::Number(number)) if value.text == number.to_string() => {
                return Some(Value::number(int.wrap(-number), int));
            }
            ("-", _) if int.is_signed() => "-",
            ("~", _) => "!",
            _ => return None,
        };
        let value = value.suffixed();
        Some(Value::of(
            format!("{sign}{}", value.at(Binding::Atom)),
            Ty::Int(int),
            Binding::Prefix,
            &[&value],
        ))
    }

    fn binary(&mut self, node: &Node) -> Option<Value> {
        let (left, right, operator) = (node.get("left")?, node.get("right")?, node.operator());
        let binding = match operator {
            "||" => Binding::Or,
            "&&" => Binding::And,
            "==" | "!=" | "<" | ">" | "<=" | ">=" => return self.comparison(left, operator, right),
            _ => {
                let first = self.value(left)?;
                if first.ty == Ty::Text && operator == "+" {
                    let offset = self.count(right)?;
                    let text = format!(
                        "&{}[{}..]",
                        first.at(Binding::Atom),
                        offset.at(Binding::Bits)
                    );
                    return Some(Value::of(
                        text,
                        Ty::Text,
                        Binding::Prefix,
                        &[&first, &offset],
                    ));
                }
                let second = self
                    .value(right)
                    .filter(|second| first.commutes_with(second))?;
                return self.arithmetic(first, operator, second);
            }
        };
        let (left, right) = (
            self.expression(left, Ty::Bool)?,
            self.expression(right, Ty::Bool)?,
        );
        Some(Value::of(
            format!("{} {operator} {}", left.at(binding), right.at(binding)),
            Ty::Bool,
            binding,
            &[&left, &right],
        ))
    }

    pub(super) fn arithmetic(
        &mut self,
        left: Value,
        operator: &str,
        right: Value,
    ) -> Option<Value> {
        let is_shift = matches!(operator, "<<" | ">>");
        let int = left
            .int()?
            .common(if is_shift { Int::I32 } else { right.int()? });
        let (binding, wrapping) = match (operator, &right.known) {
            ("/" | "%", Known::Number(0)) => return None,
            ("<<" | ">>", Known::Number(count)) if !(0..int.bits().into()).contains(count) => {
                return None;
            }
            ("+", _) => (Binding::Sum, Some("add")),
            ("-", _) => (Binding::Sum, Some("sub")),
            ("*", _) => (Binding::Product, Some("mul")),
            ("/" | "%", _) => (Binding::Product, None),
            ("&" | "|" | "^" | "<<" | ">>", _) => (Binding::Bits, None),
            _ => return None,
        };
        // rustc refuses constants that overflow.
        if let (Some(a), Some(b), "+" | "-") = (left.constant(), right.constant(), operator) {
            let exact = if operator == "+" { a + b } else { a - b };
            (int.wrap(exact) == exact || !int.is_signed()).then_some(())?;
        }
        let ty = Ty::Int(int);
        let (left, right) = (self.typed(left, int)?, self.convert(right, ty)?);
        // Hashes count on signed overflow, though C leaves it undefined.
        let is_hash = operator == "*"
            || [&left, &right]
                .iter()
                .any(|own| own.text.contains("wrapping_") || own.text.contains("<<"));
        Some(match wrapping.filter(|_| !int.is_signed() || is_hash) {
            Some(name) if int.is_signed() => Value::of(
                format!(
                    "{}::wrapping_{name}({}, {})",
                    int.rust(),
                    left.text,
                    right.text
                ),
                ty,
                Binding::Atom,
                &[&left, &right],
            ),
            Some(name) => Value::of(
                format!("{}.wrapping_{name}({})", left.at(Binding::Atom), right.text),
                ty,
                Binding::Atom,
                &[&left, &right],
            ),
            None => {
                let tighter = if binding == Binding::Sum {
                    Binding::Product
                } else {
                    Binding::Prefix
                };
                let first = left.at(if binding == Binding::Bits {
                    tighter
                } else {
                    binding
                });
                Value::of(
                    format!("{first} {operator} {}", right.at(tighter)),
                    ty,
                    binding,
                    &[&left, &right],
                )
            }
        })
    }

    /// `value` as an `int`, which Rust can tell even of a literal. By itself one would be an `i32`.
    pub(super) fn typed(&mut self, value: Value, int: Int) -> Option<Value> {
        let value = self.convert(value, Ty::Int(int))?;
        Some(if int == Int::I32 {
            value
        } else {
            value.suffixed()
        })
    }

    fn comparison(&mut self, left: &Node, operator: &str, right: &Node) -> Option<Value> {
        let is_equality = matches!(operator, "==" | "!=");
        let (first, second) = (self.value(left), self.value(right));
        let (ty, first, second) = match (first, second) {
            (Some(first), Some(second)) if first.commutes_with(&second) => {
                let is_byte = |own: &Value| {
                    own.ty == Ty::Int(Int::Char) || matches!(own.known, Known::Number(0..0x80))
                };
                let is_count =
                    |own: &Value| matches!(own.known, Known::Count | Known::Number(0..0x8000_0000));
                let ty = match () {
                    () if is_equality && is_byte(&first) && is_byte(&second) => Ty::Int(Int::Char),
                    () if is_count(&first) && is_count(&second) => Ty::Int(Int::Size),
                    () => self.common_type(&first, &second)?,
                };
                // Two `char *` are compared by their addresses.
                (first.ty != Ty::Text || second.ty != Ty::Text).then_some(())?;
                let ty = match ty {
                    Ty::Owned => Ty::Text,
                    Ty::Bool if !is_equality => Ty::Int(Int::I32),
                    ty => ty,
                };
                (ty, self.convert(first, ty), self.convert(second, ty))
            }
            (Some(first), None) if first.ty == Ty::Start && first.known == Known::Nothing => {
                (Ty::Start, Some(first), self.stub(right, Ty::Start))
            }
            _ => return None,
        };
        let (first, second) = first
            .zip(second)
            .filter(|_| is_equality || matches!(ty, Ty::Int(_)))?;
        let first = first.suffixed_beside(&second);
        let text = format!(
            "{} {operator} {}",
            first.at(Binding::Sum),
            second.at(Binding::Sum)
        );
        Some(Value::of(
            text,
            Ty::Bool,
            Binding::Comparison,
            &[&first, &second],
        ))
    }

    fn common_type(&self, first: &Value, second: &Value) -> Option<Ty> {
        let either = |ty| first.ty == ty || second.ty == ty;
        let special = [Ty::Start, Ty::Held, Ty::Token, Ty::Owned, Ty::Text]
            .into_iter()
            .find(|&ty| either(ty));
        let is_token = self.is_token(first) && second.ty != Ty::Symbol
            || self.is_token(second) && first.ty != Ty::Symbol;
        let same = (first.ty == second.ty && first.ty == Ty::Bool).then_some(first.ty);
        special
            .or(is_token.then_some(Ty::Held))
            .or(same)
            .or_else(|| Some(Ty::Int(first.int()?.common(second.int()?))))
    }

    /// `value` where it is given away.
    pub(super) fn owned(&self, value: Value) -> Value {
        match (&value.known, value.ty) {
            (Known::Variable(_), Ty::Owned) => value.then(".clone()", Ty::Owned),
            _ => value,
        }
    }
}
