//! Lex for Rust: turns `.lex` files into scanners from `build.rs`.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), scanner_build::Error> {
//!     scanner_build::process()
//! }
//! ```
//!
//! `src/calc.lex` then becomes `calc.lex.rs` in `OUT_DIR`, which `scanner_rt::lex_mod!(calc)`
//! includes. [`Config`] has the settings, and [`automata`] works with patterns by themselves.
//! The feature `cli` adds the program `cargo lex`.

#![forbid(unsafe_code)]
#![deny(missing_docs)]
#![allow(clippy::needless_doctest_main, reason = "a build script is its `main`")]
// The command line uses parts of the stages that a build script does not.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod action;
#[cfg(feature = "cli")]
mod analysis;
pub mod automata;
mod cargo;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod config;
mod emit;
mod error;
mod intern;
mod lint;
#[cfg(feature = "cli")]
mod lsp;
mod pipeline;
mod plan;
#[cfg(feature = "cli")]
mod port;

pub use config::Config;
pub use error::Error;

/// Generates a scanner for every `.lex` file in the package.
///
/// It skips the target folder, `node_modules`, caches, hidden folders and nested packages.
/// `src/a/b.lex` becomes `a/b.lex.rs` in `OUT_DIR`, and `tests/c.lex` becomes
/// `tests/c.lex.rs`.
///
/// ```no_run
/// scanner_build::process().unwrap();
/// ```
pub fn process() -> Result<(), Error> {
    Config::new().process()
}
