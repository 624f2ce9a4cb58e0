//! The fields, macros, methods and other items that the translation may need. Only those that the
//! final code reaches are named and written.

use std::collections::{HashMap, HashSet};

use scanner_core::syntax::rust::is_reserved;

use super::draft;

/// The methods of a scanner, and the macros and functions that translated code calls.
const TAKEN: &str = "at_bol begin buffer_depth bump checkpoint clone column column_utf16 echo emit emit_at \
    error feed finish fmt fold from_reader input less line lineno lookahead main more new next peek piece poll \
    pop_buffer pop_state push_buffer push_state pushed reject remainder restore scan_into seek set_bol set_lineno \
    set_output set_token_limit source span span_of spanned start terminate text top_state try_input unput \
    assert concat eprint format include matches panic print stringify todo unreachable vec write";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Field,
    Macro,
    /// A method that is translated.
    Method,
    /// A method that stands for a function.
    Stub,
    /// A method that stands for any other expression. It is worth having only if it is used again.
    Shape,
    /// A function or a constant.
    Free,
    Symbol,
}

pub struct Item {
    pub kind: Kind,
    /// The same in every pass.
    pub key: String,
    name: String,
    pub text: String,
}

#[derive(Default)]
pub struct Items {
    pub all: Vec<Item>,
    ids: HashMap<(Kind, String), usize>,
}

impl Items {
    /// The stand-in for the item's name. `text` gets that too, and is asked only for a new item.
    pub fn add(
        &mut self,
        kind: Kind,
        key: &str,
        name: &str,
        text: impl FnOnce(&str) -> String,
    ) -> String {
        let id = *self
            .ids
            .entry((kind, key.to_owned()))
            .or_insert(self.all.len());
        let stand_in = draft::item(id);
        if id == self.all.len() {
            self.all.push(Item {
                kind,
                key: key.to_owned(),
                name: name.to_owned(),
                text: text(&stand_in),
            });
        }
        stand_in
    }

    /// How often each item is written in `code`, and in the items that it reaches.
    pub fn sites<'a>(&'a self, code: impl Iterator<Item = &'a str>) -> Vec<usize> {
        let mut counts = vec![0; self.all.len()];
        let mut pending: Vec<_> = code.flat_map(draft::items).collect();
        while let Some(id) = pending.pop() {
            counts[id] += 1;
            if counts[id] == 1 {
                pending.extend(self.used_by(id));
            }
        }
        counts
    }

    /// How many places in `code` lead to each item.
    pub fn uses<'a>(&self, code: impl Iterator<Item = &'a str>) -> Vec<usize> {
        let mut counts = vec![0usize; self.all.len()];
        code.flat_map(draft::items).for_each(|id| counts[id] += 1);
        // An item is added after all that it uses.
        for id in (0..counts.len()).rev() {
            self.used_by(id)
                .for_each(|used| counts[used] = counts[used].saturating_add(counts[id]));
        }
        counts
    }

    /// A name for each item. The most used get theirs without a number.
    pub fn names(&self, uses: &[usize]) -> Vec<String> {
        let mut order: Vec<_> = (0..self.all.len()).collect();
        order.sort_by_key(|&id| std::cmp::Reverse(uses[id]));
        let mut names = vec![String::new(); order.len()];
        let mut taken = HashSet::new();
        for id in order {
            let Item { kind, name, .. } = &self.all[id];
            let space = if matches!(kind, Kind::Stub | Kind::Shape) {
                Kind::Method
            } else {
                *kind
            };
            let is_ours = matches!(space, Kind::Method | Kind::Macro)
                && TAKEN.split(' ').any(|own| own == name);
            let is_rusts =
                name.starts_with("yy") && !name.starts_with("yylval") || is_reserved(name);
            let name = if is_ours || is_rusts {
                format!("c_{name}")
            } else {
                name.clone()
            };
            let mut numbered = [name.clone()]
                .into_iter()
                .chain((2..).map(|number| format!("{name}_{number}")));
            names[id] = numbered
                .find(|name| taken.insert((space, name.clone())))
                .unwrap_or_default();
        }
        names
    }

    fn used_by(&self, id: usize) -> impl Iterator<Item = usize> {
        draft::items(&self.all[id].text).filter(move |&used| used != id)
    }
}

/// The words of `text` in lower case, with `_` between them.
pub fn snake_case(text: &str) -> String {
    let mut out = String::new();
    let mut last = ' ';
    for c in text.chars() {
        let is_break =
            !last.is_ascii_alphanumeric() || c.is_ascii_uppercase() && last.is_ascii_lowercase();
        if c.is_ascii_alphanumeric() {
            out.extend((is_break && !out.is_empty()).then_some('_'));
            out.push(c.to_ascii_lowercase());
        }
        last = c;
    }
    if out.starts_with(|c: char| c.is_ascii_alphabetic()) {
        out
    } else {
        format!("c_{out}")
    }
}
