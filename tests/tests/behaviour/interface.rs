//! The generated module as a caller meets it.

use crate::error;
use scanner_rt::{Error, ErrorKind};
use std::iter::FusedIterator;

#[test]
fn the_three_ways_to_pull_tokens_agree() {
    everywhere!(c, {
        let items: Vec<_> = Scanner::new("if é 1").collect();
        assert_eq!(
            items,
            [
                Ok("keyword"),
                error(ErrorKind::Unmatched, 3..5),
                Ok("number")
            ]
        );

        let spanned: Vec<_> = Scanner::new("if é 1").spanned().collect();
        let unmatched = error(ErrorKind::Unmatched, 3..5);
        assert_eq!(
            spanned,
            [Ok((0, "keyword", 2)), unmatched, Ok((6, "number", 7))]
        );

        let mut scanner = Scanner::new("if é");
        assert_eq!(scanner.yylex(), Ok(Some("keyword")));
        let message = scanner.yylex().unwrap_err().to_string();
        assert_eq!(message, "no rule matches 'é' at byte 3");
        assert_eq!((scanner.text(), scanner.span()), ("é", 3..5));
        assert_eq!([scanner.yylex(), scanner.yylex()], [Ok(None), Ok(None)]);
    });
}

#[test]
fn tokens_borrow_the_input_and_outlive_the_scanner() {
    in_memory!(values, {
        let input = String::from("ab ff 11 (9 cd) 100 !");
        let mut scanner = Scanner::new(&input, 16, "cd");
        let items: Vec<_> = scanner.by_ref().collect();
        let names = std::mem::take(&mut scanner.names);
        drop(scanner);
        let message = Error::new(ErrorKind::Message("3 names".into()), 20..21);
        let expected = [
            Ok(Token::Name("ab")),
            Ok(Token::Name("ff")),
            Ok(Token::Number(17)),
            Ok(Token::Name("cd")),
            Ok(Token::Name("cd")),
            Err(Fault::TooBig),
            Err(Fault::Scan(message)),
            Ok(Token::End),
        ];
        assert_eq!(items, expected);
        assert_eq!(names, ["ab", "ff", "cd"]);
    });
}

/// A parser that switches the condition must not be given tokens that were matched ahead of time.
#[test]
fn a_caller_can_steer_between_any_two_tokens() {
    let input = "a 1 ".repeat(3_000);
    in_memory!(values, {
        let mut scanner = Scanner::new(&input, 10, "");
        for round in 0..2_000 {
            assert_eq!(scanner.next(), Some(Ok(Token::Name("a"))));
            scanner.begin(if round % 97 == 0 {
                Start::QUOTED
            } else {
                Start::INITIAL
            });
            if scanner.start() == Start::INITIAL {
                assert_eq!(scanner.next(), Some(Ok(Token::Number(1))));
            }
        }
    });
    let input = "abc 12 ".repeat(2_000);
    everywhere!(c, {
        let mut scanner = Scanner::new(&input);
        for round in 0..2_000 {
            assert_eq!(scanner.next(), Some(Ok("name")));
            let expected = match round % 101 {
                0 => {
                    scanner.less(1).unwrap();
                    scanner.next();
                    assert_eq!(scanner.text(), "bc");
                    "12"
                }
                30 => {
                    assert_eq!([scanner.input(), scanner.input()], [Some(' '), Some('1')]);
                    "2"
                }
                _ => "12",
            };
            assert_eq!(
                (scanner.next(), scanner.text()),
                (Some(Ok("number")), expected)
            );
        }
    });
}

#[test]
fn the_users_names_are_their_own() {
    macro_rules! check {
        ($($variant:ident)+) => {$({
            use crate::specs::names::$variant::{Scanner, Start, Token};
            let tokens: Vec<_> = Scanner::new("ok err some sum").map(Result::unwrap).collect();
            assert_eq!(tokens, [Token::Ok, Token::Err, Token::Some, Token::None, Token::Sum(12_130)]);

            let starts = [
                Start::r#type, Start::Self_, Start::Token, Start::usize,
                Start::START, Start::self_, Start::crate_, Start::__,
            ];
            let mut scanner = Scanner::new("1ok 2ok 3ok 4ok 5ok 6ok 7ok 8ok");
            for start in starts {
                assert_eq!((scanner.next(), scanner.start()), (Some(Ok(Token::Ok)), start));
            }
            assert_eq!(scanner.line(), "mine");
        })+};
    }
    check!(table direct lanes table_stream direct_stream lanes_stream);
}

#[test]
fn a_scanner_in_memory_can_move_to_another_thread() {
    fn count_elsewhere(scanner: impl FusedIterator + Clone + Send) -> usize {
        std::thread::scope(|scope| scope.spawn(|| scanner.count()).join().unwrap())
    }
    let input = "a ".repeat(5_000);
    in_memory!(c, {
        let mut scanner = Scanner::new(&input);
        scanner.nth(1_999);
        assert_eq!(count_elsewhere(scanner), 3_000);
    });
}

#[test]
fn an_error_can_be_boxed_and_sent() {
    let error = crate::specs::c::direct::Scanner::new("`")
        .yylex()
        .unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "no rule matches '`' at byte 0");
}
