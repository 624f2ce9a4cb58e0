//! Readers that stall, fail, or give what no text should hold.

use crate::{C_LINE, error};
use harness::Pieces;
use scanner_rt::ErrorKind::{self, InvalidUtf8, TokenTooLong, Unmatched};
use std::io::ErrorKind::{ConnectionReset, Interrupted, WouldBlock};
use std::io::{self, Read, Write};

#[test]
fn no_failed_read_loses_anything() {
    let expected: Vec<_> = crate::specs::c::table::Scanner::new(C_LINE)
        .spanned()
        .collect();
    for failure in [Interrupted, WouldBlock, ConnectionReset] {
        streaming!(c, {
            let reader = Pieces::new(C_LINE.as_bytes(), &[1]).failing_with(Some(failure));
            let (errors, tokens): (Vec<_>, Vec<_>) = Scanner::from_reader(reader)
                .spanned()
                .partition(Result::is_err);
            assert_eq!(tokens, expected);
            assert_eq!(
                errors.len(),
                if failure == Interrupted {
                    0
                } else {
                    C_LINE.len() + 1
                }
            );
            for error in errors {
                assert_eq!(*error.unwrap_err().kind(), ErrorKind::Read(failure));
            }
        });
    }
}

#[test]
fn a_failed_read_inside_input_runs_the_action_again() {
    streaming!(include, {
        let reader = Pieces::new("#é#".as_bytes(), &[1]).failing_with(Some(WouldBlock));
        let tokens: Vec<_> = Scanner::from_reader(reader).flatten().collect();
        assert_eq!(tokens, ["Some('é')", "None"]);
    });
}

#[test]
fn a_read_error_keeps_its_message() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the cable is cut"))
        }
    }
    streaming!(c, {
        let error = Scanner::from_reader(b"a;".chain(Broken))
            .find_map(Result::err)
            .unwrap();
        assert_eq!(
            error.to_string(),
            "cannot read the input at byte 2: the cable is cut"
        );
    });
}

#[test]
fn a_reader_that_keeps_failing_ends_the_scan() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::IsADirectory.into())
        }
    }
    streaming!(c, {
        let items: Vec<_> = Scanner::from_reader(b"a b".chain(Broken))
            .take(100)
            .collect();
        assert_eq!(items.len(), 10);
        assert_eq!(items.iter().flatten().count(), 2);
    });
}

#[test]
fn invalid_utf8_has_no_text() {
    streaming!(c, {
        let mut scanner = Scanner::from_reader(&b"\xff"[..]);
        assert_eq!(
            (scanner.next(), scanner.text()),
            (Some(error(InvalidUtf8, 0..1)), "")
        );
    });
}

#[test]
fn invalid_utf8_is_an_error_at_its_offset() {
    let name = |at: usize| Ok((at, "name", at + 1));
    let cases: [(&[u8], Vec<_>); 5] = [
        (b"a\xffb", vec![name(0), error(InvalidUtf8, 1..2), name(2)]),
        (
            b"a\xe2\x82b",
            vec![name(0), error(InvalidUtf8, 1..3), name(3)],
        ),
        (b"a\xf0\x9f\xa6", vec![name(0), error(InvalidUtf8, 1..4)]),
        (
            b"\x80\xc3\xa9",
            vec![error(InvalidUtf8, 0..1), error(Unmatched, 1..3)],
        ),
        (b"//a\xc0b", vec![error(InvalidUtf8, 3..4), name(4)]),
    ];
    streaming!(c, {
        for (input, expected) in &cases {
            for size in 1..=input.len() {
                let sizes = [size];
                let scanner = Scanner::from_reader(Pieces::new(input, &sizes));
                assert_eq!(
                    scanner.spanned().collect::<Vec<_>>(),
                    *expected,
                    "reads of {size}"
                );
            }
        }
    });
}

#[test]
fn errors_in_any_bytes_do_not_depend_on_the_reads() {
    let mut rng = reference::Rng::with_seed(1);
    let pieces: [&[u8]; 8] = [
        b"\xe2\x82",
        b"\xac",
        b"\xed\xa0",
        b"\xff",
        b"\"",
        b"\n",
        b"/*",
        b"*/",
    ];
    let mut input = Vec::new();
    while input.len() < 40_000 {
        input.extend(
            C_LINE
                .repeat(rng.choice([0, 0, 0, 1, 1, 100]).unwrap())
                .bytes(),
        );
        input.extend(rng.choice(pieces).unwrap());
    }
    let mut first = None;
    streaming!(c, {
        for sizes in [&[1, 2][..], &[997], &[usize::MAX]] {
            let mut scanner = Scanner::from_reader(Pieces::new(&input, sizes));
            let next = || {
                Some((
                    scanner.next()?,
                    scanner.span(),
                    scanner.line(),
                    scanner.column(),
                ))
            };
            let items: Vec<_> = std::iter::from_fn(next).collect();
            assert!(
                *first.get_or_insert_with(|| items.clone()) == items,
                "reads of {sizes:?}"
            );
        }
    });
    let invalid = first.unwrap().into_iter().filter_map(|item| item.0.err());
    let invalid = invalid
        .filter(|error| *error.kind() == InvalidUtf8)
        .map(|error| error.span().len());
    let expected = input.utf8_chunks().map(|chunk| chunk.invalid().len());
    assert_eq!(invalid.sum::<usize>(), expected.sum::<usize>());
}

