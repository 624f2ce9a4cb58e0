//! Ten times the input takes ten times the steps, where a quadratic scanner would take a hundred.

use crate::C_LINE;
use harness::Pieces;
use scanner_rt::internal::steps;

const HARD_FOR_C: [&str; 6] = ["/* ", "/*", "\"\\", "/* \"\\\" ", "/*\n\"", C_LINE];
const HARD_TO_BACK_UP: [&str; 9] = ["ab", "x", "é", "t", "s", "m", "ij", "\n", "<--"];

#[test]
fn in_memory() {
    in_memory!(c, {
        assert_linear(&HARD_FOR_C, |input| Scanner::new(input).count());
    });
    in_memory!(backtrack, {
        assert_linear(&HARD_TO_BACK_UP, |input| Scanner::new(input).count());
    });
}

#[test]
fn one_opener_that_is_never_closed_costs_few_steps() {
    let code = "name = other + 12;\n".repeat(500);
    in_memory!(c, {
        let [plain, unclosed] = ["", "/* "].map(|opener| {
            let before = steps();
            Scanner::new(&format!("{opener}{code}")).count();
            steps() - before
        });
        // Direct code and the table each read to the end once.
        let extra = unclosed - plain;
        assert!(extra <= 2 * code.len() as u64 + 500, "{extra} more steps");
    });
}

#[test]
fn streaming() {
    for sizes in [&[3], &[usize::MAX]] {
        streaming!(c, {
            assert_linear(&HARD_FOR_C, |input| {
                Scanner::from_reader(Pieces::new(input.as_bytes(), sizes)).count()
            });
        });
        streaming!(backtrack, {
            assert_linear(&HARD_TO_BACK_UP, |input| {
                Scanner::from_reader(Pieces::new(input.as_bytes(), sizes)).count()
            });
        });
    }
}

#[test]
fn a_token_resumes_after_each_short_or_failed_read() {
    for failure in [None, Some(std::io::ErrorKind::WouldBlock)] {
        streaming!(c, {
            assert_linear(&["a", "/", " "], |input| {
                Scanner::from_reader(Pieces::new(input.as_bytes(), &[5]).failing_with(failure))
                    .count()
            });
        });
    }
}

#[test]
fn asking_for_the_place_of_every_token() {
    everywhere!(c, {
        assert_linear(&["a é ", "a\n"], |input| {
            let mut scanner = Scanner::new(input);
            let mut sum = 0;
            while scanner.next().is_some() {
                sum += scanner.line() + scanner.column() + scanner.lineno();
            }
            sum
        });
    });
}

#[test]
fn looking_ahead_at_every_token() {
    in_memory!(c, {
        assert_linear(&["a é ", "/* "], |input| {
            let mut scanner = Scanner::new(input);
            let mut sum = 0;
            while scanner.peek().is_some() {
                let checkpoint = scanner.checkpoint();
                scanner.nth(1);
                sum += scanner.column();
                scanner.restore(&checkpoint);
                scanner.next();
            }
            sum
        });
    });
}

#[test]
fn looking_ahead_by_a_clone_at_every_token() {
    in_memory!(c, {
        assert_linear(
            &[
                "a_name_of_some_length é ",
                "/* a_name_of_some_length ",
                "another_name_and_a_line_end\n",
            ],
            |input| {
                let mut scanner = Scanner::new(input);
                let mut sum = 0;
                while scanner.next().is_some() {
                    let mut ahead = scanner.clone();
                    ahead.next();
                    sum += ahead.line() + ahead.column();
                }
                sum
            },
        );
    });
}

#[test]
fn an_action_that_reads_from_a_reader_that_blocks() {
    streaming!(reading, {
        assert_linear(&["#"], |input| {
            let reader = Pieces::new(input.as_bytes(), &[140]);
            Scanner::from_reader(reader.failing_with(Some(std::io::ErrorKind::WouldBlock))).count()
        });
    });
}

#[test]
fn pushed_input() {
    everywhere!(pushed, {
        assert_linear(&["a", "/* ", "a "], |input| {
            let mut scanner = Scanner::pushed();
            let mut count = 0;
            for piece in input.as_bytes().chunks(3) {
                scanner.feed(piece);
                count += scanner.by_ref().count();
            }
            scanner.finish();
            count + scanner.count()
        });
    });
}

/// Scans each of `units`, repeated.
fn assert_linear(units: &[&str], scan: impl Fn(&str) -> usize) {
    for unit in units {
        let [short, long] = [2_000, 20_000].map(|len| {
            let before = steps();
            scan(&unit.repeat(len / unit.len()));
            steps() - before
        });
        assert!(short >= 1_900, "{unit:?}: only {short} steps were counted");
        assert!(long <= 20 * short, "{unit:?}: {short} steps became {long}");
        assert!(
            long <= 100 * 20_000,
            "{unit:?}: {long} steps are over 100 to a byte"
        );
    }
}
