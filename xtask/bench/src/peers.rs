//! Builds the peers that are separate tools, each into a worker from `grammars/programs`.

use crate::tools;
use anyhow::Result;
use bench_common::grammar;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Peer {
    Re2c,
    Re2rust,
    /// flex with its default, compressed tables.
    Flex,
    /// flex with full, aligned tables: its fastest.
    FlexFull,
}

impl Peer {
    pub fn tool(self) -> &'static str {
        match self {
            Self::Re2c => "re2c",
            Self::Re2rust => "re2rust",
            Self::Flex | Self::FlexFull => "flex",
        }
    }

    pub fn compiler(self) -> &'static str {
        if self == Self::Re2rust {
            "rustc"
        } else {
            "gcc"
        }
    }

    /// The settings to try. The fastest counts, input by input.
    pub fn flags(self) -> &'static [&'static str] {
        match self {
            Self::Re2c => &["--bit-vectors", "--computed-gotos"],
            Self::Re2rust => &["--no-version", "--bit-vectors"],
            Self::Flex => &["-Cem"],
            Self::FlexFull => &["-Cfa"],
        }
    }

    /// Gives the worker's path. It is built again only if its source or `versions` changed.
    pub fn build(self, flags: &str, language: &str, versions: &str) -> Result<PathBuf> {
        let (extension, optimise, skip, prefix) = match self {
            Self::Re2rust => (
                "rs",
                &["-Copt-level=3", "-Awarnings"][..],
                "continue 'token",
                "Token::",
            ),
            _ => ("c", &["-O2"][..], "continue", ""),
        };
        let source = grammar::expand(
            &format!("programs/{}.in", self.tool()),
            &[
                ("@language", language),
                ("@skip", skip),
                ("Token::", prefix),
            ],
        );
        let program = tools::scratch("peers")?.join(format!("{language}-{}{flags}", self.tool()));
        let (spec, code, stamp) = (
            program.with_extension("in"),
            program.with_extension(extension),
            program.with_extension("stamp"),
        );
        let recipe = format!("{versions} {optimise:?}\n{source}");
        if !fs::read_to_string(&stamp).is_ok_and(|built| built == recipe) {
            eprintln!("Building {language} with {} {flags}", self.tool());
            tools::write(&spec, &source)?;
            tools::output(
                Command::new(self.tool())
                    .args([flags, "-o"])
                    .args([&code, &spec]),
            )?;
            tools::output(
                Command::new(self.compiler())
                    .args(optimise)
                    .arg("-o")
                    .args([&program, &code]),
            )?;
            tools::write(&stamp, &recipe)?;
        }
        Ok(program)
    }
}
