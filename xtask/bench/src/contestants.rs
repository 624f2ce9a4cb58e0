//! Turns a workload and its rivals into things that can be run: a program, and a key to send it.

use crate::peers::Peer;
use crate::worker::Program;
use crate::workloads::{Rival, Workload};
use clap::ValueEnum;

/// A column of a table. Its time on an input is that of its fastest variant.
pub struct Contestant {
    pub label: &'static str,
    /// `None` for the scanner under test and its forced back ends.
    pub rival: Option<Rival>,
    pub variants: Vec<Variant>,
}

pub struct Variant {
    pub program: Program,
    /// `grammar.back_end.consumer`.
    pub key: String,
}

/// A value of `%option backend`.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum BackEnd {
    Auto,
    Direct,
    Table,
    Lanes,
}

impl Contestant {
    /// Everyone who runs a workload, starting with the scanner under test.
    pub fn all(workload: &Workload, forced: &[BackEnd], quick: bool) -> Vec<Self> {
        let rivals = &workload.rivals[..if quick { 1 } else { workload.rivals.len() }];
        let is_rival = |back_end| back_end == BackEnd::Direct && rivals.contains(&Rival::Direct);
        let shown = |&back_end: &BackEnd| {
            back_end == BackEnd::Auto || forced.contains(&back_end) && !is_rival(back_end)
        };
        let back_ends = BackEnd::value_variants().iter().copied().filter(shown);
        let ours = back_ends.map(|back_end| Self::ours(workload, back_end));
        ours.chain(rivals.iter().map(|&rival| Self::rival(workload, rival)))
            .collect()
    }

    pub fn ours(workload: &Workload, back_end: BackEnd) -> Self {
        let (label, name) = match back_end {
            BackEnd::Auto => ("ours", "auto"),
            BackEnd::Direct => (Rival::Direct.label(), "direct"),
            BackEnd::Table => ("table", "table"),
            BackEnd::Lanes => ("lanes", "lanes"),
        };
        let is_portable = workload.is_portable;
        let variant = Variant::new(
            Program::Scanners { is_portable },
            workload.grammar,
            name,
            workload.consumer,
        );
        Self {
            label,
            rival: None,
            variants: vec![variant],
        }
    }

    fn rival(workload: &Workload, rival: Rival) -> Self {
        let &Workload {
            grammar, consumer, ..
        } = workload;
        let beside_ours = Program::Scanners { is_portable: false };
        let logos = || {
            let consumer = if consumer == "bulk" {
                "pushed"
            } else {
                consumer
            };
            let is_large = matches!(grammar, "rust" | "sql");
            let grammars = if is_large { grammar } else { "c-and-json" };
            let apart = |state_machine| Program::Logos {
                grammars,
                state_machine,
            };
            let default = if is_large { apart(false) } else { beside_ours };
            [default, apart(true)].map(|program| Variant::new(program, grammar, "logos", consumer))
        };
        let variants = match rival {
            Rival::Logos => logos().into(),
            Rival::ByHand => vec![Variant::new(
                beside_ours,
                &format!("{grammar}-by-hand"),
                "auto",
                consumer,
            )],
            Rival::RustcLexer | Rival::Regex => {
                vec![Variant::new(beside_ours, grammar, rival.label(), consumer)]
            }
            Rival::Peer(peer) => {
                let variant = |flags| {
                    Variant::new(
                        Program::Peer {
                            peer,
                            flags,
                            grammar,
                        },
                        grammar,
                        peer.tool(),
                        consumer,
                    )
                };
                peer.flags().iter().copied().map(variant).collect()
            }
            Rival::Direct => Self::ours(workload, BackEnd::Direct).variants,
            Rival::Plain(_) => {
                vec![Variant::new(beside_ours, grammar, "auto", "kinds")]
            }
        };
        Self {
            label: rival.label(),
            rival: Some(rival),
            variants,
        }
    }
}

impl Variant {
    fn new(program: Program, grammar: &str, back_end: &str, consumer: &str) -> Self {
        Self {
            program,
            key: format!("{grammar}.{back_end}.{consumer}"),
        }
    }
}

impl Rival {
    pub fn label(self) -> &'static str {
        match self {
            Self::Logos => "logos",
            Self::Peer(Peer::FlexFull) => "flex -Cfa",
            Self::Peer(peer) => peer.tool(),
            Self::RustcLexer => "rustc_lexer",
            Self::Regex => "regex",
            Self::ByHand => "splitting by hand",
            Self::Direct => "direct",
            Self::Plain(label) => label,
        }
    }
}
