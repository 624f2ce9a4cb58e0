//! The parser recipes.

use scanner_examples::parsers::{with_chumsky, with_recovery, with_switching, with_winnow};

#[test]
fn all_parsers_agree_on_values_and_on_the_first_error() {
    for (text, expected) in [
        ("", Ok(vec![])),
        (
            "width = 2 + 3 + 4; height = 1;",
            Ok(vec![("width", 9.0), ("height", 1.0)]),
        ),
        ("a = 1; b = $;", Err(11)),
        ("a = 1 + ;", Err(8)),
        ("a = 1 2;", Err(6)),
        ("a = 1; 2", Err(7)),
        ("a = 1", Err(5)),
    ] {
        assert_eq!(with_chumsky::parse(text), expected, "chumsky: {text}");
        assert_eq!(with_winnow::parse(text), expected, "winnow: {text}");
        let (settings, errors) = with_recovery::parse(text);
        assert_eq!(
            errors.first().map_or(Ok(settings), |&at| Err(at)),
            expected,
            "LALRPOP: {text}"
        );
    }
}

#[test]
fn lalrpop_recovers_from_the_scanner_s_errors_and_its_own() {
    let parsed = with_recovery::parse("a = 1; b = $ 2; c = 3; d = = 4; e = 5; f =");
    assert_eq!(
        parsed,
        (vec![("a", 1.0), ("c", 3.0), ("e", 5.0)], vec![11, 27, 42])
    );
}

#[test]
fn the_parser_decides_what_a_slash_is() {
    let parsed = with_switching::parse(r"/a b/ / c / /d\/+/ / e");
    assert_eq!(
        parsed.unwrap(),
        r"regex(a b) divided by c divided by regex(d\/+) divided by e"
    );
    assert!(with_switching::parse("a / /b").is_err());
}
