//! The bytes that can be passed without matching them.

use scanner_rt::internal::{Blanks, Entry};

use super::bytes::ByteSet;
use super::machine::Machine;
use crate::action::{Kind, Program};
use scanner_core::automata::StateId;

/// A condition has names if so many bytes start one.
pub(super) const LEAST_WORDS: usize = 20;

/// Those of `bytes` that are skipped from `starts`, within a line and at its start, and where.
pub(super) fn skipped(
    machine: &Machine,
    program: &Program,
    [within, at_bol]: [StateId; 2],
    bytes: ByteSet,
) -> (ByteSet, Blanks) {
    let blanks = idle(machine, program, within, bytes);
    if (blanks & machine.differences(within, at_bol)).is_empty() {
        return (blanks, Blanks::Skipped);
    }
    let blanks = idle(machine, program, within, bytes & !machine.line_ends);
    (blanks, Blanks::SkippedWithinLines)
}

/// Where all of `conditions` skip a space that stands between words, if they do.
///
/// A format without names, such as JSON, has no need of single spaces.
pub(super) fn of_space(
    machine: &Machine,
    program: &Program,
    conditions: &[usize],
) -> Option<Blanks> {
    let moves = machine.first_moves(conditions[0]).into_iter();
    let firsts = moves.filter(|&(_, to)| !machine.live(to).is_empty());
    let letters = firsts
        .flat_map(|own| own.0.iter())
        .filter(u8::is_ascii_alphabetic);
    if letters.count() < LEAST_WORDS {
        return None;
    }
    let white = ByteSet::of(|byte| byte.is_ascii_control() || byte == b' ');
    conditions.iter().try_fold(Blanks::Skipped, |all, &own| {
        let starts = Entry::both(own).map(|entry| machine.start(entry));
        let (blanks, treatment) = skipped(machine, program, starts, white);
        blanks.has(b' ').then_some(all.max(treatment))
    })
}

/// The largest part of `bytes` in a run of which every match does nothing and stays in the run.
fn idle(machine: &Machine, program: &Program, start: StateId, mut bytes: ByteSet) -> ByteSet {
    let stays_within = |from: StateId, bytes: ByteSet| {
        let mut states = vec![from];
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            let kind = machine
                .action(state)
                .map(|action| program.actions[action].kind);
            if kind != Some(Kind::Skip) || !bytes.covers(machine.live(state)) {
                return false;
            }
            let next = machine.moves(state).into_iter().map(|own| own.1);
            states.extend(next.filter(|to| !states.contains(to)).collect::<Vec<_>>());
            done += 1;
        }
        true
    };
    loop {
        let moves = machine.moves(start).into_iter();
        let staying = moves.filter(|&(_, to)| stays_within(to, bytes));
        let fewer = machine.surely(staying.fold(ByteSet::EMPTY, |all, own| all | own.0) & bytes);
        if std::mem::replace(&mut bytes, fewer) == fewer {
            return bytes;
        }
    }
}
