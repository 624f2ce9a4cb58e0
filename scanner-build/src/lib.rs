//! Lex for Rust: turns `.lex` files into scanners from `build.rs`.

#![forbid(unsafe_code)]

mod action;
pub mod automata;
mod diagnostic;
mod emit;
mod limits;
mod pipeline;
mod plan;
mod spec;
mod syntax;
