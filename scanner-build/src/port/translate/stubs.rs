//! An expression that cannot be translated, as the call of a method to port.
//!
//! Its operands that can be translated become arguments. What is left is its *shape*, and all
//! expressions of one shape share a method: `log(file, "a")` and `log(file, "b")` are `log(file, arg1)`.

use super::Translator;
use super::forms::STEERING;
use super::value::{Binding, Known, Value};
use crate::port::c::{Int, Node, Token, Ty, spelt};
use crate::port::items::{Kind, snake_case};
use crate::port::{comments, draft, excerpt};

/// The most words of a shape that go into a name.
const NAME_WORDS: usize = 4;

#[derive(Default)]
struct Shape {
    tokens: Vec<Token>,
    arguments: Vec<Value>,
}

impl Shape {
    fn hole(&mut self, value: Value, first: &Token) {
        self.arguments.push(value);
        self.tokens.push(Token {
            text: format!("arg{}", self.arguments.len()),
            ..first.clone()
        });
    }
}

impl Translator<'_> {
    pub(super) fn stub(&mut self, node: &Node, want: Ty) -> Option<Value> {
        let node = node.bare();
        let is_value = matches!(
            node.kind,
            "number_literal" | "null" | "true" | "false" | "char_literal" | "string_literal"
        );
        if is_value
            || matches!(want, Ty::Text | Ty::Symbol)
            || self.file.defines.reach(node.tokens(), &STEERING)
        {
            return None;
        }
        let shape = self.without_stubs(|this| {
            let mut shape = Shape::default();
            this.cut(node, &mut shape).map(|()| shape)
        })?;
        let callee = match node.kind {
            "call_expression" => node
                .get("function")
                .filter(|own| own.kind.ends_with("identifier"))
                .map(|own| own.text()),
            "identifier" if want == Ty::Void => Some(node.text()),
            _ => None,
        };
        self.add_stub(shape, callee, want)
    }

    /// `parser::make_X(..)` of bison's C++ parsers. All tokens share one method, which takes `X`.
    pub(super) fn bison_token(&mut self, call: &Node) -> Option<Option<Value>> {
        let callee = call.get("function")?;
        let path = callee.text();
        let (class, name) = path.rsplit_once("::make_")?;
        class
            .to_ascii_lowercase()
            .contains("parser")
            .then_some(())?;
        let token = Value::new(self.token(name), Ty::Token);
        let shape = self.without_stubs(|this| {
            let mut shape = Shape {
                tokens: vec![Token::new(&format!("{class}::make_##arg1"), callee.span())],
                arguments: vec![token],
            };
            this.cut(call.get("arguments")?, &mut shape).map(|()| shape)
        });
        Some(shape.and_then(|shape| self.add_stub(shape, Some("make_token".into()), Ty::Token)))
    }

    /// The type in which `value` is handed to code that is left to port.
    pub(super) fn argument_type(&self, value: &Value) -> Option<Ty> {
        Some(match &value.known {
            Known::Name(..) if self.is_token(value) => Ty::Token,
            Known::Name(name, None)
                if !name
                    .rsplit("::")
                    .next()?
                    .contains(|c: char| c.is_ascii_uppercase()) =>
            {
                return None;
            }
            Known::Name(name, None)
                if !name.starts_with(char::is_uppercase)
                    && !name.contains("::")
                    && name.matches(char::is_lowercase).count() > 2 =>
            {
                return None;
            }
            _ if value.ty == Ty::Owned => Ty::Text,
            _ if value.ty == Ty::Void => return None,
            _ => value.ty,
        })
    }

    fn without_stubs<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        std::mem::take(&mut self.frame.may_stub).then_some(())?;
        let result = work(self);
        self.frame.may_stub = true;
        result
    }

    fn add_stub(&mut self, shape: Shape, callee: Option<String>, want: Ty) -> Option<Value> {
        let code = spelt(&shape.tokens);
        let types = shape.arguments.iter().map(|own| self.rust_type(own.ty));
        let parameters: String = (1..)
            .zip(types)
            .map(|(number, ty)| format!(", arg{number}: {ty}"))
            .collect();
        let plain_key = code.replace(' ', "") + &parameters;
        // A call whose result is ignored, or only tested, can do with the method that gives it.
        let known = self.learnt.results.entry(plain_key.clone()).or_insert(want);
        let serves = |own: Ty, other: Ty| {
            own == other
                || other == Ty::Void
                || other == Ty::Bool && matches!(own, Ty::Int(_) | Ty::Held)
        };
        if serves(want, *known)
            || matches!(
                (*known, want),
                (Ty::Int(_), Ty::Token | Ty::Held | Ty::Start)
            )
        {
            *known = want;
        }
        let ty = if serves(*known, want) { *known } else { want };
        let key = format!("{plain_key}{ty:?}");
        if self.learnt.unwanted.contains(&key) {
            return None;
        }
        self.learnt.has_tokens |= matches!(ty, Ty::Token | Ty::Held);
        self.may_read_text_in(&shape.tokens, callee.as_deref());
        let result = if ty == Ty::Void {
            String::new()
        } else {
            format!(" -> {}", self.rust_type(ty))
        };
        let beside = callee
            .as_deref()
            .map(|name| self.definitions(name))
            .unwrap_or_default();
        let text = |name: &str| {
            let task = draft::task(&format!("port {}", excerpt(&code)));
            format!(
                "{beside}{task}fn {name}(&mut self{parameters}){result} {{\n    todo!() {}\n}}",
                comments::block(&code)
            )
        };
        // A function of the library, on data that is not here, is no more than any other expression.
        let is_library = |name: &str| {
            name.ends_with("printf")
                || ["str", "mem", "std::"]
                    .iter()
                    .any(|own| name.starts_with(own))
        };
        let kind = if callee
            .as_ref()
            .is_some_and(|name| !beside.is_empty() || !is_library(name))
        {
            Kind::Stub
        } else {
            Kind::Shape
        };
        let method = self.items.add(
            kind,
            &key,
            &callee.map_or_else(|| name_of(&shape), |name| snake_case(&name)),
            text,
        );
        let call = self.method_value(&method, shape.arguments, ty);
        if want == Ty::Void {
            Some(call)
        } else {
            self.convert(call, want)
        }
    }

    /// The C of a function or a macro, as lines of comment.
    fn definitions(&self, name: &str) -> String {
        let function = self
            .file
            .functions
            .get(name)
            .into_iter()
            .flat_map(|own| own.spans.iter().copied());
        let spans = function.chain(self.file.defines.all(name).iter().map(|own| own.span));
        spans
            .map(|span| comments::lines(&draft::plain(self.source.slice(span))) + "\n")
            .collect()
    }

    /// Adds `node` to the shape, with a hole for each operand that can be an argument.
    fn cut(&mut self, node: &Node, shape: &mut Shape) -> Option<()> {
        let changed = match node.kind {
            "assignment_expression" => node.get("left"),
            "update_expression" => node.get("argument"),
            "pointer_expression" if node.operator() == "&" => node.get("argument"),
            "field_expression" => node.get("argument"),
            "lambda_expression" | "compound_statement" => return None,
            _ => None,
        };
        // A method can neither change the caller's variables nor write to the match.
        let is_ours = |token: &Token| {
            self.local(&token.text).is_some()
                || matches!(&*self.unprefixed(&token.text), "yytext" | "yyleng")
        };
        let first = changed.and_then(|own| own.tokens().iter().find(|token| token.is_name()));
        if first.is_some_and(is_ours) {
            return None;
        } else if node.children.is_empty() || node.kind.ends_with("literal") {
            let is_local = node.kind != "field_identifier"
                && node
                    .tokens()
                    .iter()
                    .any(|token| self.local(&token.text).is_some());
            match is_local {
                true => shape.hole(self.operand(node, None)?, &node.tokens()[0]),
                false => shape.tokens.extend_from_slice(node.tokens()),
            }
            return Some(());
        }
        let mut done = 0;
        for child in &node.children {
            let [before, _] = node.around(child);
            shape.tokens.extend_from_slice(before.get(done..)?);
            done = before.len() + child.tokens().len();
            let is_operand = match node.kind {
                "call_expression" if child.kind == "argument_list" => {
                    self.cut_arguments(node, child, shape)?;
                    continue;
                }
                "argument_list" | "subscript_argument_list" => true,
                "assignment_expression" | "binary_expression" => node
                    .get("right")
                    .is_some_and(|right| std::rc::Rc::ptr_eq(right, child)),
                _ => false,
            };
            match is_operand.then(|| self.operand(child, None)).flatten() {
                Some(value) => shape.hole(value, &child.tokens()[0]),
                None => self.cut(child, shape)?,
            }
        }
        shape.tokens.extend_from_slice(node.tokens().get(done..)?);
        Some(())
    }

    /// The same for the arguments of a call, which get the declared types. A format and its values are one text.
    fn cut_arguments(&mut self, call: &Node, list: &Node, shape: &mut Shape) -> Option<()> {
        let function = self.file.functions.get(&call.get("function")?.text());
        let mut done = 0;
        for (index, argument) in list.children.iter().enumerate() {
            let [before, _] = list.around(argument);
            shape.tokens.extend_from_slice(before.get(done..)?);
            done = before.len() + argument.tokens().len();
            let rest = &list.children[index..];
            let is_output = !call.text().contains("scanf");
            if let Some(format) = (rest.len() > 1 && is_output)
                .then(|| self.formatted(rest))
                .flatten()
            {
                let text = if self.bytes {
                    format!("format!({format}).as_bytes()")
                } else {
                    format!("&format!({format})")
                };
                shape.hole(
                    Value::of(text, Ty::Text, Binding::Prefix, &[]),
                    &argument.tokens()[0],
                );
                done = list.tokens().len() - 1;
                break;
            }
            // The callee may change what it takes by reference.
            let parameter = function
                .and_then(|own| own.parameters.get(index))
                .map(|own| own.0.text());
            if parameter.is_some_and(|own| own.contains('&') && !own.contains("const")) {
                argument
                    .tokens()
                    .iter()
                    .all(|token| self.local(&token.text).is_none())
                    .then_some(())?;
                shape.tokens.extend_from_slice(argument.tokens());
                continue;
            }
            let declared = function.and_then(|own| own.parameters.get(index)?.1.as_ref()?.ty);
            match self.operand(argument, declared) {
                Some(value) => shape.hole(value, &argument.tokens()[0]),
                None => self.cut(argument, shape)?,
            }
        }
        shape.tokens.extend_from_slice(list.tokens().get(done..)?);
        Some(())
    }

    fn operand(&mut self, node: &Node, declared: Option<Ty>) -> Option<Value> {
        // It is evaluated before the rest, so it must change nothing.
        let value = self.value(node).filter(|own| own.is_pure)?;
        let own = self.argument_type(&value)?;
        let is_number = |ty| matches!(ty, Ty::Int(_) | Ty::Bool);
        let own = if value.known == Known::Count {
            Ty::Int(Int::I32)
        } else {
            own
        };
        self.convert(
            value,
            declared
                .filter(|&ty| is_number(ty) && is_number(own))
                .unwrap_or(own),
        )
    }
}

fn name_of(shape: &Shape) -> String {
    let end = shape
        .tokens
        .iter()
        .position(|token| token.text.ends_with('=') && token.text != "==" && token.text != "!=");
    let is_telling = |token: &&Token| {
        token.is_name()
            && !token.text.starts_with("arg")
            && !matches!(
                &*token.text,
                "yyextra" | "yyscanner" | "yyget_extra" | "std"
            )
    };
    let words = shape.tokens[..end.unwrap_or(shape.tokens.len())]
        .iter()
        .filter(is_telling)
        .take(NAME_WORDS);
    let verb = match end.map(|at| &*shape.tokens[at].text) {
        Some("=") => "set",
        Some("+=") => "add to",
        _ if shape.tokens.iter().any(|token| token.text == "++") => "increment",
        _ if shape.tokens.iter().any(|token| token.text == "--") => "decrement",
        _ => "",
    };
    snake_case(&words.fold(verb.to_owned(), |name, word| {
        format!("{name} {}", word.text)
    }))
}
