//! What a parser needs of a scanner: to hold it, look ahead, and share its tables.

use crate::error;
use scanner_rt::ErrorKind;
use std::sync::atomic::Ordering::Relaxed;

#[test]
fn a_scanner_is_debug_whatever_its_fields_and_sync_in_memory() {
    fn is_sync(_: &impl Sync) {}
    everywhere!(counted, {
        let mut scanner = Scanner::new(" ab");
        scanner.next();
        assert_eq!(
            format!("{scanner:?}"),
            "Scanner { span: 1..3, start: INITIAL, .. }"
        );
    });
    in_memory!(counted, { is_sync(&Scanner::new("")) });
}

#[test]
fn spanned_has_a_name_and_tells_the_span_of_an_error() {
    in_memory!(c, {
        let mut tokens: Spanned<'_> = Scanner::new("a é b").spanned();
        tokens.next();
        assert!(tokens.next().unwrap().is_err());
        assert_eq!((tokens.span(), tokens.column()), (2..4, 3));
        assert_eq!(tokens.clone().next(), Some(Ok((5, "name", 6))));
        assert_eq!(tokens.count(), 1);
    });
}

#[test]
fn lookahead_runs_each_action_once_and_copies_no_field() {
    everywhere!(counted, {
        let mut tokens = Scanner::new("a 1 ? b").lookahead();
        assert_eq!(tokens.peek_nth(2), Some(&error(ErrorKind::Unmatched, 4..5)));
        assert_eq!(tokens.next(), Some(Ok((b'a', 0..1))));
        let mark = tokens.mark();
        assert_eq!(tokens.by_ref().count(), 3);
        tokens.reset(mark);
        assert_eq!(tokens.peek(), Some(&Ok((b'0', 2..3))));
        assert_eq!(tokens.peek_nth(3), None);
        let names = &tokens.scanner().names;
        assert_eq!((names.value, names.copies.load(Relaxed)), (2, 0));
    });
}

#[test]
fn peek_copies_only_the_fields_that_its_actions_name() {
    in_memory!(counted, {
        let mut scanner = Scanner::new("; a ; 1 ; 2");
        while let Some(item) = scanner.peek() {
            assert_eq!(scanner.next(), Some(item));
        }
        let counts = [&scanner.names, &scanner.numbers, &scanner.unused];
        assert_eq!(
            counts.map(|own| (own.value, own.copies.load(Relaxed))),
            [(1, 1), (2, 2), (0, 0)]
        );
    });
}

#[test]
fn a_lent_table_can_be_read_while_tokens_live() {
    in_memory!(parser, {
        let mut names = Vec::new();
        let tokens: Vec<_> = Scanner::new("a bc", &mut names).flatten().collect();
        assert_eq!(names, tokens);
    });
}
