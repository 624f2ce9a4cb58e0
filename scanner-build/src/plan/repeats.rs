//! Actions that loop by themselves over a run of one-byte matches, as that of
//! `<STRING>. self.text.push_str(yytext);` does.

use std::collections::BTreeMap;

use scanner_rt::internal::Repeats as Row;

use super::machine::Machine;
use crate::action::Program;
use crate::intern::intern;

#[derive(Default)]
pub(crate) struct Repeats {
    /// The number by which the rows know each such action.
    pub numbers: BTreeMap<usize, u8>,
    pub rows: Vec<Row>,
    /// The row of each condition.
    pub of_condition: Vec<usize>,
}

pub(super) fn plan(machine: &Machine, program: &Program, conditions: usize) -> Repeats {
    let mut repeats = Repeats::default();
    for condition in 0..conditions {
        let mut row = [0; 256];
        for (bytes, action) in machine.lone_matches(condition) {
            let next = u8::try_from(repeats.numbers.len() + 1);
            if let (true, Ok(next)) = (program.actions[action].can_loop, next) {
                let number = *repeats.numbers.entry(action).or_insert(next);
                for byte in bytes.iter().filter(|&byte| machine.is_narrow(byte)) {
                    row[usize::from(byte)] = number;
                }
            }
        }
        repeats.of_condition.push(intern(&mut repeats.rows, row));
    }
    repeats
}
