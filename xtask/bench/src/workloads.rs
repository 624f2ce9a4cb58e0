//! What is measured: a table, with no logic.

use crate::corpus::Language::{C, Json, Rust, Sql};
use crate::inputs::Inputs;
use crate::peers::Peer;

/// One of our scanners with one consumer, on some inputs, and whom it is compared with.
pub struct Workload {
    /// The name on the command line.
    pub name: &'static str,
    pub title: &'static str,
    pub inputs: Inputs,
    /// The stem of some files in `grammars`.
    pub grammar: &'static str,
    /// A macro in `common/src/consumers.rs` or `scanners/src/consumers.rs`.
    pub consumer: &'static str,
    pub rivals: &'static [Rival],
    /// Whether ours is built with the `portable` feature.
    pub is_portable: bool,
    pub is_charted: bool,
    /// Whether tables give times rather than bytes a second.
    pub show_times: bool,
}

/// Something that must give the same checksum as the scanner under test.
#[derive(Clone, Copy, PartialEq)]
pub enum Rival {
    Logos,
    RustcLexer,
    Regex,
    /// Our scanner for the grammar whose name ends in `-by-hand`.
    ByHand,
    Peer(Peer),
    /// Our scanner under `backend="direct"`.
    Direct,
    /// Our scanner in memory, read for kinds and spans.
    Plain(&'static str),
}

const RE2C: Rival = Rival::Peer(Peer::Re2c);
const FLEX: Rival = Rival::Peer(Peer::Flex);
const FLEX_FULL: Rival = Rival::Peer(Peer::FlexFull);

const BASE: Workload = Workload {
    name: "",
    title: "",
    inputs: Inputs::Files(C),
    grammar: "c",
    consumer: "kinds",
    rivals: &[Rival::Logos],
    is_portable: false,
    is_charted: false,
    show_times: false,
};

const CLASSIC: Workload = Workload {
    consumer: "counted",
    rivals: &[RE2C, FLEX_FULL, FLEX],
    is_charted: true,
    ..BASE
};

const SLICES: Workload = Workload {
    grammar: "c-slices",
    consumer: "pushed",
    ..BASE
};

const JSON: Workload = Workload {
    inputs: Inputs::Files(Json),
    grammar: "json",
    rivals: &[Rival::Logos, RE2C],
    ..BASE
};

const WORST: Workload = Workload {
    inputs: Inputs::Ascii(C),
    rivals: &[Rival::Direct],
    ..BASE
};

#[rustfmt::skip]
pub const WORKLOADS: &[Workload] = &[
    // flex has no full tables for trailing context of varying length.
    Workload { name: "classic-c", title: "C in the classic style, with `%before`", grammar: "classic-c", rivals: &[RE2C, FLEX], ..CLASSIC },
    Workload { name: "classic-sql", title: "SQL in the classic style", inputs: Inputs::Files(Sql), grammar: "classic-sql", ..CLASSIC },
    Workload { name: "c", title: "C, kinds of token", rivals: &[Rival::Logos, RE2C, FLEX_FULL, FLEX], is_charted: true, ..BASE },
    Workload { name: "c-joined", title: "C, kinds, the files joined into one", inputs: Inputs::Joined(C), rivals: &[Rival::Logos, RE2C], ..BASE },
    Workload { name: "slices", title: "C, slices into a vector, by iterator", ..SLICES },
    Workload { name: "slices-bulk", title: "The same by `scan_into`", consumer: "bulk", ..SLICES },
    Workload { name: "slices-portable", title: "The same by iterator, under `portable`", is_portable: true, ..SLICES },
    Workload { name: "rust", title: "Rust, with Unicode names", inputs: Inputs::RustAndGreek, grammar: "rust", ..BASE },
    Workload { name: "rustc", title: "Rust, cut as rustc cuts it", inputs: Inputs::Files(Rust), grammar: "rustc", consumer: "spans", rivals: &[Rival::RustcLexer], ..BASE },
    Workload { name: "sql", title: "SQL, with 236 case-insensitive keywords", inputs: Inputs::Files(Sql), grammar: "sql", rivals: &[Rival::Logos, RE2C], ..BASE },
    Workload { name: "json-indented", title: "JSON, indented", inputs: Inputs::IndentedJson, is_charted: true, ..JSON },
    Workload { name: "json-minified", title: "JSON, minified", inputs: Inputs::MinifiedJson, ..JSON },
    Workload { name: "json-values", title: "JSON, with slices and parsed numbers", grammar: "json-values", consumer: "values", rivals: &[Rival::Logos], ..JSON },
    Workload { name: "captures", title: "An access log, with seven captures", inputs: Inputs::Log, grammar: "log", consumer: "values", rivals: &[Rival::Regex, Rival::ByHand], ..BASE },
    Workload { name: "short", title: "C, a new scanner for each 50 bytes", inputs: Inputs::ShortLines, ..BASE },
    Workload { name: "reader-c", title: "C through `from_reader`", consumer: "reader", rivals: &[Rival::Plain("in memory")], ..BASE },
    Workload { name: "reader-json", title: "JSON through `from_reader`", consumer: "reader", rivals: &[Rival::Plain("in memory")], ..JSON },
    Workload { name: "lines", title: "C, with `line()` at every token", consumer: "lines", rivals: &[Rival::Plain("no `line()`")], ..BASE },
    Workload { name: "worst-begin", title: "A computed `BEGIN` at every token", grammar: "begin", ..WORST },
    Workload { name: "worst-less", title: "`yyless` at every token", grammar: "less", ..WORST },
    Workload { name: "worst-huge", title: "One huge token", inputs: Inputs::HugeTokens, ..WORST },
    Workload { name: "worst-errors", title: "Nothing but errors", inputs: Inputs::Errors, ..WORST },
    Workload { name: "edit", title: "Rescanning 10 MB of C after a one-character edit", inputs: Inputs::TenMegabytes, consumer: "edit", rivals: &[Rival::Plain("a full scan")], show_times: true, ..BASE },
    Workload { name: "quadratic", title: "`/* /* /* …` for 60 KB, never closed", inputs: Inputs::OpenComments, rivals: &[Rival::Logos, RE2C, FLEX_FULL], show_times: true, ..BASE },
];
