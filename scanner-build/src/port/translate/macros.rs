//! A `#define` that is used as a statement, as a `%macro`.
//!
//! Its body is translated at each call, with the arguments in slots. Calls that give the same text share
//! a macro. One that Rust would read otherwise than C does is expanded in place.

use super::Translator;
use super::names::Local;
use super::value::{Binding, Value};
use crate::port::c::{Define, Node, Token, spelt};
use crate::port::items::{Kind, snake_case};
use crate::port::{comments, draft};

impl Translator<'_> {
    /// If `statement` calls a macro, its Rust where there is any. A `branch` has no braces.
    pub(super) fn macro_call(
        &mut self,
        statement: &Node,
        is_branch: bool,
    ) -> Option<Option<String>> {
        let tokens = statement.tokens();
        let (define, arguments, len) = self.file.defines.call(tokens)?;
        let name = &tokens[0].text;
        if len + 1 != tokens.len() || self.frame.macros.contains(name) {
            return None;
        }
        let expand = |this: &mut Self| {
            let body = this
                .parser
                .statements(&this.file.defines.expand(tokens, false)?)?;
            let mut all = body.children.iter().filter(|own| !own.is_empty_statement());
            // Only its first statement would be in the branch, and an `if` would take the next `else`.
            let fits = !is_branch
                || all.next().is_none_or(|own| own.kind != "if_statement") && all.next().is_none();
            fits.then_some(body)
        };
        let Some(body) = expand(self) else {
            return Some(None);
        };
        let before = self.frame.clone();
        self.frame.macros.push(name.clone());
        let kept = self.keep(name, define, &arguments);
        let after = std::mem::replace(&mut self.frame, before.clone());
        if !kept.as_ref().is_some_and(|own| own.1) {
            self.frame.macros.push(name.clone());
            let expanded = self
                .list(&body.children)
                .filter(|text| draft::task_count(text) == 0);
            self.frame.macros.pop();
            if expanded.is_some() {
                return Some(expanded);
            }
            self.frame = before;
            body.children.iter().for_each(|own| self.leave(own));
        }
        // C would let the caller see what it declares.
        body.children.iter().for_each(|own| self.hide(own));
        Some(kept.map(|(call, _)| {
            self.frame.text = after.text;
            call
        }))
    }

    /// The call of a `%macro`, and whether all of that is translated.
    fn keep(
        &mut self,
        name: &str,
        define: &Define,
        arguments: &[&[Token]],
    ) -> Option<(String, bool)> {
        let differs = define
            .body
            .iter()
            .any(|token| matches!(&*token.text, "#" | "##" | "static"));
        (!differs && self.is_matching()).then_some(())?;
        let (mut parameters, mut ignored) = (Vec::new(), Vec::new());
        for (parameter, argument) in define.parameters.iter().flatten().zip(arguments) {
            match define.body.iter().any(|token| token.text == *parameter) {
                true => parameters.push((parameter, self.argument(parameter, argument, define)?)),
                false => ignored.push(spelt(argument)),
            }
        }
        // Rust keeps the caller's variables from a macro.
        self.frame
            .locals
            .iter_mut()
            .for_each(|local| local.value = None);
        let local = |(name, value): &(&String, Value)| Local {
            name: (*name).clone(),
            value: Some(value.clone()),
            is_assignable: false,
        };
        self.frame.locals.extend(parameters.iter().map(local));
        let span = scanner_core::diagnostic::Span::new(
            define
                .body
                .first()
                .map_or(define.span.end, |first| first.span.start),
            define.span.end,
        );
        let text = self
            .sequence(&define.body)
            .map(|text| self.with_comments(text, span))?;
        let is_whole = draft::task_count(&text) == 0;
        // What is left to port may need any argument.
        let mut all = String::new();
        for (_, value) in parameters.into_iter().filter(|_| !is_whole) {
            let ty = self.argument_type(&value)?;
            all += &self.convert(value, ty)?.text;
        }
        let (_, mut slots) = draft::take_slots(&format!("{text}{all}"));
        let order = |slot: &(String, String)| {
            define
                .parameters
                .iter()
                .flatten()
                .position(|own| variable(own) == slot.0.trim_end_matches('_'))
        };
        slots.sort_by_key(order);
        let matcher: Vec<_> = slots
            .iter()
            .map(|slot| format!("${}:expr", slot.0))
            .collect();
        let rest = format!(
            "({}) {}",
            matcher.join(", "),
            super::statements::braced(&draft::take_slots(&text).0)
        );
        let own = self
            .items
            .add(Kind::Macro, &format!("{name}{rest}"), name, |name| {
                format!("%macro {name}{rest}")
            });
        let arguments: Vec<_> = slots.into_iter().map(|slot| slot.1).collect();
        let ignored = (!ignored.concat().is_empty())
            .then(|| format!(" {}", comments::block(&ignored.join(", "))));
        Some((
            format!(
                "{own}!({});{}",
                arguments.join(", "),
                ignored.unwrap_or_default()
            ),
            is_whole,
        ))
    }

    fn argument(&mut self, parameter: &str, tokens: &[Token], define: &Define) -> Option<Value> {
        let block = self
            .parser
            .statements(&self.file.defines.expand(tokens, false)?)?;
        let [statement] = &block.children[..] else {
            return None;
        };
        let node = statement
            .children
            .first()
            .filter(|_| statement.kind == "expression_statement")?;
        // C pastes text, so an operator beside the parameter may take a part of the argument.
        let word = |at: usize| define.body.get(at).map_or(";", |token| &*token.text);
        let is_apart = |at: usize| {
            matches!(word(at.wrapping_sub(1)), "(" | "," | "=" | "return" | "[")
                && matches!(word(at + 1), ")" | "," | ";" | "]")
        };
        let is_whole = !matches!(
            node.kind,
            "binary_expression"
                | "conditional_expression"
                | "assignment_expression"
                | "pointer_expression"
                | "unary_expression"
                | "cast_expression"
        );
        let is_safe =
            is_whole || (0..define.body.len()).all(|at| word(at) != parameter || is_apart(at));
        // A variable of the macro's own would hide one in the argument.
        let is_captured = |token: &Token| {
            self.local(&token.text).is_some()
                && token.text != parameter
                && define.body.iter().any(|own| own.text == token.text)
        };
        if !is_safe || tokens.iter().any(is_captured) {
            return None;
        }
        let value = self.value(node)?;
        self.argument_type(&value)?;
        Some(Value {
            text: draft::slot(&variable(parameter), &value.text),
            binding: Binding::Atom,
            ..value
        })
    }
}

fn variable(parameter: &str) -> String {
    match snake_case(parameter) {
        name if matches!(&*name, "crate" | "self") || name.starts_with("yy") => format!("c_{name}"),
        name => name,
    }
}
