//! LALRPOP, with the grammar setting the scanner's start condition.

use std::cell::RefCell;

use lalrpop_util::{ParseError, lalrpop_mod};
use slashes::{Scanner, Token};

scanner_rt::lex_mod!(pub slashes, "parsers/slashes.lex.rs");
lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/parsers/switching.rs"
);

/// Says in words what `text` means.
pub fn parse(text: &str) -> Result<String, ParseError<usize, Token<'_>, scanner_rt::Error>> {
    let scanner = RefCell::new(Scanner::new(text));
    let tokens = std::iter::from_fn(|| {
        let mut scanner = scanner.borrow_mut();
        let item = scanner.next()?;
        Some(item.map(|token| (scanner.span().start, token, scanner.span().end)))
    });
    grammar::QuotientParser::new().parse(&scanner, tokens)
}
