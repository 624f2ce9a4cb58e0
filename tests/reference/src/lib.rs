//! The slow twin of the whole product, with which it shares no code.
//!
//! A [`spec::Spec`] is made up by [`random`], written out as a `.lex` or flex file by [`print`],
//! and run by [`scan`], which matches straight from the pattern trees.

pub mod captures;
pub mod matcher;
pub mod pattern;
pub mod places;
pub mod print;
pub mod random;
pub mod scan;
pub mod spec;

pub use fastrand::Rng;
