//! The peers that are Rust crates, with their consumers. logos is slow to compile, so they have a
//! crate that no edit to our scanners makes stale.

use bench_common::{Entry, entry};

/// The entries that this build's features choose.
#[rustfmt::skip]
pub fn entries() -> Vec<Entry> {
    Vec::from([
        #[cfg(feature = "c-and-json")]
        entry!(c, "c.logos.kinds", "../../grammars/c.logos.rs", bench_common::kinds),
        #[cfg(feature = "c-and-json")]
        entry!(slices, "c-slices.logos.pushed", "../../grammars/c-slices.logos.rs", bench_common::pushed),
        #[cfg(feature = "c-and-json")]
        entry!(json, "json.logos.kinds", "../../grammars/json.logos.rs", bench_common::kinds),
        #[cfg(feature = "c-and-json")]
        entry!(values, "json-values.logos.values", "../../grammars/json-values.logos.rs", bench_common::values),
        #[cfg(feature = "rust")]
        entry!(rust, "rust.logos.kinds", "../../grammars/rust.logos.rs", bench_common::kinds),
        #[cfg(feature = "sql")]
        entry!(sql, "sql.logos.kinds", "../../grammars/sql.logos.rs", bench_common::kinds),
        Entry { key: "rustc.rustc_lexer.spans", prepare: rustc_lexer },
        Entry { key: "log.regex.values", prepare: regex },
    ])
}

/// Its kinds are not ours, so they are used but left out of the checksum.
fn rustc_lexer<'a>(files: &'a [&'a str]) -> bench_common::Runner<'a> {
    use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, strip_shebang, tokenize};
    bench_common::timed(files, |text| {
        let mut end = strip_shebang(text).unwrap_or(0);
        let mut sum = if end > 0 {
            bench_common::mix(0, 0, 0..end)
        } else {
            0
        };
        let mut names = 0;
        for token in tokenize(&text[end..], FrontmatterAllowed::No) {
            let start = end;
            end += token.len as usize;
            names += u64::from(matches!(token.kind, TokenKind::Ident));
            sum = bench_common::mix(sum, 0, start..end);
        }
        std::hint::black_box(names);
        sum
    })
}

/// The pattern of `log.lex`, with the capture slots used again for each line.
fn regex<'a>(files: &'a [&'a str]) -> bench_common::Runner<'a> {
    let pattern = r#"\A([^ \n]+) - ([^ \n]+) \[([^\]\n]+)\] "([A-Z]+) ([^ \n]+) HTTP/1\.1" ([0-9]{3}) ([0-9]+)\n"#;
    let regex = regex::Regex::new(pattern).expect("a valid pattern");
    bench_common::timed(files, move |text| {
        let mut slots = regex.capture_locations();
        let mut start = 0;
        let mut sum = 0;
        while let Some(line) = regex.captures_read(&mut slots, &text[start..]) {
            let field = |index| {
                slots
                    .get(index + 1)
                    .map_or("", |(from, to)| &line.as_str()[from..to])
            };
            let entry = bench_common::LogEntry(std::array::from_fn(field));
            sum = bench_common::mix(sum, entry.digest(), start..start + line.len());
            start += line.len();
        }
        sum
    })
}
