//! Example scanners. Those with a program in `src/bin` run as
//! `cargo run -p scanner-examples --bin NAME`.

pub mod editor;
pub mod parsers;

scanner_rt::lex_mod!(pub includes);
scanner_rt::lex_mod!(pub json);
scanner_rt::lex_mod!(pub python);
