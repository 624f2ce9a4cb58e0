//! Strings that open and close with the same mark, which keep a wrong guess of a lane wrong.
//!
//! A lane that starts inside a comment is right again at the comment's end. One that starts inside
//! a string takes every later string for code, and all code for strings. Lanes may leave any token
//! undecided and go on from any state. So to bring them back, no such string goes on past a line
//! end, where a lane is seldom inside one.

use std::collections::HashSet;

use super::verdicts::Machine;
use crate::action::{Program, Switch};
use crate::automata::StateId;

pub(super) struct Quotes {
    /// The states inside such strings.
    pub bodies: HashSet<StateId>,
    /// For each condition that is such a string, the condition around it.
    pub outer: Vec<Option<usize>>,
}

const MARKS: [&[u8]; 5] = [b"\"", b"'", b"`", b"\"\"\"", b"'''"];

impl Quotes {
    pub fn of(machine: &Machine, program: &Program) -> Self {
        let (dfa, conditions) = (&machine.dfa, machine.dfa.starts.len() / 2);
        let action = |state| machine.action(state).map(|action| &program.actions[action]);
        let switch = |start, mark| action(dfa.run(start, mark)).and_then(|action| action.switch);
        let mut quotes = Self {
            bodies: HashSet::new(),
            outer: vec![None; conditions],
        };
        for (condition, &start) in dfa.starts.iter().step_by(2).enumerate() {
            for mark in MARKS {
                if let Some(Switch::Begin(Some(inner)) | Switch::Push(Some(inner))) =
                    switch(start, mark)
                    && inner.0 > condition
                    && switch(dfa.starts[2 * inner.0], mark).is_some()
                {
                    quotes.outer[inner.0].get_or_insert(condition);
                }
                let body = dfa.run(dfa.run(start, mark), b"zz");
                let closed = dfa.run(body, mark);
                if dfa.step(body, b'z') == body && closed != body && machine.accepts(closed) {
                    quotes.bodies.insert(body);
                }
            }
        }
        quotes
    }
}
