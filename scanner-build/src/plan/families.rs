//! Start conditions that are so alike that one piece of direct code serves them all.
//!
//! Inclusive conditions, and the dialects of a language, share most of their rules. Their code
//! asks for the condition only after a first byte on which they differ.

use scanner_rt::internal::Entry;

use super::machine::Machine;
use scanner_core::automata::StateId;
use scanner_core::sort;

/// With fewer states in common, a copy costs less than the questions.
const LEAST_SHARED: usize = 8;

/// The conditions of each family.
pub(super) fn find(machine: &Machine, conditions: usize) -> Vec<Vec<usize>> {
    let mut families: Vec<(Vec<StateId>, Vec<usize>)> = Vec::new();
    for condition in 0..conditions {
        let starts = |condition| Entry::both(condition).map(|entry| machine.start(entry));
        let moves = machine.first_moves(condition).into_iter();
        let own = sort::distinct(moves.map(|(_, to)| to).collect());
        let is_kin = |(states, members): &&mut (Vec<StateId>, Vec<usize>)| {
            let is_large = own.len() >= LEAST_SHARED;
            let shared = || {
                own.iter()
                    .filter(|to| states.binary_search(to).is_ok())
                    .count()
            };
            starts(members[0]) == starts(condition)
                || is_large && shared() >= LEAST_SHARED.max(own.len() / 3)
        };
        match families.iter_mut().find(is_kin) {
            Some((_, members)) => members.push(condition),
            None => families.push((own, vec![condition])),
        }
    }
    families.into_iter().map(|family| family.1).collect()
}
