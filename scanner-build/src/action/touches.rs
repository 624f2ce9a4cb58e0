//! The fields that some code may change, so that `peek` copies no others.

use std::collections::{HashMap, HashSet};

use super::code::Code;
use super::names::Names;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::sort;
use scanner_core::spec::Spec;
use scanner_core::syntax::rust::Kind;

/// Methods of every scanner that reach none of the spec's fields.
const OWN_METHODS: &str = "at_bol begin buffer_depth bump column column_utf16 echo emit emit_at error \
    input less line lineno more piece pop_buffer pop_state push_buffer push_state reject remainder \
    set_bol set_lineno source span span_of start terminate text top_state";

pub(super) struct Touches<'a> {
    spec: &'a Spec,
    source: &'a Source,
    names: &'a Names<'a>,
    /// The methods of the scanner that the spec defines.
    methods: &'a [String],
    /// The bodies of all its functions, by name.
    bodies: HashMap<&'a str, Vec<Span>>,
}

impl<'a> Touches<'a> {
    pub fn new(
        spec: &'a Spec,
        source: &'a Source,
        names: &'a Names,
        methods: &'a [String],
    ) -> Self {
        let mut bodies: HashMap<_, Vec<_>> = HashMap::new();
        for &span in spec.items.iter().filter(|_| !spec.fields.is_empty()) {
            let code = Code::new(source, span);
            for at in (0..code.len()).filter(|&at| code.word(at) == "fn") {
                let is_body =
                    |&open: &usize| code.word(open) == "{" && code.parent(open) == code.parent(at);
                if let Some(open) = (at..code.len()).find(is_body) {
                    bodies
                        .entry(code.word(at + 1))
                        .or_default()
                        .push(code.span(open..code.closer(open)));
                }
            }
        }
        Self {
            spec,
            source,
            names,
            methods,
            bodies,
        }
    }

    /// The indices of the fields that this code names, itself or through what it calls.
    pub fn of(&self, spans: &[Span]) -> Vec<usize> {
        let fields = &self.spec.fields;
        let mut touched = Vec::new();
        let mut seen = HashSet::new();
        let mut pending = if fields.is_empty() {
            Vec::new()
        } else {
            spans.to_vec()
        };
        while let Some(span) = pending.pop() {
            if !seen.insert(span) {
                continue;
            }
            let code = Code::new(self.source, span);
            for at in 0..code.len() {
                let called = self.names.called_macro(&code, at);
                pending.extend(called.map(|index| self.spec.macros[index].body));
                if code.word(at) != "self" || code.has(at + 1, "::") {
                    continue;
                }
                let name = code.word(at + 2);
                let is_member = code.word(at + 1) == "." && code.is(at + 2, Kind::Ident);
                let is_call = code.word(at + 3) == "(" || code.has(at + 3, "::");
                let field = fields
                    .iter()
                    .position(|own| self.source.slice(own.name) == name);
                match field.filter(|_| !is_call) {
                    Some(field) if is_member => touched.push(field),
                    _ if is_member && self.methods.iter().any(|own| own == name) => {
                        pending.extend(self.bodies.get(name).into_iter().flatten());
                    }
                    _ if is_member && OWN_METHODS.split(' ').any(|own| own == name) => {}
                    _ => return (0..fields.len()).collect(),
                }
            }
        }
        sort::distinct(touched)
    }
}
