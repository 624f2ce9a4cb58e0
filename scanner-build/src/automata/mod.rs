//! Regular languages as automata.

pub(crate) mod regex;
