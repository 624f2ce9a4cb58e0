//! Unicode properties and case folding, from the tables of regex-syntax.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use crate::automata::alphabet::{Units, units, without};

/// The characters past ASCII that may fold. Folding a large range one by one is slow without this.
static CASED: LazyLock<Units> = LazyLock::new(|| {
    let cased = property("Changes_When_Casemapped").unwrap_or_else(Units::empty);
    without(&cased, &ascii())
});

/// The properties that a spec has asked for, by name and by whether they are folded.
#[derive(Default)]
pub(super) struct Properties<'a>(HashMap<(&'a str, bool), Option<Units>>);

impl<'a> Properties<'a> {
    pub fn get(&mut self, name: &'a str, fold_case: bool) -> Option<Units> {
        let look_up = || property(name).map(|set| if fold_case { folded(set) } else { set });
        self.0
            .entry((name, fold_case))
            .or_insert_with(look_up)
            .clone()
    }
}

/// Adds the other cases of all letters. ASCII letters pair only with each other, so that `k` does
/// not match the Kelvin sign.
pub(super) fn folded(set: Units) -> Units {
    let mut all = ascii_folded(&set);
    if !set.is_ascii() {
        let mut others = set;
        others.intersect(&CASED);
        others.case_fold_simple();
        all.union(&without(&others, &ascii()));
    }
    all
}

pub(super) fn ascii_folded(set: &Units) -> Units {
    let mut letters = units([('A', 'Z'), ('a', 'z')]);
    letters.intersect(set);
    let flip = |letter: char| char::from(letter as u8 ^ 0x20);
    let mut all = units(
        letters
            .iter()
            .map(|range| (flip(range.start()), flip(range.end()))),
    );
    all.union(set);
    all
}

fn ascii() -> Units {
    units([('\0', '\x7f')])
}

fn property(name: &str) -> Option<Units> {
    match regex_syntax::parse(&format!("\\p{{{name}}}"))
        .ok()?
        .into_kind()
    {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        HirKind::Literal(only) => {
            Some(units(str::from_utf8(&only.0).ok()?.chars().map(|c| (c, c))))
        }
        _ => Some(Units::empty()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_leaves_out_no_letter() {
        let rest = without(&units([('\u{80}', '\u{1FFFF}')]), &CASED);
        let mut all = rest.clone();
        all.case_fold_simple();
        assert_eq!(all, rest);
    }

    #[test]
    fn the_manual_states_the_version_of_the_tables() {
        assert!(property("Garay").is_some(), "a script of Unicode 16");
        assert!(
            property("Sidetic").is_none(),
            "a script of Unicode 17: update docs/format.md"
        );
    }
}