#[test]
fn a_token_over_the_limit_is_one_error() {
    let padding = "a ".repeat(2_000);
    let input = format!(
        "{padding}{} {} \"{}\" z",
        "b".repeat(100),
        "c".repeat(101),
        "é".repeat(300)
    );
    streaming!(c, {
        for sizes in [[1], [7], [usize::MAX]] {
            let mut scanner = Scanner::from_reader(Pieces::new(input.as_bytes(), &sizes));
            scanner.set_token_limit(100);
            let items = scanner.spanned().skip(2_000).map(|item| match item {
                Ok((start, ..)) => (start - padding.len(), None),
                Err(error) => (
                    error.span().start - padding.len(),
                    Some(error.kind().clone()),
                ),
            });
            let over = || Some(TokenTooLong { limit: 100 });
            let expected = [(0, None), (101, over()), (203, over()), (806, None)];
            assert_eq!(items.collect::<Vec<_>>(), expected, "reads of {sizes:?}");
        }
    });
}

#[test]
fn a_search_that_fails_past_the_limit_loses_nothing() {
    for words in [2_000, 60_000] {
        let input = format!("/* {}", "a_name_of_19_letter ".repeat(words));
        streaming!(c, {
            let mut scanner = Scanner::from_reader(input.as_bytes());
            scanner.set_token_limit(100);
            let (tokens, errors): (Vec<_>, Vec<_>) = scanner.partition(Result::is_ok);
            assert_eq!(tokens.len(), 2 + words);
            // Only a search that has to be given up is reported.
            assert_eq!(errors.len(), usize::from(words > 2_000));
        });
    }
}

#[test]
fn the_limit_also_stops_more_and_unput() {
    let over = TokenTooLong { limit: 500 };
    streaming!(long, {
        let mut scanner = Scanner::from_reader(io::repeat(b'm'));
        scanner.set_token_limit(500);
        assert_eq!(*scanner.yylex().unwrap_err().kind(), over);
    });
    streaming!(include, {
        let mut scanner = Scanner::new("flood");
        scanner.set_token_limit(500);
        assert_eq!(*scanner.yylex().unwrap_err().kind(), over);
    });
}

#[test]
fn a_token_that_cannot_grow_does_not_wait_for_a_pipe() {
    /// Fails where the pipe would block, and so leave a test hanging.
    struct Impatient<'a>(io::PipeReader, &'a std::cell::Cell<usize>);
    impl Read for Impatient<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            assert!(
                self.1.get() > 0,
                "the scanner waits for input that it does not need"
            );
            self.0
                .read(buffer)
                .inspect(|len| self.1.set(self.1.get() - len))
        }
    }
    let long = C_LINE.repeat(80);
    streaming!(c, {
        let (reader, mut writer) = io::pipe().unwrap();
        let unread = std::cell::Cell::new(0);
        let mut scanner = Scanner::from_reader(Impatient(reader, &unread));
        for (text, items) in [
            ("a\n", 2),
            (";", 1),
            ("\"é\"", 1),
            ("==", 1),
            ("€", 1),
            (&long, 14 * 80),
        ] {
            writer.write_all(text.as_bytes()).unwrap();
            unread.set(text.len());
            assert_eq!(scanner.by_ref().take(items).count(), items);
            assert!(text.ends_with(scanner.text()));
        }
    });
}

/// A terminal gives more after an end of file, but a scanner's end is final.
#[test]
fn the_reader_is_left_alone_after_its_end() {
    struct Terminal(Vec<&'static [u8]>);
    impl Read for Terminal {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.pop().expect("no read after the end").read(buffer)
        }
    }
    streaming!(c, {
        let mut scanner = Scanner::from_reader(Terminal(vec![b"", b"a /* b"]));
        assert_eq!(scanner.by_ref().count(), 4);
        assert_eq!(scanner.next(), None);
    });
}

#[test]
fn any_reader_can_be_included() {
    streaming!(include, {
        let word = |text: &str| Ok(text.to_owned());
        let items: Vec<_> = Scanner::new("file d").collect();
        let invalid = error(InvalidUtf8, 1..2);
        assert_eq!(
            items,
            [
                word("a"),
                word("é"),
                word("b"),
                word("c"),
                invalid,
                word("d")
            ]
        );
    });
}
