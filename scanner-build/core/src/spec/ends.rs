//! A whole rule's pattern: its anchor, its trailing context, and the ends of lines and of the input.

use super::captures::{self, Layout};
use super::grammar::{Lowered, Patterns};
use super::part::Part;
use super::{ActionId, Anchor, ConditionId, Rule};
use crate::automata::regex::{Node, Regex};
use crate::diagnostic::{Diagnostic, Span};

/// A rule's pattern as it was read.
pub(super) struct Pattern {
    pub anchor: Anchor,
    pub head: Part,
    pub tail: Option<Part>,
    /// Whether the tail ends with `$`.
    pub ends_line: bool,
}

impl Patterns<'_> {
    /// What `$` stands for. Of `\r\n`, the first is enough.
    pub(super) fn line_end(&self) -> Part {
        match self.reading.any_newline {
            true => Part::leaf(Regex::new(Node::Bytes(vec![
                (b'\n', b'\n'),
                (b'\r', b'\r'),
            ]))),
            false => Part::literal(b"\n"),
        }
    }

    /// One rule for the matches that end with the input, and one for the others, where there are such.
    pub(super) fn rules(
        &mut self,
        span: Span,
        conditions: &[ConditionId],
        action: ActionId,
    ) -> Lowered<Vec<Rule>> {
        let Pattern {
            anchor,
            head,
            tail,
            ends_line,
        } = self.pattern(span)?;
        let whole = self.concat([head.clone()].into_iter().chain(tail.clone()).collect())?;
        let mut ways = Vec::new();
        if let Some(ending) = &whole.ending {
            if ending.part.regex.fixed_len() == Some(0) {
                return Err(self.fail(only_end(ending.mark)));
            }
            let at_end = |part: &Part| {
                part.ending
                    .as_ref()
                    .map_or(part.clone(), |own| own.part.clone())
            };
            ways.push((at_end(&head), tail.as_ref().map(at_end), true));
        }
        ways.extend((!whole.is_void).then_some((head, tail, false)));

        let mut rules = Vec::new();
        for (head, tail, at_end) in ways {
            let whole = Part::concat([head.clone()].into_iter().chain(tail.clone()).collect());
            captures::names(&whole, self.source).map_err(|error| self.fail(error))?;
            let splits_pair = ends_line && self.reading.any_newline && {
                let context = tail
                    .as_ref()
                    .filter(|tail| tail.regex.fixed_len() != Some(1));
                [&head]
                    .into_iter()
                    .chain(context)
                    .any(|part| part.regex.may_hold(b'\r'))
            };
            let pair = || {
                Part::concat(vec![
                    Part::any(self.reading.alphabet, 0),
                    Part::literal(b"\r\n"),
                ])
            };
            let lengths = tail
                .as_ref()
                .map(|tail| [&head, tail].map(|part| part.regex.fixed_len()));
            rules.push(Rule {
                head: head.regex,
                tail: tail.map(|tail| tail.regex),
                lengths: lengths.unwrap_or_default(),
                unless: splits_pair.then(|| pair().regex),
                layout: whole
                    .shape
                    .is_some()
                    .then(|| Layout::of(&whole, self.source)),
                anchor,
                at_end,
                conditions: conditions.to_vec(),
                action,
                span,
            });
        }
        Ok(rules)
    }

    /// One after the other, unless something would have to follow the end of the input.
    pub(super) fn concat(&mut self, parts: Vec<Part>) -> Lowered<Part> {
        match parts
            .iter()
            .rev()
            .skip(1)
            .find_map(|part| part.ending.as_ref())
        {
            Some(ending) => Err(self.fail(misplaced_end(ending.mark))),
            None => Ok(Part::concat(parts)),
        }
    }

    /// Checks that `part` can stand under the `operator`, which is `what` to a message.
    pub(super) fn check_operand(&mut self, part: &Part, operator: Span, what: &str) -> Lowered<()> {
        match (&part.ending, part.first_capture()) {
            (Some(ending), _) => Err(self.fail(
                misplaced_end(ending.mark).label(operator, format!("it stands under {what}")),
            )),
            (_, Some(name)) => Err(self.fail(captures::misplaced(name, operator, what))),
            _ => Ok(()),
        }
    }
}

pub(super) fn misplaced_beginning(mark: Span) -> Diagnostic {
    Diagnostic::error("`<<BOF>>` can only start a rule")
        .label(mark, "")
        .help("give this branch a rule of its own; to match the text, write `\"<<BOF>>\"`")
}

fn misplaced_end(mark: Span) -> Diagnostic {
    Diagnostic::error("nothing can follow `<<EOF>>`")
        .label(mark, "")
        .help("it can end a pattern, a branch or a trailing context; to match the text, write `\"<<EOF>>\"`")
}

fn only_end(mark: Span) -> Diagnostic {
    Diagnostic::error("no character comes before this `<<EOF>>`")
        .label(mark, "an empty match is never taken")
        .help("give the end of the input a rule of its own, with only `<<EOF>>` as its pattern")
}
