//! The stages of `scanner-build` that need no syn, in a crate that compiles while syn does.
//!
//! Nothing here is promised to stay. Depend on `scanner-build`.

#![forbid(unsafe_code)]

pub mod automata;
pub mod diagnostic;
pub mod languages;
pub mod limits;
pub mod sort;
pub mod spec;
pub mod syntax;
