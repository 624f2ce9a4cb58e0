//! Seeded random patterns, specs and inputs. The same seed always gives the same result.

mod action;
mod additions;
mod input;
mod language;
mod pattern;
mod rules;

pub use additions::with_captures;
pub use input::{input, noise, sample};
pub use language::language;
pub use pattern::Patterns;
pub use rules::rules;

use crate::pattern::{Mode, Symbol};
use crate::spec::Spec;
use fastrand::Rng;

/// Who must be able to run a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Ours(Mode),
    /// Bytes, with none of our additions and nothing that meets a known bug of flex.
    Flex,
}

impl Dialect {
    pub fn mode(self) -> Mode {
        match self {
            Dialect::Ours(mode) => mode,
            Dialect::Flex => Mode::Bytes,
        }
    }
}

/// The spec with this number: one in three is a programming language, and one in four reads bytes.
pub fn numbered(number: u64) -> Spec {
    let mode = if number % 4 == 1 {
        Mode::Bytes
    } else {
        Mode::Text
    };
    let mut spec = spec(number, Dialect::Ours(mode));
    if has_additions(number) {
        additions::add(&mut Rng::with_seed(!number), &mut spec);
    }
    spec
}

pub fn spec(number: u64, dialect: Dialect) -> Spec {
    let rng = &mut Rng::with_seed(number);
    match is_language(number) {
        true => language(rng, dialect),
        false => rules(rng, dialect),
    }
}

/// Whether the spec has captures, `<<EOF>>` in patterns, macros and their kin.
pub fn has_additions(number: u64) -> bool {
    number % 5 >= 3
}

pub fn is_language(number: u64) -> bool {
    number.is_multiple_of(3)
}

/// Few symbols, the first of them the most often, so that rules overlap.
fn symbol(rng: &mut Rng, mode: Mode) -> Symbol {
    let rare = match mode {
        Mode::Text => ['A', 'B', '0', ' ', '\0', '*', 'é', 'É', '€', '🦀'],
        Mode::Bytes => [
            'A', 'B', '0', ' ', '\0', '*', '\x7f', '\u{80}', '\u{c3}', '\u{ff}',
        ],
    };
    match rng.u8(..10) {
        0..7 => pick(rng, &['a', 'a', 'a', 'b', 'b', 'c', '\n']),
        _ => pick(rng, &rare),
    }
}

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[below(rng, items.len())].clone()
}

/// A number under `bound`, the same whatever the width of `usize`.
fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

fn one_in(rng: &mut Rng, times: usize) -> bool {
    below(rng, times) == 0
}
