//! What each name stands for: a local, a field, a condition, something of flex's, or a constant.

use scanner_core::syntax::rust::is_reserved;

use super::value::{Known, Value};
use super::{Frame, Place, Translator};
use crate::port::c::{Declared, Int, Node, Ty, declared};
use crate::port::draft;
use crate::port::items::{Kind, snake_case};

/// Names of C that are neither constants of the user's nor tokens.
const FOREIGN: [&str; 8] = [
    "NULL", "errno", "stdin", "stdout", "stderr", "this", "ECHO", "REJECT",
];

#[derive(Clone)]
pub struct Local {
    pub name: String,
    /// None if its declaration is not translated, or cannot be seen from here.
    pub value: Option<Value>,
    pub is_assignable: bool,
}

impl Translator<'_> {
    pub(super) fn local(&self, name: &str) -> Option<&Local> {
        self.frame.locals.iter().rfind(|local| local.name == name)
    }

    /// flex's name for `name`, which may have another prefix.
    pub(super) fn unprefixed(&self, name: &str) -> String {
        let rest = self
            .file
            .option("prefix")
            .and_then(|prefix| name.strip_prefix(prefix));
        match rest.filter(|rest| matches!(*rest, "text" | "leng" | "lineno" | "lval")) {
            Some(rest) => format!("yy{rest}"),
            None => name.to_owned(),
        }
    }

    pub(super) fn name(&mut self, node: &Node) -> Option<Value> {
        let name = self.unprefixed(&node.text().replace(' ', ""));
        if let Some(local) = self.local(&name) {
            return local.value.clone();
        } else if let Some((number, int)) = self.file.constant(&name) {
            return Some(Value::new("", Ty::Int(int)).knowing(Known::Name(name, Some(number))));
        } else if let Some(value) = self.form(&name) {
            return value;
        } else if self
            .spec
            .conditions
            .iter()
            .any(|condition| condition.name == name)
        {
            let text = format!("Start::{}", crate::action::variant(&name));
            return Some(Value::new(text, Ty::Start).knowing(Known::Condition(name)));
        } else if let Some(variable) = self.file.variables.iter().find(|own| own.name == name) {
            return self.field(variable);
        }
        let is_path = name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_:".contains(c))
            && !name.starts_with(':');
        let is_flexs = name.starts_with("YY_") || name.starts_with("yy") && !name.contains("::");
        let is_variable = self.file.assigned.contains(&name) && !self.file.is_constant(&name);
        let is_other = FOREIGN.contains(&&*name) || self.file.functions.contains_key(&name);
        (is_path && !is_flexs && !is_variable && !is_other)
            .then(|| Value::new("", Ty::Symbol).knowing(Known::Name(name, None)))
    }

    /// The variable that `node` names, if it can be assigned to.
    pub(super) fn variable(&mut self, node: &Node) -> Option<Value> {
        let node = node.bare();
        let is_named = matches!(node.kind, "identifier" | "field_expression");
        let is_fixed = self
            .local(&node.text())
            .is_some_and(|local| !local.is_assignable);
        let value = (is_named && !is_fixed).then(|| self.name(node))??;
        matches!(value.known, Known::Variable(_)).then_some(value)
    }

    /// A field for each global that can have one, whether or not any translated code uses it.
    pub fn fields(&mut self) -> String {
        let is_ours = |own: &&Declared| {
            !own.is_extern && !own.name.starts_with("yy") || own.name.starts_with("yyextra->")
        };
        let all = self.file.variables.iter().filter(is_ours);
        all.filter_map(|own| self.field(own))
            .map(|field| field.text)
            .collect()
    }

    pub(super) fn type_of(&self, own: &Declared) -> Option<Ty> {
        own.ty
            .map(|ty| *self.learnt.kinds.get(&own.key).unwrap_or(&ty))
    }

    fn field(&mut self, own: &Declared) -> Option<Value> {
        let ty = self
            .type_of(own)
            .filter(|_| self.file.defines.all(&own.name).is_empty())?;
        let mut first = self.zero(ty)?.to_owned();
        if let Some(node) = &own.value {
            // Only a constant is the same whenever a scanner is made.
            let is_constant = |this: &Self, word: &str| {
                !this.file.variables.iter().any(|own| own.name == word) && !word.starts_with("yy")
            };
            let frame =
                std::mem::replace(&mut self.frame, Frame::new(Place::Method(ty), Vec::new()));
            let is_plain = node
                .tokens()
                .iter()
                .all(|token| is_constant(self, &token.text));
            let value = is_plain.then(|| self.stored(node, &own.key, ty)).flatten();
            self.frame = frame;
            first = value.filter(|value| !value.text.contains("self."))?.text;
        }
        let task = own.is_extern.then(|| {
            draft::task(&format!(
                "check how `{}` starts: it is set elsewhere",
                own.name
            ))
        });
        Some(self.add_field(
            &own.key,
            own.name.trim_start_matches("yyextra->"),
            ty,
            &(first + &task.unwrap_or_default()),
        ))
    }

    pub(super) fn add_field(&mut self, key: &str, name: &str, ty: Ty, first: &str) -> Value {
        let rust = self.rust_type(ty);
        let name = self.items.add(Kind::Field, key, &snake_case(name), |name| {
            format!("%field pub {name}: {rust} = {first}")
        });
        Value::new(format!("self.{name}"), ty).knowing(Known::Variable(key.to_owned()))
    }

    pub(super) fn declaration(&mut self, node: &Node) -> Option<String> {
        let mut parts = Vec::new();
        for own in declared(node) {
            // flex needs this line where a function uses its macros.
            if own.name == "yyg" {
                continue;
            }
            let ty = self
                .type_of(&own)
                .filter(|_| own.parameters.is_none() && !own.is_extern)?;
            if own.is_static {
                let value = self.field(&own);
                self.frame.locals.push(Local {
                    name: own.name,
                    value: Some(value?),
                    is_assignable: true,
                });
                continue;
            }
            let first = match &own.value {
                // What it borrows must outlive it.
                Some(value) if ty == Ty::Text => {
                    self.value(value)
                        .filter(|own| {
                            own.ty == ty
                                && !own.text.contains("self.")
                                && !own.text.contains("[..]")
                        })?
                        .text
                }
                Some(value) => self.stored(value, &own.key, ty)?.text,
                None => self.zero(ty)?.to_owned(),
            };
            let pattern = self.declare(&own, ty);
            parts.push(format!("let {pattern} = {first};"));
        }
        (!declared(node).is_empty()).then(|| parts.join(" "))
    }

    /// Makes a local, and gives its pattern with its type.
    pub(super) fn declare(&mut self, own: &Declared, ty: Ty) -> String {
        let mut name = snake_case(&own.name);
        if name.starts_with("yy")
            || crate::action::is_c_name(&name)
            || super::library::HELPERS.contains(&&*name)
        {
            name.insert_str(0, "c_");
        }
        let is_other =
            |local: &Local, name: &str| local.value.as_ref().is_some_and(|own| own.text == name);
        while is_reserved(&name) || self.frame.locals.iter().any(|local| is_other(local, &name)) {
            name.push('_');
        }
        let is_assignable = ty != Ty::Text;
        let value = Value::new(&name, ty).knowing(Known::Variable(own.key.clone()));
        self.frame.locals.push(Local {
            name: own.name.clone(),
            value: Some(value),
            is_assignable,
        });
        format!(
            "{}{name}: {}",
            if is_assignable { "mut " } else { "" },
            self.rust_type(ty)
        )
    }

    /// Makes the names that `node` declares unusable.
    pub(super) fn hide(&mut self, node: &Node) {
        let names = declared(node)
            .into_iter()
            .filter(|_| node.kind == "declaration");
        self.frame.locals.extend(names.map(|own| Local {
            name: own.name,
            value: None,
            is_assignable: false,
        }));
    }

    /// `yylineno` where flex does not count lines, and so it is a plain global.
    pub(super) fn line_number(&mut self) -> Value {
        self.add_field("yylineno", "line_number", Ty::Int(Int::I32), "1")
    }
}
