//! Saving, restoring, peeking and starting at an offset.

use crate::{C_LINE, error};
use scanner_rt::ErrorKind;

#[test]
fn a_checkpoint_holds_conditions_fields_and_queued_tokens() {
    in_memory!(values, {
        let mut scanner = Scanner::new("a\n((x 1 b) 2", 10, "x");
        scanner.nth(1);
        let checkpoint = scanner.checkpoint();
        for _ in 0..2 {
            assert_eq!(
                (scanner.text(), scanner.line(), scanner.column()),
                ("x", 2, 3)
            );
            assert_eq!(
                (scanner.start(), &scanner.names[..]),
                (Start::QUOTED, &["a", "x"][..])
            );
            let rest: Vec<_> = scanner.by_ref().map(Result::unwrap).collect();
            assert_eq!(
                rest,
                [
                    Token::Name("x"),
                    Token::Name("b"),
                    Token::Number(2),
                    Token::End
                ]
            );
            scanner.restore(&checkpoint);
        }
    });
}

#[test]
fn peeking_changes_nothing() {
    in_memory!(values, {
        let mut scanner = Scanner::new("1 (a", 10, "");
        scanner.next();
        for _ in 0..2 {
            assert_eq!(scanner.peek(), Some(Ok(Token::Name("a"))));
            assert_eq!((scanner.text(), scanner.start()), ("1", Start::INITIAL));
            assert!(scanner.names.is_empty());
        }
        scanner.next();
        assert_eq!(scanner.peek(), Some(Ok(Token::End)));
        assert_eq!(scanner.next(), Some(Ok(Token::End)));
        assert_eq!(scanner.peek(), None);
    });
}

#[test]
fn a_clone_goes_its_own_way() {
    let input = C_LINE.repeat(200);
    in_memory!(c, {
        let mut scanner = Scanner::new(&input);
        scanner.nth(14 * 50 - 1);
        let mut clone = scanner.clone();
        assert_eq!(scanner.count(), 14 * 150);
        assert_eq!((clone.next(), clone.line()), (Some(Ok("keyword")), 51));
        assert_eq!(clone.count(), 14 * 150 - 1);
    });
}

#[test]
fn seeking_goes_either_way_and_keeps_places_true() {
    let input = C_LINE.repeat(600);
    in_memory!(c, {
        let mut scanner = Scanner::new(&input);
        for line in [300, 0, 599, 100, 101, 100] {
            // The middle of `count`.
            scanner.seek(line * C_LINE.len() + 6).unwrap();
            assert_eq!((scanner.next(), scanner.text()), (Some(Ok("name")), "unt"));
            assert_eq!((scanner.line(), scanner.column()), (line + 1, 7));
            let left = 14 * (600 - line) - 3;
            assert_eq!(scanner.by_ref().take(2_000).count(), left.min(2_000));
        }
    });
}

#[test]
fn seeking_knows_the_start_of_a_line() {
    in_memory!(values, {
        let mut scanner = Scanner::new("a\n#b #c", 10, "");
        scanner.seek(2).unwrap();
        assert_eq!(scanner.next(), Some(Ok(Token::End)));
        scanner.seek(5).unwrap();
        assert!(matches!(scanner.next(), Some(Err(Fault::Scan(_)))));
    });
}

#[test]
fn a_bad_offset_is_refused() {
    in_memory!(c, {
        let mut scanner = Scanner::new("aé");
        for offset in [2, 4, usize::MAX] {
            assert_eq!(
                scanner.seek(offset),
                error(ErrorKind::BadOffset, offset..offset)
            );
        }
        assert_eq!(scanner.next(), Some(Ok("name")));
        assert_eq!((scanner.seek(3), scanner.next()), (Ok(()), None));
    });
}
