//! Runs `cases/*.toml`: each case is a spec, inputs, and the tokens that they must give.
//!
//! A token is written `NAME:text`, unmatched input `error:text`, and any other error
//! `error(its kind):text`. `methods` is a second spec that must give the same. The scanners
//! must also agree on many copies of an input, or on as many as its `repeats` says.

use harness::Pieces;
use scanner_rt::{Error, ErrorKind};
use std::fmt::Display;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

struct Scanner {
    name: &'static str,
    streams: bool,
    /// Takes the input, and the sizes of the reads in which a stream gets it.
    scan: fn(&str, &[usize]) -> Vec<String>,
}

fn check(scanners: &[Scanner], runs: &[(&str, &[&str], usize)]) {
    for &(input, tokens, repeats) in runs {
        for Scanner {
            name,
            streams,
            scan,
        } in scanners
        {
            assert_eq!(scan(input, &[1]), tokens, "{name} on {input:?}");
            for split in (1..=input.len()).filter(|_| *streams) {
                let found = scan(input, &[split, usize::MAX]);
                assert_eq!(found, tokens, "{name} on {input:?}, split at {split}");
            }
        }
        let long = input.repeat(repeats);
        let expected = (scanners[0].scan)(&long, &[1]);
        for Scanner { name, scan, .. } in scanners {
            let found = scan(&long, &[usize::MAX]);
            let same = found
                .iter()
                .zip(&expected)
                .take_while(|(a, b)| a == b)
                .count();
            assert_eq!(
                found.get(same),
                expected.get(same),
                "{name}: item {same} of many {input:?}"
            );
        }
    }
}

fn show(item: Result<impl Display, Error>, text: &[u8]) -> String {
    let text = str::from_utf8(text).map_or(text.escape_ascii().to_string(), str::to_owned);
    match item {
        Ok(name) => format!("{name}:{text}"),
        Err(error) if *error.kind() == ErrorKind::Unmatched => format!("error:{text}"),
        Err(error) => format!("error({}):{text}", error.kind()),
    }
}

macro_rules! scanner {
    (memory $($module:tt)+) => {
        scanner!(false, $($module)+, |input, _| new(AsRef::as_ref(input)))
    };
    (stream $($module:tt)+) => {
        scanner!(true, $($module)+, |input, sizes| from_reader(Pieces::new(input.as_bytes(), sizes)))
    };
    ($streams:literal, $spec:ident::$variant:ident, |$input:ident, $sizes:pat_param| $($open:tt)+) => {
        Scanner {
            name: stringify!($spec::$variant),
            streams: $streams,
            scan: |$input, $sizes| {
                let mut scanner = generated::$spec::$variant::Scanner::$($open)+;
                let mut items = Vec::new();
                while let Some(item) = scanner.next() {
                    items.push(show(item, scanner.text().as_ref()));
                    assert!(items.len() < 100_000, "the scanner does not end");
                }
                assert!(scanner.next().is_none(), "the scanner is not fused");
                items
            },
        }
    };
}
use scanner;
