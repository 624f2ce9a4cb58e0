//! `=`, `+=`, `++` and their kin.

use super::Translator;
use super::value::{Binding, Known, Value};
use crate::port::c::{Int, Node, Ty};
use crate::port::items::{Kind, snake_case};

impl Translator<'_> {
    /// The statement for `node`.
    pub(super) fn assignment(&mut self, node: &Node) -> Option<String> {
        let left = node.get("left").or(node.get("argument"))?.bare();
        let (operator, right) = match node.operator() {
            "++" => ("+", None),
            "--" => ("-", None),
            operator => (operator.strip_suffix('=')?, Some(&**node.get("right")?)),
        };
        let Some(target) = self.variable(left) else {
            return self
                .line_change(left, operator, right)
                .or_else(|| self.semantic_value(left, right.filter(|_| operator.is_empty())?));
        };
        let Known::Variable(key) = &target.known else {
            return None;
        };
        if let ("", Some(right)) = (operator, right) {
            return Some(format!(
                "{} = {};",
                target.text,
                self.stored(right, key, target.ty)?.text
            ));
        }
        let operand = right.map_or(Some(Value::number(1, Int::I32)), |right| self.value(right))?;
        let Ty::Int(int) = target.ty else {
            return self.append(&target, operand).filter(|_| operator == "+");
        };
        let whole = self.arithmetic(target.clone(), operator, operand.clone())?;
        // No program counts to the end of 64 bits, but unsigned arithmetic may well wrap elsewhere.
        let is_step = right.is_none() && operator == "+" && int.bits() == 64;
        Some(
            match whole.ty == target.ty && (!whole.text.contains("wrapping_") || is_step) {
                true => format!(
                    "{} {operator}= {};",
                    target.text,
                    self.convert(operand, target.ty)?.text
                ),
                // C reads the variable after a call on the right, if it cares to.
                false if !operand.is_pure => return None,
                false => format!(
                    "{} = {};",
                    target.text,
                    self.convert(whole, target.ty)?.text
                ),
            },
        )
    }

    pub(super) fn assignment_as_value(&mut self, node: &Node) -> Option<Value> {
        let target = self
            .variable(node.get("left").or(node.get("argument"))?)
            .filter(|own| own.ty != Ty::Owned)?;
        let change = self.assignment(node)?;
        let is_postfix =
            node.kind == "update_expression" && node.tokens()[0].text != node.operator();
        let text = match is_postfix {
            true => format!("{{ let yy_old = {}; {change} yy_old }}", target.text),
            false => format!("{{ {change} {} }}", target.text),
        };
        Some(
            Value::of(text, target.ty, Binding::Block, &[])
                .impure()
                .knowing(target.known),
        )
    }

    /// `node` as the new value of the variable `key`.
    pub(super) fn stored(&mut self, node: &Node, key: &str, ty: Ty) -> Option<Value> {
        if let (Ty::Int(int), Some(value)) = (ty, self.value(node))
            && int.bits() > 8
        {
            match value.ty {
                Ty::Start | Ty::Token | Ty::Held => self.learn(key, value.ty),
                _ if self.is_token(&value) => self.learn(key, Ty::Held),
                _ => {}
            }
        }
        self.expression(node, ty).map(|value| self.owned(value))
    }

    /// The statement that adds to a string.
    pub(super) fn append(&mut self, target: &Value, part: Value) -> Option<String> {
        let is_apart = part.is_pure && !part.text.contains(&target.text);
        let (method, part) = match part.ty {
            _ if target.ty != Ty::Owned || !is_apart => return None,
            Ty::Int(_) => ("push", self.unit(part)?),
            _ if self.bytes => ("extend_from_slice", self.convert(part, Ty::Text)?.text),
            _ => ("push_str", self.convert(part, Ty::Text)?.text),
        };
        Some(format!("{}.{method}({part});", target.text))
    }

    fn line_change(&mut self, left: &Node, operator: &str, right: Option<&Node>) -> Option<String> {
        let is_line = self.unprefixed(&left.text()) == "yylineno"
            && !self.is_method()
            && matches!(operator, "" | "+" | "-");
        let is_natural =
            |own: &Value| own.is_pure && matches!(own.known, Known::Number(0..) | Known::Count);
        let value = is_line
            .then(|| right.map_or(Some(Value::number(1, Int::I32)), |right| self.value(right)))??;
        let value = self.convert(
            Some(value).filter(|own| operator.is_empty() || is_natural(own))?,
            Ty::Int(Int::Size),
        )?;
        Some(format!("yylineno {operator}= {};", value.text))
    }

    /// A store into `yylval`, whose type is the parser's business. If the scanner never reads it back,
    /// a field of the value's own type loses nothing.
    fn semantic_value(&mut self, left: &Node, right: &Node) -> Option<String> {
        let words: Vec<_> = left.tokens().iter().map(|token| &*token.text).collect();
        let words = words.strip_prefix(&["*"]).unwrap_or(&words);
        let is_member =
            |(at, word): (usize, &&str)| at % 2 == 0 || *word == "." || at == 1 && *word == "->";
        let is_read = |after: &[crate::port::c::Token]| {
            after
                .iter()
                .map(|own| &*own.text)
                .take(words.len())
                .eq(words.iter().copied())
                && after[words.len()].text != "="
        };
        let is_plain =
            self.unprefixed(words.first()?) == "yylval" && words.iter().enumerate().all(is_member);
        if !is_plain || self.file.code.windows(words.len() + 1).any(is_read) {
            return None;
        }
        let value = self.value(right)?;
        let own = match self.argument_type(&value)? {
            Ty::Text => Ty::Owned,
            Ty::Token => Ty::Symbol,
            ty => ty,
        };
        let key = words.concat();
        let ty = self.learnt.kinds.entry(key.clone()).or_insert(own);
        if *ty != own && matches!((*ty, own), (Ty::Int(_) | Ty::Bool, Ty::Int(_) | Ty::Bool)) {
            *ty = Ty::Int(Int::I64);
        }
        let ty = *ty;
        let value = self.convert(value, ty).map(|value| self.owned(value))?;
        if ty == Ty::Symbol {
            let field = self
                .items
                .add(Kind::Field, &key, &snake_case(&key), |name| {
                    format!("%field pub {name}: Option<Symbol> = None")
                });
            return Some(format!("self.{field} = Some({});", value.text));
        }
        let field = self.add_field(&format!("{key}:{ty:?}"), &key, ty, self.zero(ty)?);
        Some(format!("{} = {};", field.text, value.text))
    }
}
