//! Lex for Rust: turns `.lex` files into scanners from `build.rs`.

#![forbid(unsafe_code)]

pub mod automata;
mod diagnostic;
mod limits;
mod spec;
mod syntax;
