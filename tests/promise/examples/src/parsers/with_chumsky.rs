//! chumsky, pulling tokens as it needs them.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

use super::Setting;
use super::settings::{Scanner, Token};

/// The settings, or the offset of the first error.
pub fn parse(text: &str) -> Result<Vec<Setting<'_>>, usize> {
    let tokens = Scanner::new(text).spanned().map(|item| match item {
        Ok((start, token, end)) => (token, SimpleSpan::from(start..end)),
        Err(error) => (Token::Invalid, SimpleSpan::from(error.span())),
    });
    let end = SimpleSpan::from(text.len()..text.len());
    let input = Stream::from_iter(tokens).map(end, |(token, span)| (token, span));
    settings()
        .parse(input)
        .into_result()
        .map_err(|errors| errors[0].span().start)
}

fn settings<'a, I>() -> impl Parser<'a, I, Vec<Setting<'a>>, extra::Err<Rich<'a, Token<'a>>>>
where
    I: ValueInput<'a, Token = Token<'a>, Span = SimpleSpan>,
{
    let name = select! { Token::Name(name) => name };
    let number = select! { Token::Number(value) => value };
    let sum = number.foldl(just(Token::Plus).ignore_then(number).repeated(), |a, b| {
        a + b
    });
    let setting = name.then(sum.delimited_by(just(Token::Equals), just(Token::Semicolon)));
    setting.repeated().collect()
}
