//! The names that a spec brings into its code: its conditions, and its own items.

use std::collections::{HashMap, HashSet};

use super::code::Code;
use scanner_core::diagnostic::Source;
use scanner_core::spec::{ConditionId, Spec};
use scanner_core::syntax::Dialect;
use scanner_core::syntax::rust::{Kind, is_keyword};

pub(super) struct Names<'a> {
    /// Each condition's variant of `Start`.
    pub variants: Vec<String>,
    conditions: HashMap<String, ConditionId>,
    /// Forms that an option or an item of the same name has taken away.
    taken: HashSet<&'a str>,
    /// Every name in the items, and in the code before the first rule.
    pub mentioned: HashSet<&'a str>,
    /// Whether the items import a whole module, and so may bring in any name.
    pub imports_all: bool,
    /// The functions and methods that give a token.
    pub token_makers: HashSet<&'a str>,
    /// The index of each `%macro`.
    macros: HashMap<&'a str, usize>,
    /// The first word of `%token`.
    token: &'a str,
    is_c: bool,
}

impl<'a> Names<'a> {
    pub fn of(spec: &Spec, source: &'a Source) -> Self {
        let mut conditions: HashMap<_, _> = (spec.conditions.iter().enumerate())
            .map(|(id, condition)| (condition.name.clone(), ConditionId(id)))
            .collect();
        let mut variants = Vec::new();
        for (id, condition) in spec.conditions.iter().enumerate() {
            let mut variant = variant(&condition.name);
            while *conditions.entry(variant.clone()).or_insert(ConditionId(id)) != ConditionId(id) {
                variant.push('_');
            }
            variants.push(variant);
        }
        let mut names = Self {
            variants,
            conditions,
            taken: spec.options.disabled.iter().copied().collect(),
            mentioned: HashSet::new(),
            imports_all: false,
            token_makers: HashSet::new(),
            macros: (spec
                .macros
                .iter()
                .map(|own| source.slice(own.name))
                .zip(0..))
            .collect(),
            is_c: spec.dialect == Dialect::C,
            token: spec.token.map_or("", |ty| Code::new(source, ty).word(0)),
        };
        for &span in spec.items.iter().chain(&spec.prelude) {
            names.read(&Code::new(source, span));
        }
        names
    }

    pub fn condition(&self, name: &str) -> Option<ConditionId> {
        self.conditions.get(name).copied()
    }

    /// The `%macro` that is called at this token.
    pub fn called_macro(&self, code: &Code, at: usize) -> Option<usize> {
        let is_call = !self.macros.is_empty()
            && (self.is_c || code.is_macro(at))
            && !code.has(at.wrapping_sub(2), "::");
        is_call
            .then(|| self.macros.get(code.word(at)).copied())
            .flatten()
    }

    /// The condition that the token names, if that is in capitals and so can stand bare.
    pub fn bare_condition(&self, code: &Code, at: usize) -> Option<ConditionId> {
        let name = code.word(at);
        self.condition(name)
            .filter(|_| can_stand_bare(name) && code.is_free(at) && code.word(at + 1) != "(")
    }

    /// The same, unless the name is a token that is returned, or is being declared.
    pub fn condition_in_action(&self, code: &Code, at: usize) -> Option<ConditionId> {
        self.bare_condition(code, at)
            .filter(|_| match code.before(at, 1) {
                "return" => !self.is_token(code.word(at + 1)),
                before => !matches!(before, "let" | "const" | "static" | "fn"),
            })
    }

    /// The condition that the argument of `BEGIN` or `yy_push_state` plainly names.
    pub fn target(&self, argument: &str) -> Option<ConditionId> {
        match argument {
            "0" => Some(ConditionId(0)),
            _ => self.condition(argument.strip_prefix("Start::").unwrap_or(argument)),
        }
    }

    /// Whether a name between `return` and the token `next` is a token rather than a condition.
    pub fn is_token(&self, next: &str) -> bool {
        self.token != "Start" && matches!(next, "" | ";" | "," | "}")
    }

    pub fn is_users(&self, form: &str) -> bool {
        self.taken.contains(form) || self.is_c && self.macros.contains_key(form)
    }

    /// Whether the function with this name returns the token type, and that is the spec's own.
    fn gives_token(&self, code: &Code, name: usize) -> bool {
        let open = (name..code.len()).find(|&at| code.is(at, Kind::Open));
        let arrow = open.map_or(usize::MAX - 2, |open| code.closer(open) + 1);
        let is_own = self.token.starts_with(char::is_uppercase)
            && !matches!(self.token, "Result" | "Option" | "String" | "Vec" | "Start");
        is_own && code.has(arrow, "->") && code.word(arrow + 2) == self.token
    }

    fn read(&mut self, code: &Code<'a>) {
        for at in 0..code.len() {
            if code.is(at, Kind::Ident) {
                self.mentioned.insert(code.word(at));
                if code.before(at, 1) == "fn" && self.gives_token(code, at) {
                    self.token_makers.insert(code.word(at));
                }
                if code.parent(at).is_none() && matches!(code.before(at, 1), "fn" | "const") {
                    self.taken.insert(code.word(at));
                }
            } else if code.word(at) == "*" && code.has(at.wrapping_sub(2), "::") {
                // An enum's variants are neither functions nor conditions.
                self.imports_all |= !code.before(at, 3).starts_with(char::is_uppercase);
            }
        }
    }
}

pub(super) fn can_stand_bare(condition: &str) -> bool {
    !condition.contains(char::is_lowercase) && !matches!(condition, "_" | "__")
}

/// A name as that of a variant.
pub(crate) fn variant(name: &str) -> String {
    let name = name.replace('-', "_");
    match name.as_str() {
        "Self" | "self" | "super" | "crate" | "_" => format!("{name}_"),
        _ if is_keyword(&name) => format!("r#{name}"),
        _ => name,
    }
}
