//! The JSON scanner's values.

use std::borrow::Cow;
use std::process::Command;

use scanner_examples::json::{Scanner, Token};

#[test]
fn a_string_is_borrowed_unless_it_has_an_escape() {
    let mut scanner = Scanner::new(r#""plain é" "\"\\\/\b\f\n\r\t \u00e9\ud83e\udd80é""#);
    assert!(matches!(
        scanner.next(),
        Some(Ok(Token::String(Cow::Borrowed("plain é"))))
    ));
    assert_eq!(
        scanner.next(),
        Some(Ok(Token::String("\"\\/\x08\x0C\n\r\t é🦀é".into())))
    );
}

#[test]
fn equal_keys_share_a_symbol() {
    let mut scanner = Scanner::new(r#"{"a": -1.5e2, "b" : true, "\u0061": null}"#);
    let tokens: Vec<_> = scanner.by_ref().map(Result::unwrap).collect();
    let [a, b] = ["a", "b"].map(|name| Token::Key(scanner.keys.intern(name)));
    let values: Vec<_> = tokens
        .into_iter()
        .filter(|token| !matches!(token, Token::Mark(_)))
        .collect();
    assert_ne!(a, b);
    assert_eq!(
        values,
        [
            a.clone(),
            Token::Number(-150.0),
            b,
            Token::Bool(true),
            a,
            Token::Null
        ]
    );
}

#[test]
fn the_program_counts_keys_or_names_the_fault() {
    for (input, expected) in [
        (
            "\u{FEFF}[{\"b\": \"a\"}, {\"b\": {\"a\": 0}}]",
            Ok("1 \"a\"\n2 \"b\"\n"),
        ),
        (
            "[\n \"\\ud800\"]",
            Err("Error: 2:2: string has a lone surrogate"),
        ),
        (
            "[\"\\x\"]",
            Err("Error: 1:2: string has a bad escape or a control character"),
        ),
        ("[\"a]", Err("Error: 1:2: string is never closed")),
    ] {
        let outcome = crate::run(
            &mut Command::new(env!("CARGO_BIN_EXE_json")),
            input.as_bytes(),
        );
        assert_eq!(outcome.as_deref().map_err(String::as_str), expected);
    }
}
