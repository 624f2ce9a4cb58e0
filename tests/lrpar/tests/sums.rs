//! Sums, worked out by lrpar.

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrpar::{LexError, LexParseError, Lexeme, NonStreamingLexer, RTParserBuilder};
use with_lrpar::{Input, Types};

const GRAMMAR: &str = "%start Sum
%%
Sum: Sum '+' Term | Term;
Term: 'NUMBER' | '(' Sum ')';
";

/// The sum after any repairs, and the line and column of each error.
fn parse(text: &str) -> (Option<u32>, Vec<(usize, usize)>) {
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = &YaccGrammar::new(kind, GRAMMAR).unwrap();
    let (_, table) = lrtable::from_yacc(grammar, lrtable::Minimiser::Pager).unwrap();
    let input = Input { text, grammar };
    let (sum, errors) = RTParserBuilder::<u32, Types>::new(grammar, &table).parse_map(
        &input,
        &|word| input.span_str(word.span()).parse().unwrap_or(0),
        &|_, parts: Vec<u32>| parts.iter().sum(),
    );
    let spans = errors.iter().map(|error| match error {
        LexParseError::LexError(error) => error.span(),
        LexParseError::ParseError(error) => error.lexeme().span(),
    });
    (sum, spans.map(|span| input.line_col(span).0).collect())
}

#[test]
fn values_and_the_places_of_errors() {
    assert_eq!(parse("1 + (2 + 30)"), (Some(33), vec![]));
    assert_eq!(parse("1 +\r\n + 2"), (Some(3), vec![(2, 2)]));
    assert_eq!(parse("1\r ?"), (None, vec![(2, 2)]));
}
