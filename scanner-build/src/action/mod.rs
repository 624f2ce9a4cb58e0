//! The Rust in a spec: what it uses, and the same code with its lex forms rewritten.
//!
//! After [`translate`] there are no lex forms, all code has parsed, and equal actions are one.

mod check;
mod code;
mod effects;
mod forms;
mod hints;
mod names;
mod parse;
mod program;
mod rewrite;
mod snippet;

pub(crate) use code::Code;
pub(crate) use effects::{Effect, Effects, Switch};
pub(crate) use forms::Form;
pub(crate) use program::{Kind, Program, translate};
pub(crate) use snippet::{Snippet, one_line};
