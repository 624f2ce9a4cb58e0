//! A scanner in front of a parser. Three of these read one language, `width = 2 + 3;`.

pub mod with_chumsky;
pub mod with_recovery;
pub mod with_switching;
pub mod with_winnow;

scanner_rt::lex_mod!(settings, "parsers/settings.lex.rs");

/// A name and its value.
pub type Setting<'input> = (&'input str, f64);
