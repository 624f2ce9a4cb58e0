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
        let mut rivals: Vec<_> = workload.targets.iter().map(|&(rival, _)| rival).collect();
        if !quick {
            rivals.extend(workload.others);
        }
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
        let variant = Variant::new(Program::Scanners, workload.grammar, name, workload.consumer);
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
        let logos = |&grammar: &&'static str| {
            let is_large = matches!(grammar, "rust" | "sql");
            let grammars = if is_large { grammar } else { "c-and-json" };
            let apart = |state_machine| Program::Logos {
                grammars,
                state_machine,
            };
            let default = if is_large {
                apart(false)
            } else {
                Program::Scanners
            };
            [default, apart(true)].map(|program| Variant::new(program, grammar, "logos", consumer))
        };
        let variants = match rival {
            Rival::Logos => logos(&grammar).into(),
            Rival::LogosOn(grammars) => grammars.iter().flat_map(logos).collect(),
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
            Rival::Floor => vec![Variant::new(Program::Scanners, grammar, "floor", consumer)],
            Rival::Direct => Self::ours(workload, BackEnd::Direct).variants,
            Rival::Plain { grammar, .. } => {
                vec![Variant::new(Program::Scanners, grammar, "auto", "kinds")]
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
            Self::Logos | Self::LogosOn(_) => "logos",
            Self::Peer(Peer::FlexFull) => "flex -Cfa",
            Self::Peer(peer) => peer.tool(),
            Self::Floor => "floor",
            Self::Direct => "direct",
            Self::Plain { label, .. } => label,
        }
    }
}
