//! A `TokenList` after any edit equals a full scan, and gets there by scanning little.

mod random;

use scanner_examples::python;
use scanner_rt::{Change, Error, ErrorKind, TokenList};

/// Declares a test that edits random texts made of `pieces`, with a scanner from `make`.
macro_rules! agrees {
    ($name:ident, $pieces:expr, |$text:ident| $make:expr) => {
        #[test]
        fn $name() {
            let kind = |item: Result<_, Error>| format!("{:?}", item.map_err(|e| e.kind().clone()));
            crate::random::check(
                $pieces,
                |$text| TokenList::new($make, kind),
                |list, $text, replaced| list.edit($make, replaced, kind).unwrap(),
                |$text| {
                    let mut scanner = $make;
                    std::iter::from_fn(|| Some((kind(scanner.next()?), scanner.span()))).collect()
                },
            );
        }
    };
}

const WORDS: &str = "a,b,c,ab,é,x,?,#, , ,\n";
const FACILITIES: &str = "a,b,c,aabc,é, , ,\n,\n,\n,#,(,xy,z,<,>,1,.,..,!,\\,?,%,&,|,$,;,+,@,~,=,\
                          /*,*/,*/,\",{,},}";

macro_rules! in_back_ends {
    ($($back_end:ident)*) => {$(
        mod $back_end {
            use super::*;

            macro_rules! spec {
                ($name:ident) => {
                    scanner_rt::lex_mod!(
                        pub $name,
                        concat!(stringify!($back_end), "/", stringify!($name), ".lex.rs")
                    );
                };
            }
            spec!(facilities);
            spec!(reject);
            spec!(columns);
            spec!(lines);
            spec!(peek);

            agrees!(with_facilities, FACILITIES, |text| facilities::Scanner::new(text, false));
            agrees!(with_reject, WORDS, |text| reject::Scanner::new(text.as_bytes()));
            agrees!(with_columns, WORDS, |text| columns::Scanner::new(text));
            agrees!(with_lines, WORDS, |text| lines::Scanner::new(text));
            agrees!(with_peek, WORDS, |text| peek::Scanner::new(text));
        }
    )*};
}
in_back_ends!(table direct lanes);

agrees!(
    with_python,
    "if,x,1,.,:,\n,\n,\n  ,\n    ,\t, ,(,),#,',''',\\",
    |text| python::Scanner::new(text)
);

fn scanner(text: &str) -> table::facilities::Scanner<'_> {
    table::facilities::Scanner::new(text, false)
}

/// Replaces `replaced` in `text`, and gives the change and how many tokens were scanned for it.
fn edit(text: &str, replaced: std::ops::Range<usize>, new: &str) -> (Change, usize) {
    let mut list = TokenList::new(scanner(text), Result::ok);
    let (mut text, mut scanned) = (text.to_owned(), 0);
    text.replace_range(replaced.clone(), new);
    let counting = |item: Result<_, _>| {
        scanned += 1;
        item.ok()
    };
    let change = list.edit(scanner(&text), replaced, counting).unwrap();
    assert!(
        list.iter()
            .eq(TokenList::new(scanner(&text), Result::ok).iter())
    );
    (change, scanned)
}

#[test]
fn an_edit_scans_only_the_tokens_that_looked_at_it() {
    let text = "12 ".repeat(10_000);
    assert_eq!(
        edit(&text, 15_000..15_001, "7"),
        (
            Change {
                old: 5000..5001,
                new: 5000..5001
            },
            1
        )
    );
    assert_eq!(
        edit(&text, 15_001..15_001, " "),
        (
            Change {
                old: 5000..5001,
                new: 5000..5002
            },
            2
        )
    );
    assert_eq!(
        edit(&text, 15_000..15_000, " "),
        (
            Change {
                old: 5000..5000,
                new: 5000..5000
            },
            1
        )
    );
}

#[test]
fn an_edit_reaches_back_to_a_search_that_failed() {
    let text = format!("1 <{}1", "2 ".repeat(2000));
    let (change, _) = edit(&text, 4003..4003, ">");
    assert_eq!(
        change,
        Change {
            old: 1..2002,
            new: 1..2
        }
    );
}

#[test]
fn an_edit_in_deep_nesting_scans_a_small_part_of_it() {
    let (change, scanned) = edit(&"{1".repeat(20_000), 30_001..30_002, "2");
    assert_eq!(
        change,
        Change {
            old: 30_001..30_002,
            new: 30_001..30_002
        }
    );
    assert!(scanned < 600, "{scanned}");
}

#[test]
fn an_edit_under_columns_scans_to_the_next_line() {
    let (old, mut scanned) = ("a b c\n".repeat(100), 0);
    let mut list = TokenList::new(table::columns::Scanner::new(&old), Result::ok);
    let counting = |item: Result<_, _>| {
        scanned += 1;
        item.ok()
    };
    let change = list.edit(
        table::columns::Scanner::new(&format!(" {old}")),
        0..0,
        counting,
    );
    assert_eq!(
        (change, scanned),
        (
            Ok(Change {
                old: 0..3,
                new: 0..3
            }),
            4
        )
    );
}

#[test]
fn other_parameters_scan_from_the_top() {
    let mut list = TokenList::new(scanner("1 a 2 3"), Result::ok);
    list.edit(
        table::facilities::Scanner::new("1 a 2 4", true),
        6..7,
        Result::ok,
    )
    .unwrap();
    assert_eq!(list.get(1), Some((&Some("name a true 1".into()), 2..3)));
}

#[test]
fn tokens_of_an_included_buffer_take_no_room() {
    let mut list = TokenList::new(scanner("1 @@ 2"), Result::ok);
    list.edit(scanner("11 @@ 2"), 0..0, Result::ok).unwrap();
    let spans: Vec<_> = list.iter().map(|(_, span)| span).collect();
    assert_eq!(spans, [0..2, 3..5, 5..5, 6..7, 7..7, 7..7]);
}

#[test]
fn tokens_are_found_by_offset() {
    let list = TokenList::new(scanner(" ab  &1"), Result::ok);
    let found: Vec<_> = (0..9).map(|offset| list.index_at(offset)).collect();
    assert_eq!(found, [0, 0, 0, 1, 1, 1, 3, 6, 6]);
}

#[test]
fn an_edit_that_cannot_have_happened_is_refused() {
    let mut list = TokenList::new(scanner("ab é"), Result::ok);
    let before = format!("{list:?}");
    for (text, start, end) in [("ab é", 2, 9), ("ab é", 2, 1), ("a", 0, 1), ("ab è", 4, 5)] {
        let refusal = Error::new(ErrorKind::BadOffset, start..end);
        assert_eq!(
            list.edit(scanner(text), start..end, Result::ok),
            Err(refusal)
        );
        assert_eq!(format!("{list:?}"), before);
    }
}
