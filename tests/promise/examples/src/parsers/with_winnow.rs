//! winnow, on a slice of tokens. The spans lie beside them, for errors.

use winnow::combinator::{cut_err, delimited, preceded, repeat};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use super::Setting;
use super::settings::{Scanner, Token};

type Tokens<'t, 'a> = TokenSlice<'t, Token<'a>>;

/// The settings, or the offset of the first error.
pub fn parse(text: &str) -> Result<Vec<Setting<'_>>, usize> {
    let (tokens, starts): (Vec<_>, Vec<_>) = Scanner::new(text)
        .spanned()
        .map(|item| match item {
            Ok((start, token, _)) => (token, start),
            Err(error) => (Token::Invalid, error.span().start),
        })
        .unzip();
    let settings = repeat(0.., setting).parse(TokenSlice::new(&tokens));
    settings.map_err(|error| starts.get(error.offset()).copied().unwrap_or(text.len()))
}

fn setting<'a>(input: &mut Tokens<'_, 'a>) -> ModalResult<Setting<'a>> {
    let name = any.verify_map(|token: &Token<'a>| match *token {
        Token::Name(name) => Some(name),
        _ => None,
    });
    (
        name,
        cut_err(delimited(just(Token::Equals), sum, just(Token::Semicolon))),
    )
        .parse_next(input)
}

fn sum(input: &mut Tokens<'_, '_>) -> ModalResult<f64> {
    let first = number(input)?;
    let terms = repeat(0.., preceded(just(Token::Plus), cut_err(number)));
    terms.fold(|| first, |a, b| a + b).parse_next(input)
}

fn number(input: &mut Tokens<'_, '_>) -> ModalResult<f64> {
    let mut number = any.verify_map(|token: &Token<'_>| match *token {
        Token::Number(value) => Some(value),
        _ => None,
    });
    number.parse_next(input)
}

fn just<'a>(expected: Token<'a>) -> impl Fn(&mut Tokens<'_, 'a>) -> ModalResult<()> {
    move |input| {
        any.verify(|token: &&Token<'a>| **token == expected)
            .void()
            .parse_next(input)
    }
}
