//! The loops that pull tokens from our scanners: those shared with logos, and those for what only
//! we offer.

#![allow(
    unused_imports,
    unused_macros,
    reason = "a build holds only the chosen workloads"
)]

pub(crate) use bench_common::{kinds, pushed, values};

/// Reads each token's kind and span, and at the end what the actions have counted.
macro_rules! counted {
    ($scanner:ident, $files:ident) => {
        bench_common::timed($files, |text| {
            let mut scanner = $scanner::new(text.as_bytes());
            bench_common::drain!(scanner, token => token as u64).wrapping_add(scanner.digest())
        })
    };
}

/// Reads each token's span, and tells names from the rest.
macro_rules! spans {
    ($scanner:ident, $files:ident) => {
        bench_common::timed($files, |text| {
            let mut scanner = $scanner::new(text);
            let mut names = 0;
            let sum = bench_common::drain!(scanner, token => {
                names += u64::from(token == Token::Ident);
                0
            });
            std::hint::black_box(names);
            sum
        })
    };
}

/// Fills a vector by `scan_into`.
macro_rules! bulk {
    ($scanner:ident, $files:ident) => {
        bench_common::collected($files, |text, tokens| {
            let mut scanner = $scanner::new(text);
            while scanner.scan_into(tokens).is_err() {}
        })
    };
}

/// Streams the input from a reader that is as fast as any can be.
macro_rules! reader {
    ($scanner:ident, $files:ident) => {
        bench_common::timed($files, |text| {
            let mut scanner = $scanner::from_reader(text.as_bytes());
            bench_common::drain!(scanner, token => token as u64)
        })
    };
}

/// Also asks for each token's line.
macro_rules! lines {
    ($scanner:ident, $files:ident) => {
        bench_common::timed($files, |text| {
            let mut scanner = $scanner::new(text);
            let mut lines = 0;
            let sum = bench_common::drain!(scanner, token => {
                lines ^= scanner.line();
                token as u64
            });
            std::hint::black_box(lines);
            sum
        })
    };
}

/// Types a letter and deletes it again, at places all over the text, and gives the mean time of
/// one `TokenList::edit`. Changing the text itself is the editor's work, and is not timed.
macro_rules! edit {
    ($scanner:ident, $files:ident) => {{
        const PLACES: u32 = 40;
        let kind = |item: Result<Token, _>| item.map_or(bench_common::ERROR, |token| token as u64);
        let mut text = $files.concat();
        let mut tokens = scanner_rt::TokenList::new($scanner::new(&text), kind);
        Box::new(move || {
            let mut time = std::time::Duration::ZERO;
            let mut follow = |text: &str, replaced| {
                let start = std::time::Instant::now();
                let change = tokens.edit($scanner::new(text), replaced, kind);
                time += start.elapsed();
                change.expect("the edit fits the text");
            };
            for place in 0..PLACES {
                // The stride makes each edit far from the last.
                let at = text.len() / PLACES as usize * (place * 17 % PLACES) as usize;
                let at = text.floor_char_boundary(at);
                text.insert(at, 'x');
                follow(&text, at..at);
                text.remove(at);
                follow(&text, at..at + 1);
            }
            let mix = |sum, (&kind, span)| bench_common::mix(sum, kind, span);
            bench_common::Sample {
                time: time / (2 * PLACES),
                checksum: tokens.iter().fold(0, mix),
                allocations: 0,
            }
        })
    }};
}

pub(crate) use {bulk, counted, edit, lines, reader, spans};
