//! Actions that loop by themselves over a run of one-byte matches, as that of
//! `<STRING>. self.text.push_str(yytext);` does.

use scanner_rt::internal::{Entry, Repeats as Row};

use super::machine::Machine;
use crate::action::Program;
use crate::intern::intern;

#[derive(Default)]
pub(crate) struct Repeats {
    /// The actions that loop. The rows know each by its place here, counted from 1.
    pub actions: Vec<usize>,
    /// Those of them that must stop at the start of a line, where a `^` rule wants their byte.
    pub within_lines: Vec<usize>,
    /// The distinct rows, which hold for matches within a line.
    pub rows: Vec<Row>,
    /// The row of each condition.
    pub of_condition: Vec<usize>,
}

impl Repeats {
    /// The number by which the rows know `action`, if it loops.
    pub fn number(&self, action: usize) -> Option<usize> {
        Some(1 + self.actions.iter().position(|&own| own == action)?)
    }
}

pub(super) fn plan(machine: &Machine, program: &Program, conditions: usize) -> Repeats {
    let mut repeats = Repeats::default();
    for condition in 0..conditions {
        let mut row = [0; 256];
        let [within, _] = Entry::both(condition);
        let sensitive = machine.line_sensitive(condition);
        for (bytes, action) in machine.lone_matches(within) {
            let has_room = repeats.actions.len() < u8::MAX.into();
            if program.actions[action].can_loop && has_room {
                let number = intern(&mut repeats.actions, action) as u8 + 1;
                if !(bytes & sensitive).is_empty() {
                    intern(&mut repeats.within_lines, action);
                }
                for byte in bytes.iter().filter(|&byte| machine.is_narrow(byte)) {
                    row[usize::from(byte)] = number;
                }
            }
        }
        repeats.of_condition.push(intern(&mut repeats.rows, row));
    }
    repeats
}
