//! The language server, as a client meets it.

mod client;
mod fixes;
mod names;
mod problems;
mod texts;
