//! Loops and `switch`.

use std::rc::Rc;

use super::statements::braced;
use super::value::{Binding, Known};
use super::{Translator, Within};
use crate::port::c::{Int, Node, Ty};
use crate::port::draft;

impl Translator<'_> {
    pub(super) fn repetition(&mut self, node: &Node) -> Option<String> {
        let test = node.get("condition");
        if node.kind == "do_statement" && matches!(&*test?.bare().text(), "0" | "false") {
            return self.within(Within::Other, |this| this.body(node.get("body")?));
        } else if let Some(text) = self.unput_all(node) {
            return Some(text);
        }
        self.frame.text.change();
        let can_continue = node.kind != "do_statement" && node.get("update").is_none();
        self.within(Within::Loop { can_continue }, |this| {
            let first = node.get("initializer").map(|own| {
                if own.kind == "declaration" {
                    this.declaration(own)
                } else {
                    this.effect(own)
                }
            });
            let first = first.map_or(Some(None), |text| text.map(Some))?;
            let test = test.map_or(Some("true".into()), |test| {
                Some(this.expression(test, Ty::Bool)?.at(Binding::Or))
            })?;
            let mut body = this.body(node.get("body")?)?;
            if let Some(update) = node.get("update") {
                body = format!("{{ {body} {} }}", this.effect(update)?);
            }
            let text = match node.kind {
                "do_statement" => format!("loop {{ {body} if !({test}) {{ break; }} }}"),
                _ if test == "true" => format!("loop {body}"),
                _ => format!("while {test} {body}"),
            };
            Some(first.map_or(text.clone(), |first| format!("{{ {first} {text} }}")))
        })
    }

    /// One in which no case runs on into the next.
    pub(super) fn switch(&mut self, node: &Node) -> Option<String> {
        let subject = self.value(node.get("condition")?)?;
        let cases = &node.get("body")?.children;
        let label = cases.iter().find_map(|case| self.value(case.get("value")?));
        let ty = match (subject.ty, label) {
            (_, Some(label)) if label.ty == Ty::Start => Ty::Start,
            (Ty::Int(int), _) if int != Int::Char => Ty::Int(int.common(Int::I32)),
            (ty, _) => Some(ty).filter(|ty| matches!(ty, Ty::Int(_) | Ty::Start | Ty::Held))?,
        };
        let subject = self.convert(subject, ty)?.suffixed();
        let (mut arms, mut labels, mut last_arm) =
            (String::new(), Vec::new(), " _ => {}".to_owned());
        let mut done = node.get("body")?.tokens()[0].span.end;
        let mut start = None;
        for (index, case) in cases.iter().enumerate() {
            (case.kind == "case_statement").then_some(())?;
            start.get_or_insert(case.span().start);
            labels.push(
                case.get("value")
                    .map_or(Some("_".into()), |value| self.label(value, ty))?,
            );
            let statements = &case.children[usize::from(case.get("value").is_some())..];
            if statements.is_empty() && index + 1 < cases.len() {
                continue;
            }
            let body = self.within(Within::Other, |this| {
                this.case(statements, index + 1 == cases.len())
            })?;
            let gap = self.gap(std::mem::replace(&mut done, case.span().end), start.take()?);
            match std::mem::take(&mut labels) {
                all if all.contains(&"_".into()) => last_arm = format!("{gap}_ => {body}"),
                all => arms += &format!("{gap}{} => {body}", all.join(" | ")),
            }
        }
        let end = self.gap(done, node.tokens().last()?.span.start);
        Some(format!(
            "match {} {{{arms}{last_arm}{end}}}",
            subject.at(Binding::Or)
        ))
    }

    fn label(&mut self, node: &Node, ty: Ty) -> Option<String> {
        let value = self
            .value(node)
            .filter(|own| draft::inside(&own.text) == own.text)?;
        match (&value.known, ty) {
            (Known::Number(..0 | 0x80..), Ty::Int(Int::Char)) => None,
            (Known::Number(_), Ty::Int(Int::Char))
            | (Known::Condition(_) | Known::Number(_) | Known::Name(..), Ty::Start | Ty::Held) => {
                Some(self.convert(value, ty)?.text)
            }
            (&(Known::Number(number) | Known::Name(_, Some(number))), Ty::Int(int))
                if int != Int::Char =>
            {
                let is_plain = node.kind == "number_literal";
                Some(format!(
                    "{}{}",
                    int.wrap(number),
                    if is_plain {
                        String::new()
                    } else {
                        format!(" {}", crate::port::comments::block(&node.text()))
                    }
                ))
            }
            _ => None,
        }
    }

    fn case(&mut self, statements: &[Rc<Node>], is_last: bool) -> Option<String> {
        let statements = match statements {
            [only] if only.kind == "compound_statement" => &only.children,
            all => all,
        };
        let kept = match statements {
            [rest @ .., last] if last.kind == "break_statement" => rest,
            [.., last] if last.kind == "return_statement" => statements,
            _ => is_last.then_some(statements)?,
        };
        // A `break` that is left to port would have nothing to leave.
        self.list(kept)
            .map(|text| braced(&text))
            .filter(|text| draft::task_count(text) == 0 || !text.contains("break"))
    }

    fn within(
        &mut self,
        within: Within,
        work: impl FnOnce(&mut Self) -> Option<String>,
    ) -> Option<String> {
        let outer = std::mem::replace(&mut self.frame.within, within);
        let locals = self.frame.locals.len();
        let text = work(self);
        self.frame.locals.truncate(locals);
        self.frame.within = outer;
        text
    }
}
