//! Blocks, branches and jumps. Comments and line breaks between statements stay where they are.

use std::ops::Range;
use std::rc::Rc;

use scanner_core::diagnostic::Span;

use super::value::{Binding, Known};
use super::{Place, Translator, Within};
use crate::port::c::{Node, Token, Ty};
use crate::port::{comments, draft, excerpt};

impl Translator<'_> {
    pub(super) fn sequence(&mut self, tokens: &[Token]) -> Option<String> {
        let kept = self
            .file
            .defines
            .expand(tokens, true)
            .and_then(|tokens| self.parser.statements(&tokens));
        let block = kept.or_else(|| {
            self.parser
                .statements(&self.file.defines.expand(tokens, false)?)
        })?;
        self.list(&block.children)
    }

    /// One `todo!()` takes all from the first statement that is not translated to the last.
    pub(super) fn list(&mut self, nodes: &[Rc<Node>]) -> Option<String> {
        let nodes: Vec<_> = nodes
            .iter()
            .filter(|node| !node.is_empty_statement())
            .collect();
        let start = self.frame.clone();
        let mut left: Range<usize> = 0..0;
        let texts = loop {
            self.fuel = self.fuel.checked_sub(1)?;
            self.frame = start.clone();
            let mut texts = Vec::new();
            for (index, node) in nodes.iter().enumerate() {
                let text = (!left.contains(&index))
                    .then(|| self.statement(node))
                    .flatten();
                text.is_none().then(|| self.leave(node));
                texts.push(text);
            }
            let is_open = |text: &Option<String>| {
                text.as_ref().is_none_or(|text| draft::task_count(text) > 0)
            };
            let open = texts
                .iter()
                .position(is_open)
                .zip(texts.iter().rposition(is_open));
            match open.map(|(first, last)| first..last + 1) {
                Some(all) if all != left && (all.len() > 1 || texts[all.start].is_none()) => {
                    let is_settled = texts[all.clone()].iter().all(Option::is_none);
                    left = all;
                    if is_settled {
                        break texts;
                    }
                }
                _ => break texts,
            }
        };
        let mut out = String::new();
        for (index, (node, text)) in nodes
            .iter()
            .zip(texts)
            .enumerate()
            .filter(|own| own.0 <= left.start || own.0 >= left.end)
        {
            if let Some(before) = nodes[..index].last() {
                out += &self.gap(before.span().end, node.span().start);
            }
            out += &text.unwrap_or_else(|| {
                let tokens: Vec<_> = nodes[left.clone()]
                    .iter()
                    .flat_map(|own| own.tokens())
                    .cloned()
                    .collect();
                self.todo(
                    &tokens,
                    Span::new(node.span().start, nodes[left.end - 1].span().end),
                )
            });
        }
        Some(out)
    }

    pub(super) fn statement(&mut self, node: &Node) -> Option<String> {
        let text = match node.kind {
            "compound_statement" => self.block(node),
            "declaration" => self.declaration(node),
            "expression_statement" => self.macro_call(node, false).unwrap_or_else(|| {
                node.children
                    .first()
                    .map_or(Some(String::new()), |own| self.effect(own))
            }),
            "if_statement" => self.branches(node),
            "return_statement" => self.exit(node.children.first()),
            "break_statement" => (self.frame.within != Within::Other).then(|| "break;".into()),
            "continue_statement" => matches!(
                self.frame.within,
                Within::Action | Within::Loop { can_continue: true }
            )
            .then(|| "continue;".into()),
            "switch_statement" => self.switch(node),
            "while_statement" | "do_statement" | "for_statement" => self.repetition(node),
            _ => None,
        };
        text.filter(|text| draft::task_count(text) <= 1)
            .map(|text| self.with_comments(text, node.span()))
    }

    /// The statement for an expression whose value is not used.
    pub(super) fn effect(&mut self, node: &Node) -> Option<String> {
        let node = node.bare();
        let text = match node.kind {
            "assignment_expression" | "update_expression" => self.assignment(node),
            "comma_expression" => Some(format!(
                "{} {}",
                self.effect(node.get("left")?)?,
                self.effect(node.get("right")?)?
            )),
            "cast_expression" if node.get("type")?.text() == "void" => {
                let operand = node.get("value")?.bare();
                return if operand.children.is_empty() {
                    Some(String::new())
                } else {
                    self.effect(operand)
                };
            }
            "identifier" => self
                .form_call(&node.text(), &[])
                .flatten()
                .map(|own| own.text + ";"),
            "call_expression" => self.call(node).map(|own| {
                if own.is_pure {
                    format!("_ = {};", own.text)
                } else {
                    own.text + ";"
                }
            }),
            _ => None,
        };
        text.or_else(|| Some(self.stub(node, Ty::Void)?.text + ";"))
    }

    /// The body of an `if` or a loop, in braces.
    pub(super) fn body(&mut self, node: &Rc<Node>) -> Option<String> {
        if node.kind == "compound_statement" {
            return self.block(node);
        }
        let locals = self.frame.locals.len();
        let text = self
            .macro_call(node, true)
            .unwrap_or_else(|| self.list(std::slice::from_ref(node)));
        self.frame.locals.truncate(locals);
        text.map(|text| braced(&text))
    }

    /// What stands between two places, but for tokens.
    pub(super) fn gap(&self, from: usize, to: usize) -> String {
        if from > to {
            " ".into()
        } else {
            comments::between(&self.source.text, Span::new(from, to))
        }
    }

    /// `text`, and after it any comment at `span` that it lacks.
    pub(super) fn with_comments(&self, mut text: String, span: Span) -> String {
        for words in comments::words(&self.source.text, span) {
            if !text.contains(&words) && !text.contains(&comments::defused(&words)) {
                text += &format!(" {}", comments::block(&words));
            }
        }
        text
    }

    pub(super) fn todo(&mut self, tokens: &[Token], span: Span) -> String {
        // The tokens of a statement that does not parse are not known by any other way.
        for (at, _) in tokens
            .iter()
            .enumerate()
            .filter(|own| own.1.text == "return")
        {
            let end = tokens[at..]
                .iter()
                .position(|token| token.text == ";")
                .map_or(tokens.len(), |len| at + len);
            let expanded = self.file.defines.expand(&tokens[at..end], false);
            let block = expanded.and_then(|tokens| self.parser.statements(&tokens));
            block.iter().for_each(|block| self.note_tokens(block));
        }
        // The rules behind one that may reject can still match.
        match self.file.defines.reach(tokens, &["REJECT"]) && self.is_matching() {
            true => format!("if {} {{ REJECT; }}", self.todo_value(span)),
            false => self.todo_value(span).replacen("todo!()", "todo!();", 1),
        }
    }

    fn todo_value(&self, span: Span) -> String {
        let code = self.source.slice(span);
        format!(
            "{}todo!() {}",
            draft::task(&format!("port {}", excerpt(code))),
            comments::block(code)
        )
    }

    /// Takes note of what a statement that is left to port declares, returns and overwrites.
    pub(super) fn leave(&mut self, node: &Node) {
        self.hide(node);
        let changes = node
            .walk()
            .filter(|own| matches!(own.kind, "assignment_expression" | "update_expression"));
        let mut targets = changes.filter_map(|own| {
            own.get("left")
                .or(own.get("argument"))?
                .tokens()
                .iter()
                .find(|token| token.is_name())
        });
        self.frame.text.is_lost |=
            targets.any(|name| matches!(&*self.unprefixed(&name.text), "yytext" | "yyleng"));
        if self.file.defines.reach(
            node.tokens(),
            &["yytext", "yyleng", "unput", "yyless", "input", "yyinput"],
        ) {
            self.may_read_text();
            self.frame.text.change();
        }
        let locals = self.frame.locals.len();
        node.walk().for_each(|own| self.hide(own));
        self.note_tokens(node);
        self.frame.locals.truncate(locals);
    }

    fn note_tokens(&mut self, node: &Node) {
        let returned = node
            .walk()
            .filter(|own| own.kind == "return_statement" && !self.is_method());
        for value in returned
            .filter_map(|own| own.children.first())
            .collect::<Vec<_>>()
        {
            let mut pending = vec![value.bare()];
            while let Some(value) = pending.pop() {
                let branches = ["consequence", "alternative"]
                    .into_iter()
                    .filter_map(|role| value.get(role));
                pending.extend(branches.map(|own| own.bare()));
                let known = self.value(value);
                self.learnt.has_tokens |= !known
                    .as_ref()
                    .is_some_and(|own| own.known == Known::Number(0));
                if known.and_then(|own| self.convert(own, Ty::Token)).is_none() {
                    self.note_stored(&value.text());
                }
            }
        }
    }

    /// The constants that are stored in a variable that is returned are tokens.
    fn note_stored(&mut self, variable: &str) {
        for [target, sign, value, end] in
            self.file.code.windows(4).flat_map(<&[Token; 4]>::try_from)
        {
            let is_constant = value.is_name()
                && !value.text.contains(char::is_lowercase)
                && self.file.defines.all(&value.text).is_empty();
            if [&target.text, &sign.text, &end.text] == [variable, "=", ";"]
                && is_constant
                && !matches!(&*value.text, "NULL" | "EOF" | "YY_NULL")
            {
                self.token(&value.text);
            }
        }
    }

    fn block(&mut self, node: &Node) -> Option<String> {
        let locals = self.frame.locals.len();
        let inside = self.list(&node.children);
        self.frame.locals.truncate(locals);
        let (open, close) = (
            node.tokens().first()?.span.end,
            node.tokens().last()?.span.start,
        );
        let mut filled = node.children.iter().filter(|own| !own.is_empty_statement());
        let Some(first) = filled.next() else {
            return Some(format!("{{{}}}", self.gap(open, close)));
        };
        let last = filled.next_back().unwrap_or(first);
        Some(format!(
            "{{{}{}{}}}",
            self.gap(open, first.span().start),
            inside?,
            self.gap(last.span().end, close)
        ))
    }

    fn branches(&mut self, node: &Node) -> Option<String> {
        let condition = node.get("condition")?;
        let test = match self.expression(condition, Ty::Bool) {
            Some(test) => test.at(Binding::Or),
            None if condition.walk().any(|own| own.kind == "declaration") => return None,
            None => {
                self.leave(condition);
                self.todo_value(condition.bare().span())
            }
        };
        let first = node.get("consequence")?;
        let mut text = format!("if {test} {}", self.body(first)?);
        if let Some(clause) = node.get("alternative") {
            let second = clause.children.first()?;
            let rest = if second.kind == "if_statement" {
                self.branches(second)
            } else {
                self.body(second)
            };
            let gap = self.gap(first.span().end, clause.span().start);
            text += &format!("{}else {}", if gap.is_empty() { " " } else { &gap }, rest?);
        }
        Some(text)
    }

    fn exit(&mut self, value: Option<&Rc<Node>>) -> Option<String> {
        if let Place::Method(ty) = self.frame.place {
            return match value {
                Some(value) if ty != Ty::Void => Some(format!(
                    "return {};",
                    self.expression(value, ty).map(|own| self.owned(own))?.text
                )),
                _ => (value.is_none() && ty == Ty::Void).then(|| "return;".into()),
            };
        }
        let value = value?.bare();
        let own = self.value(value);
        if matches!(
            own.as_ref().map(|own| &own.known),
            Some(Known::Number(0) | Known::Name(_, Some(0)))
        ) {
            return Some("yyterminate();".into());
        }
        self.learnt.has_tokens = true;
        let may_end = value.kind == "conditional_expression"
            && value.tokens().iter().any(|token| token.text == "0");
        match may_end || own.is_some_and(|own| own.ty == Ty::Held) {
            true => Some(format!(
                "match {} {{ Some(token) => return token, None => yyterminate() }}",
                self.expression(value, Ty::Held)?.at(Binding::Or)
            )),
            false => Some(format!(
                "return {};",
                self.expression(value, Ty::Token)?.text
            )),
        }
    }
}

/// `text` as a block.
pub(in crate::port) fn braced(text: &str) -> String {
    let code = crate::action::Code::of(text);
    match code.word(0) {
        "{" if text.starts_with('{') && text.ends_with('}') && code.closer(0) + 1 == code.len() => {
            text.to_owned()
        }
        _ if text.is_empty() => "{}".into(),
        _ => format!("{{ {text} }}"),
    }
}
