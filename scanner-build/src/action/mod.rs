//! The Rust in a spec: what it uses, and the same code with its lex forms rewritten.
//!
//! After [`translate`] there are no lex forms, and all code has parsed.

mod check;
mod code;
mod declarations;
mod dropped;
mod effects;
mod forms;
mod hints;
mod macros;
#[cfg(feature = "cli")]
pub(crate) mod mentions;
mod misread;
mod names;
mod parse;
mod program;
mod pushed;
mod rewrite;
mod sharing;
mod touches;
mod translate;

pub(crate) use code::Code;
pub(crate) use effects::{Effect, Effects, Switch};
pub(crate) use forms::Form;
pub(crate) use program::{
    Action, Binding, Kind, PieceId, Program, Role, Scoped, Source, Statements,
};
pub(crate) use translate::translate;
#[cfg(feature = "cli")]
pub(crate) use {hints::is_c_name, names::variant};
