//! The generator as its users meet it: through `cargo lex`, `Config` and a real build.

mod build_script;
mod command_line;
mod config;
mod folder;
mod imports;
mod limits;
mod saved_files;
mod sizes;
mod transcripts;
