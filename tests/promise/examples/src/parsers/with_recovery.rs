//! LALRPOP, going on after errors with `!`. It stops at an `Err`, so errors become tokens.

use lalrpop_util::{ParseError, lalrpop_mod};

use super::Setting;
use super::settings::{Scanner, Token};

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/parsers/recovery.rs"
);

/// The settings that are right, and the offset of each error.
pub fn parse(text: &str) -> (Vec<Setting<'_>>, Vec<usize>) {
    let tokens = Scanner::new(text).spanned().map(|item| {
        item.unwrap_or_else(|error| (error.span().start, Token::Invalid, error.span().end))
    });
    let mut errors = Vec::new();
    let settings = grammar::SettingsParser::new().parse(&mut errors, tokens);
    let settings = settings
        .map_err(|last| errors.push(last))
        .unwrap_or_default();
    let offsets = errors.into_iter().map(|error| match error {
        ParseError::UnrecognizedToken {
            token: (start, ..), ..
        } => start,
        _ => text.len(),
    });
    (settings, offsets.collect())
}
