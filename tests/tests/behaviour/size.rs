//! Huge tokens and deep nesting, on a small stack and without optimisation.

use crate::error;
use scanner_rt::ErrorKind;

#[test]
fn a_token_of_ten_megabytes() {
    // The string goes round a cycle of states, and not only round one.
    let input = format!("\"{}\" x", "abcdefghijklmnopqr\\n".repeat(500_000));
    on_a_small_stack(|| {
        for_each!(c: table direct lanes lanes_stream => {
            let tokens: Vec<_> = Scanner::new(&input).spanned().map(Result::unwrap).collect();
            assert_eq!(tokens, [(0, "string", 10_000_002), (10_000_003, "name", 10_000_004)]);
        });
    });
}

#[test]
fn a_million_skipped_matches_in_a_row() {
    let input = " /**/".repeat(500_000) + "x";
    on_a_small_stack(|| {
        for_each!(c: table direct lanes direct_stream => {
            assert_eq!(Scanner::new(&input).collect::<Vec<_>>(), [Ok("name")]);
        });
    });
}

#[test]
fn context_reject_more_and_input_have_no_limit() {
    const LEN: usize = 100_000;
    let cases = [
        ("a".repeat(LEN + 1) + &"ba".repeat(LEN) + "c", LEN),
        ("r".repeat(LEN) + ";", LEN),
        ("m".repeat(LEN - 1) + ".", LEN),
        ("#".repeat(LEN + 1), LEN),
    ];
    on_a_small_stack(|| {
        everywhere!(long, {
            for (input, len) in &cases {
                assert_eq!(Scanner::new(input).next(), Some(Ok(*len)));
            }
        });
    });
}

#[test]
fn the_condition_stack_holds_a_million() {
    const LIMIT: usize = 1_000_000;
    for_each!(long: table direct lanes lanes_stream => {
        let input = "(".repeat(2_001) + ").";
        let mut scanner = Scanner::new(&input);
        for _ in 2_000..LIMIT {
            scanner.push_state(Start::INITIAL).unwrap();
        }
        let full = ErrorKind::StateStackFull { limit: LIMIT };
        assert_eq!(scanner.next(), Some(error(full, 2_000..2_001)));
        assert_eq!(scanner.next(), Some(error(ErrorKind::Unmatched, 2_002..2_003)));
        assert_eq!(std::iter::from_fn(|| scanner.pop_state().ok()).count(), LIMIT - 1);
    });
}

fn on_a_small_stack(test: impl FnOnce() + Send) {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    std::thread::scope(|scope| drop(thread.spawn_scoped(scope, test).unwrap()));
}
