//! What is measured, and the target for each: a table, with no logic.

use crate::corpus::Language::{C, Json, Rust, Sql};
use crate::inputs::Inputs;
use crate::peers::Peer;

/// One of our scanners with one consumer, on some inputs, and whom it is compared with.
pub struct Workload {
    /// The name on the command line.
    pub name: &'static str,
    pub title: &'static str,
    pub inputs: Inputs,
    /// A spec in `grammars/lex`.
    pub grammar: &'static str,
    /// A macro in `common/src/consumers.rs` or `scanners/src/consumers.rs`.
    pub consumer: &'static str,
    /// Each rival with a target: the least ratio of our speed to its.
    pub targets: &'static [(Rival, f64)],
    /// Rivals that are only shown.
    pub others: &'static [Rival],
    /// Whether tables give times rather than bytes a second.
    pub show_times: bool,
}

/// Something that must give the same checksum as the scanner under test.
#[derive(Clone, Copy, PartialEq)]
pub enum Rival {
    /// logos on the workload's grammar.
    Logos,
    /// logos on whichever of these grammars suits it best.
    LogosOn(&'static [&'static str]),
    Peer(Peer),
    Floor,
    /// Our direct-coded back end.
    Direct,
    /// Our scanner for this grammar, read for kinds and spans.
    Plain {
        label: &'static str,
        grammar: &'static str,
    },
}

const RE2C: Rival = Rival::Peer(Peer::Re2c);
const RE2RUST: Rival = Rival::Peer(Peer::Re2rust);
const FLEX: Rival = Rival::Peer(Peer::Flex);
const FLEX_FULL: Rival = Rival::Peer(Peer::FlexFull);

const BASE: Workload = Workload {
    name: "",
    title: "",
    inputs: Inputs::Files(C),
    grammar: "c",
    consumer: "kinds",
    targets: &[],
    others: &[],
    show_times: false,
};

const JSON: Workload = Workload {
    inputs: Inputs::Files(Json),
    grammar: "json",
    targets: &[(Rival::Logos, 1.8)],
    others: &[RE2C, RE2RUST, FLEX_FULL, FLEX, Rival::Floor],
    ..BASE
};

const WORST: Workload = Workload {
    inputs: Inputs::Ascii(C),
    targets: &[(Rival::Direct, 0.8)],
    ..BASE
};

pub const WORKLOADS: &[Workload] = &[
    Workload {
        name: "c",
        title: "C",
        targets: &[(Rival::Logos, 2.5), (RE2C, 1.7)],
        others: &[RE2RUST, FLEX_FULL, FLEX, Rival::Floor],
        ..BASE
    },
    Workload {
        name: "conditions",
        title: "C, with comments and strings in start conditions",
        grammar: "c-conditions",
        consumer: "ends",
        targets: &[(Rival::LogosOn(&["c-conditions", "c"]), 2.0)],
        ..BASE
    },
    Workload {
        name: "rust",
        title: "Rust, with Unicode names",
        inputs: Inputs::RustAndGreek,
        grammar: "rust",
        targets: &[(Rival::Logos, 2.0)],
        ..BASE
    },
    Workload {
        name: "sql",
        title: "SQL, with 236 case-insensitive keywords",
        inputs: Inputs::Files(Sql),
        grammar: "sql",
        targets: &[(Rival::Logos, 2.0)],
        others: &[RE2C, RE2RUST, FLEX_FULL, FLEX],
        ..BASE
    },
    Workload {
        name: "json-indented",
        title: "JSON, indented",
        inputs: Inputs::IndentedJson,
        ..JSON
    },
    Workload {
        name: "json-minified",
        title: "JSON, minified",
        inputs: Inputs::MinifiedJson,
        ..JSON
    },
    Workload {
        name: "payloads-c",
        title: "C, with slices and parsed numbers",
        grammar: "c-payloads",
        consumer: "payloads",
        targets: &[(Rival::Logos, 1.3)],
        ..BASE
    },
    Workload {
        name: "payloads-json",
        title: "JSON, with slices and parsed numbers",
        inputs: Inputs::Files(Json),
        grammar: "json-payloads",
        consumer: "payloads",
        targets: &[(Rival::Logos, 1.3)],
        ..BASE
    },
    Workload {
        name: "short",
        title: "A new scanner for each 50 bytes",
        inputs: Inputs::ShortLines,
        consumer: "short",
        targets: &[(Rival::Logos, 1.0)],
        ..BASE
    },
    Workload {
        name: "reader-c",
        title: "C through `from_reader`",
        grammar: "c-stream",
        consumer: "reader",
        targets: &[(
            Rival::Plain {
                label: "in memory",
                grammar: "c",
            },
            0.8,
        )],
        ..BASE
    },
    Workload {
        name: "reader-json",
        title: "JSON through `from_reader`",
        inputs: Inputs::Files(Json),
        grammar: "json-stream",
        consumer: "reader",
        targets: &[(
            Rival::Plain {
                label: "in memory",
                grammar: "json",
            },
            0.8,
        )],
        ..BASE
    },
    Workload {
        name: "lines",
        title: "`line()` at every token",
        consumer: "lines",
        targets: &[(
            Rival::Plain {
                label: "without `line()`",
                grammar: "c",
            },
            0.7,
        )],
        ..BASE
    },
    Workload {
        name: "xid",
        title: "Unicode names, on ASCII text",
        inputs: Inputs::Ascii(Rust),
        grammar: "rust",
        targets: &[(
            Rival::Plain {
                label: "ASCII-only spec",
                grammar: "rust-ascii",
            },
            0.9,
        )],
        ..BASE
    },
    Workload {
        name: "guard",
        title: "The linear-time guard, on ordinary C",
        targets: &[(
            Rival::Plain {
                label: "spec that needs none",
                grammar: "c-unguarded",
            },
            0.98,
        )],
        ..BASE
    },
    Workload {
        name: "worst-begin",
        title: "`BEGIN` at every token",
        grammar: "c-begin",
        ..WORST
    },
    Workload {
        name: "worst-computed-begin",
        title: "A computed `BEGIN` at every token",
        grammar: "c-computed-begin",
        ..WORST
    },
    Workload {
        name: "worst-less",
        title: "`yyless` at every token",
        grammar: "c-less",
        ..WORST
    },
    Workload {
        name: "worst-huge",
        title: "One huge token",
        inputs: Inputs::HugeTokens,
        ..WORST
    },
    Workload {
        name: "worst-errors",
        title: "Nothing but errors",
        inputs: Inputs::Errors,
        ..WORST
    },
    Workload {
        name: "edit",
        title: "Rescanning after a one-character edit",
        inputs: Inputs::TenMegabytes,
        consumer: "edit",
        targets: &[(
            Rival::Plain {
                label: "full scan",
                grammar: "c",
            },
            100.0,
        )],
        show_times: true,
        ..BASE
    },
    Workload {
        name: "quadratic",
        title: "`/* /* /* …`, never closed",
        inputs: Inputs::OpenComments,
        others: &[Rival::Logos, RE2C, RE2RUST, FLEX_FULL, FLEX],
        show_times: true,
        ..BASE
    },
];
