//! How much scanners allocate.

use crate::C_LINE;
use allocation_counter::measure;
use harness::Pieces;
use std::io::{Read, repeat};

#[test]
fn a_short_input_needs_no_allocation() {
    let input = format!("{C_LINE}`..");
    in_memory!(c, {
        let used = measure(|| {
            let mut scanner = Scanner::new(&input);
            assert_eq!(scanner.by_ref().take(17).count(), 17);
            assert_eq!(
                (scanner.line(), scanner.column(), scanner.next()),
                (2, 3, None)
            );
        });
        assert_eq!(used.count_total, 0);
    });
}

#[test]
fn a_stream_needs_no_more_memory_for_being_longer() {
    let line = format!("{C_LINE}// {}\n", "-".repeat(200));
    streaming!(c, {
        let [short, long] = [2_000, 12_000].map(|lines| {
            let input = line.repeat(lines);
            let scan = || assert_eq!(Scanner::from_reader(input.as_bytes()).count(), 15 * lines);
            measure(scan).bytes_max
        });
        assert!(
            long <= short && long < 1 << 20,
            "{short} bytes, and then {long}"
        );
    });
}

#[test]
fn a_token_over_the_limit_is_not_kept() {
    streaming!(c, {
        let used = measure(|| {
            let mut scanner = Scanner::from_reader(repeat(b'a').take(3 << 20));
            scanner.set_token_limit(1_000);
            assert_eq!(scanner.count(), 1);
        });
        assert!(used.bytes_max < 1 << 20, "{used:?}");
    });
}

#[test]
fn remembered_failures_take_less_memory_than_the_input() {
    let input = "/* ".repeat(100_000);
    in_memory!(c, {
        let used = measure(|| assert_eq!(Scanner::new(&input).count(), 200_000));
        assert!(used.bytes_max < input.len() as u64, "{used:?}");
    });
}

#[test]
fn a_stream_forgets_failures_that_it_has_passed() {
    let line = format!("\"{}\n", "a".repeat(1_000));
    streaming!(c, {
        let [short, long] = [200, 1_000].map(|lines| {
            let input = line.repeat(lines);
            let reader = Pieces::new(input.as_bytes(), &[4_096]);
            measure(|| assert_eq!(Scanner::from_reader(reader).count(), 3 * lines)).bytes_max
        });
        assert!(long <= short + 1_000, "{short} bytes, and then {long}");
    });
}
