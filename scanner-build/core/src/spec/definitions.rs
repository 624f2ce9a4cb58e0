//! The named patterns: looking them up, and knowing which are being read and which are unused.

use std::collections::HashMap;

use super::declared_twice;
use super::grammar::{Flags, Lowered, Patterns};
use super::part::Part;
use crate::diagnostic::{Diagnostic, Failed, Span, quote, suggest};
use crate::limits;
use crate::syntax::ast::{Ast, DeclarationKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct DefinitionId(usize);

#[derive(Default)]
pub(super) struct Definitions<'a> {
    all: Vec<Definition>,
    ids: HashMap<&'a str, DefinitionId>,
    /// Those being read, outermost first, each with the reference that led to it.
    pub open: Vec<(DefinitionId, Span)>,
    /// Each is lowered once for each set of flags, however often it is used.
    groups: HashMap<(DefinitionId, Flags, bool), Lowered<Part>>,
}

struct Definition {
    name: Span,
    pattern: Span,
    is_used: bool,
}

impl Patterns<'_> {
    pub(super) fn define(&mut self, ast: &Ast) {
        let Definitions { all, ids, .. } = &mut self.definitions;
        for declaration in &ast.declarations {
            if let DeclarationKind::Definition { name, pattern } = declaration.kind {
                let text = self.source.slice(name);
                match all.get(ids.entry(text).or_insert(DefinitionId(all.len())).0) {
                    Some(first) => self.report.add(declared_twice(text, name, first.name)),
                    None => all.push(Definition {
                        name,
                        pattern,
                        is_used: false,
                    }),
                }
            }
        }
    }

    pub(super) fn report_unused(&mut self) {
        // An error may have hidden a use.
        if self.report.check_errors().is_err() {
            return;
        }
        for unused in self
            .definitions
            .all
            .iter()
            .filter(|definition| !definition.is_used)
            .filter(|definition| !self.source.is_included(definition.name.start))
        {
            let name = self.source.slice(unused.name);
            let message = format!("the definition {} is never used", quote(name));
            let warning = Diagnostic::warning("unused-definition", message).label(unused.name, "");
            self.report
                .add(warning.help(format!("use it as `{{{name}}}`, or remove it")));
        }
    }

    pub(super) fn pattern_of(&self, id: DefinitionId) -> Span {
        self.definitions.all[id.0].pattern
    }

    /// The definition that `{NAME}` refers to.
    pub(super) fn resolve(&mut self, reference: Span) -> Lowered<DefinitionId> {
        let inside = Span::new(reference.start + 1, reference.end - 1);
        let name = self.source.slice(inside);
        if let Some(&id) = self.definitions.ids.get(name) {
            self.definitions.all[id.0].is_used = true;
            return Ok(id);
        }
        let names = self
            .definitions
            .all
            .iter()
            .map(|known| self.source.slice(known.name));
        let error = Diagnostic::error(format!("there is no definition {}", quote(name)))
            .label(reference, "not defined")
            .help("define it above the first `%%`; to match the braces, put them in quotes")
            .did_you_mean(inside, suggest(name, names));
        Err(self.fail(error))
    }

    /// The definition that `reference` names, as a group.
    pub(super) fn group(&mut self, reference: Span, flags: Flags, extended: bool) -> Lowered<Part> {
        let id = self.resolve(reference)?;
        if let Some(known) = self.definitions.groups.get(&(id, flags, extended)) {
            return known.clone();
        }
        let open = self.definitions.open.len();
        self.enter(id, reference)?;
        let part = self.whole(self.pattern_of(id), flags, extended);
        self.definitions.open.truncate(open);
        self.definitions
            .groups
            .insert((id, flags, extended), part.clone());
        part
    }

    pub(super) fn enter(&mut self, id: DefinitionId, reference: Span) -> Lowered<()> {
        let open = &self.definitions.open;
        if let Some(first) = open.iter().position(|&(other, _)| other == id) {
            let name = |id: DefinitionId| self.source.slice(self.definitions.all[id.0].name);
            let cycle: Vec<&str> = open[first..]
                .iter()
                .map(|entry| name(entry.0))
                .chain([name(id)])
                .collect();
            let error = Diagnostic::error(format!(
                "the definition {} refers to itself",
                quote(name(id))
            ))
            .label(reference, "")
            .note(format!("the cycle is {}", cycle.join(" → ")))
            .help("repeat with `*` or `+`; for nesting, use a start condition and a counter");
            return Err(self.fail(error));
        }
        if open.len() == limits::NESTING {
            return Err(self.fail(limits::too_deep("definitions", reference)));
        }
        self.definitions.open.push((id, reference));
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        self.definitions.open.pop();
    }

    /// Reports an error. Inside a definition it also shows the rule that uses it.
    pub(super) fn fail(&mut self, mut error: Diagnostic) -> Failed {
        if let Some(&(_, reference)) = self.definitions.open.first() {
            let direct = self.definitions.open.len() == 1;
            let text = if direct {
                "the definition is used here"
            } else {
                "it is reached from here"
            };
            error = error.label(reference, text);
        }
        self.report.add(error);
        Failed
    }
}
