//! `ECHO`, and the default rule of a filter.

use scanner_rt::ErrorKind;
use std::io::{self, BufWriter, Write};

#[test]
fn a_filter_echoes_what_no_rule_matches() {
    for times in [1, 1_000] {
        let input = "ab 12É<XY+?\n".repeat(times);
        everywhere!(filter, {
            let mut output = Vec::new();
            let mut scanner = Scanner::new(&input);
            scanner.set_output(&mut output);
            assert_eq!((scanner.next(), scanner.digits), (None, 2 * times));
            drop(scanner);
            assert_eq!(
                String::from_utf8(output).unwrap(),
                "abab É<XY+?\n".repeat(times)
            );
        });
    }
}

#[test]
fn a_failed_write_is_an_error_and_scanning_goes_on() {
    everywhere!(filter, {
        let mut room = [0; 5];
        let mut scanner = Scanner::new("ab cd 1");
        scanner.set_output(&mut room[..]);
        let error = scanner.next().unwrap().unwrap_err();
        let full = ErrorKind::Write(io::ErrorKind::WriteZero);
        assert_eq!((error.kind(), error.span()), (&full, 3..5));
        assert_eq!(scanner.by_ref().count(), 1);
        assert_eq!(scanner.digits, 1);
        drop(scanner);
        assert_eq!(&room, b"abab ");
    });
}

#[test]
fn a_write_that_fails_only_when_flushed_is_reported() {
    struct FullDisk;
    impl Write for FullDisk {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    everywhere!(filter, {
        let mut scanner = Scanner::new("ab");
        scanner.set_output(BufWriter::new(FullDisk));
        let kinds: Vec<_> = scanner
            .map(|item| item.unwrap_err().kind().clone())
            .collect();
        assert_eq!(kinds, [ErrorKind::Write(io::ErrorKind::StorageFull)]);
    });
}

#[test]
fn an_interrupted_flush_is_tried_again() {
    struct Busy(usize);
    impl Write for Busy {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            self.0 += 1;
            if self.0 < 3 {
                Err(io::ErrorKind::Interrupted.into())
            } else {
                Ok(())
            }
        }
    }
    everywhere!(filter, {
        let mut output = Busy(0);
        let mut scanner = Scanner::new("ab");
        scanner.set_output(&mut output);
        assert_eq!(scanner.count(), 0);
        assert_eq!(output.0, 3);
    });
}
