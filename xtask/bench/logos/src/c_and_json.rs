//! The logos lexers that share a process with ours, and the floors made from their tokens.

use bench_common::{Entry, entry};

/// The least that any scanner must do: read the input once, and hand over tokens.
macro_rules! floor {
    ($scanner:ident, $text:ident) => {{
        let tokens: Vec<_> = $scanner::new($text)
            .spanned()
            .map(|(token, span)| {
                let kind = token.map_or(bench_common::ERROR, |token| token as u64);
                (kind as u32, span.start as u32, span.end as u32)
            })
            .collect();
        bench_common::timed($text, move |text| {
            std::hint::black_box(text.bytes().fold(0, |all, byte| all ^ byte));
            tokens.iter().fold(0, |sum, &(kind, start, end)| {
                bench_common::mix(sum, kind.into(), start as usize..end as usize)
            })
        })
    }};
}
use floor;

#[rustfmt::skip]
pub fn entries() -> Vec<Entry> {
    vec![
        entry!(c, "c.logos.kinds", "c.rs", bench_common::kinds),
        entry!(short, "c.logos.short", "c.rs", bench_common::short),
        entry!(ends, "c.logos.ends", "c.rs", bench_common::ends),
        entry!(conditions, "c-conditions.logos.ends", "c-conditions.rs", bench_common::ends),
        entry!(c_payloads, "c-payloads.logos.payloads", "c-payloads.rs", bench_common::payloads),
        entry!(json, "json.logos.kinds", "json.rs", bench_common::kinds),
        entry!(values, "json-payloads.logos.payloads", "json-payloads.rs", bench_common::payloads),
        entry!(c_floor, "c.floor.kinds", "c.rs", super::floor),
        entry!(json_floor, "json.floor.kinds", "json.rs", super::floor),
    ]
}
