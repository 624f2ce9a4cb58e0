//! The rules that make a scanner back up: it reads on towards one of them, finds that it does not
//! match, and returns to a shorter match.

use std::collections::BTreeMap;

use super::Scanner;
use scanner_core::automata::search::{Search, sample_bytes};
use scanner_core::automata::{RuleId, StateId};

pub struct BackingUp {
    /// A shortest input that begins a match of the rule, and that no rule matches whole.
    pub input: Vec<u8>,
    /// The length of the match that the scanner goes back to, and its rule.
    pub fallback: (usize, RuleId),
}

pub fn rules(scanner: &Scanner) -> BTreeMap<RuleId, BackingUp> {
    let (dfa, bytes) = (&scanner.dfa, sample_bytes(&[&scanner.dfa]));
    let mut found = BTreeMap::new();
    let mut is_followed = vec![false; dfa.state_count()];
    // Each state comes with how many bytes of its last character are still to be read.
    let mut search = Search::new(dfa.starts.iter().map(|&start| (start, 0)));
    while let Some((visit, (state, missing))) = search.visit() {
        for &byte in &bytes {
            let width = if missing == 0 {
                scanner.alphabet().width(byte)
            } else {
                missing
            };
            match dfa.step(state, byte) {
                StateId::DEAD => {}
                next => search.reach(visit, byte, (next, width - 1)),
            }
        }
        if search.is_root(visit) || missing > 0 || dfa.is_accepting(state) {
            continue;
        }
        let mut pending = vec![state];
        while let Some(ahead) = pending.pop() {
            if std::mem::replace(&mut is_followed[ahead.index()], true) {
                continue;
            }
            match dfa.accepts[ahead.index()].first() {
                None => pending.extend(dfa.row(ahead)),
                Some(&rule) if !found.contains_key(&rule) => {
                    let input = search.input(visit);
                    let fallback = dfa.longest_match(dfa.starts[search.root(visit)], &input);
                    found.extend(fallback.map(|fallback| (rule, BackingUp { input, fallback })));
                }
                Some(_) => {}
            }
        }
    }
    found
}
