//! Calls. A function of the file becomes a method if all of it can be translated.

use std::rc::Rc;

use super::value::{Binding, Known, Value};
use super::{Frame, Place, Translator};
use crate::port::c::{Declared, Function, Node, Ty};
use crate::port::items::{Kind, snake_case};

impl Translator<'_> {
    pub(super) fn call(&mut self, node: &Node) -> Option<Value> {
        let (callee, arguments) = (node.get("function")?, &node.get("arguments")?.children);
        let name = callee.text();
        if self.local(&name).is_some() {
            return None;
        } else if let Some(call) = self.form_call(&name, arguments) {
            return call;
        } else if let (Some(_), [operand]) = (name.strip_prefix("static_cast"), &arguments[..]) {
            return self.cast(callee.get("arguments")?.children.first()?, operand);
        } else if callee.kind == "field_expression" {
            return self.string_call(callee, arguments);
        } else if let Some(token) = self.bison_token(node) {
            return token;
        } else if !self.file.defines.all(&name).is_empty() {
            return None;
        }
        let Some(function) = self.file.functions.get(&name) else {
            return self.library_call(&name, arguments);
        };
        self.method_call(&name, function, arguments).or_else(|| {
            let returns = function
                .returns
                .filter(|ty| matches!(ty, Ty::Int(_) | Ty::Bool))?;
            Some(
                self.stub(node, returns)?
                    .knowing(Known::Variable(function.key.clone())),
            )
        })
    }

    fn method_call(
        &mut self,
        name: &str,
        function: &Function,
        arguments: &[Rc<Node>],
    ) -> Option<Value> {
        let (method, is_pure) = self
            .method(name, function)
            .filter(|_| arguments.len() == function.parameters.len())?;
        let mut values = Vec::new();
        for (argument, own) in arguments.iter().zip(parameters(function)) {
            if let Some(own) = own? {
                values.push(self.stored(argument, &own.key, self.type_of(own)?)?);
            }
        }
        self.may_read_text_in(&[], Some(name));
        let ty = self.result_type(function)?;
        let is_pure = is_pure && values.iter().all(|value| value.is_pure);
        let known = if ty == Ty::Owned {
            Known::Nothing
        } else {
            Known::Variable(function.key.clone())
        };
        Some(Value {
            is_pure,
            ..self.method_value(&method, values, ty).knowing(known)
        })
    }

    /// The call of a method of the scanner, whose arguments may need the scanner too.
    pub(super) fn method_value(&self, method: &str, arguments: Vec<Value>, ty: Ty) -> Value {
        let mut hoisted = String::new();
        let mut texts = Vec::new();
        for (index, value) in arguments.into_iter().enumerate() {
            let borrows = value.ty == Ty::Text
                && value.text.contains("self.")
                && !value.text.starts_with("&format!");
            let text = if borrows {
                format!("&{}.to_owned()", value.at(Binding::Atom))
            } else {
                value.text
            };
            match value.is_pure {
                true => texts.push(text),
                false => {
                    hoisted += &format!("let yy_{index} = {text}; ");
                    texts.push(format!("yy_{index}"));
                }
            }
        }
        let call = format!("self.{method}({})", texts.join(", "));
        match hoisted.is_empty() {
            true => Value::new(call, ty).impure(),
            false => Value::of(format!("{{ {hoisted}{call} }}"), ty, Binding::Block, &[]).impure(),
        }
    }

    fn result_type(&self, function: &Function) -> Option<Ty> {
        let ty = function.returns.filter(|&ty| ty != Ty::Text)?;
        Some(*self.learnt.kinds.get(&function.key).unwrap_or(&ty))
    }

    /// Its stand-in, and whether it changes nothing.
    fn method(&mut self, name: &str, function: &Function) -> Option<(String, bool)> {
        if !self.methods.contains_key(name) {
            // A function that calls itself finds that it has failed.
            self.methods.insert(name.to_owned(), None);
            let returns = self.result_type(function)?;
            let frame = std::mem::replace(
                &mut self.frame,
                Frame::new(Place::Method(returns), Vec::new()),
            );
            let text = self.definition(function, returns);
            self.frame = frame;
            let method = text.map(|text| {
                let is_pure = !["self.", "print!", "assert!", "exit("]
                    .iter()
                    .any(|own| text.contains(own));
                let receiver = if is_pure { "&self" } else { "&mut self" };
                (
                    self.items
                        .add(Kind::Method, name, &snake_case(name), |name| {
                            format!("fn {name}({receiver}{text}")
                        }),
                    is_pure,
                )
            });
            self.methods.insert(name.to_owned(), method);
        }
        self.methods[name].clone()
    }

    /// All that follows the method's `self`.
    fn definition(&mut self, function: &Function, returns: Ty) -> Option<String> {
        let mut head = String::new();
        for own in parameters(function) {
            if let Some(own) = own? {
                head += &format!(
                    ", {}",
                    self.declare(own, self.type_of(own).filter(|_| own.value.is_none())?)
                );
            }
        }
        let tokens = self.file.defines.expand(function.body.as_ref()?, false)?;
        let body = self.parser.statements(&tokens)?.children.first()?.clone();
        let text = self
            .statement(&body)
            .filter(|text| crate::port::draft::task_count(text) == 0)?;
        let result = if returns == Ty::Void {
            String::new()
        } else {
            format!(" -> {}", self.rust_type(returns))
        };
        (returns == Ty::Void || always_returns(&body)).then(|| format!("{head}){result} {text}"))
    }
}

/// The declaration of each parameter, or nothing for the scanner itself.
fn parameters(function: &Function) -> impl Iterator<Item = Option<Option<&Declared>>> {
    function
        .parameters
        .iter()
        .map(|(node, own)| match node.text().ends_with(" yyscanner") {
            true => Some(None),
            false => own.as_ref().map(Some),
        })
}

fn always_returns(node: &Node) -> bool {
    match node.kind {
        "return_statement" => true,
        "compound_statement" | "else_clause" => {
            node.children.iter().any(|child| always_returns(child))
        }
        "if_statement" => ["consequence", "alternative"]
            .iter()
            .all(|role| node.get(role).is_some_and(|own| always_returns(own))),
        _ => false,
    }
}
