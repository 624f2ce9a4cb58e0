//! Lines and columns, which are counted only when asked for.

use crate::C_LINE;
use harness::Pieces;

#[test]
fn before_the_first_match_and_after_the_last() {
    everywhere!(c, {
        let mut scanner = Scanner::new("a\n  b /* é\né */");
        assert_eq!((scanner.text(), scanner.span()), ("", 0..0));
        assert_eq!((scanner.line(), scanner.column()), (1, 1));
        assert_eq!(scanner.by_ref().count(), 3);
        assert_eq!((scanner.text(), scanner.span()), ("", 17..17));
        assert_eq!((scanner.line(), scanner.column()), (3, 5));
    });
}

#[test]
fn only_a_line_feed_ends_a_line() {
    everywhere!(c, {
        let mut scanner = Scanner::new("\r\n\r\u{b}\u{c}\u{85}\u{2028}\ta");
        scanner.find(|item| *item == Ok("name"));
        assert_eq!((scanner.line(), scanner.column()), (2, 7));
    });
}

#[test]
fn a_stream_counts_what_it_has_let_go() {
    let input = C_LINE.repeat(3_000) + &"/*é€🦀*/ ".repeat(15_000) + "`";
    streaming!(c, {
        let mut scanner = Scanner::from_reader(Pieces::new(input.as_bytes(), &[4_099]));
        let error = scanner.find_map(Result::err).unwrap();
        assert_eq!(error.span(), input.len() - 1..input.len());
        assert_eq!((scanner.line(), scanner.column()), (3_001, 8 * 15_000 + 1));
    });
}

#[test]
fn unmatched_input_after_yymore_is_named_at_its_own_place() {
    everywhere!(backtrack, {
        let error = Scanner::new("mm?x").find_map(Result::err).unwrap();
        assert_eq!(error.to_string(), "no rule matches '?' at byte 2");
    });
}
