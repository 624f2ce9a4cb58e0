//! Builds the peers that are separate tools, each into a worker from its file in `grammars`.

use crate::tools;
use anyhow::Result;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Peer {
    Re2c,
    /// flex with its default, compressed tables.
    Flex,
    /// flex with full, aligned tables: its fastest.
    FlexFull,
}

pub const COMPILER: &str = "gcc";

impl Peer {
    pub fn tool(self) -> &'static str {
        match self {
            Self::Re2c => "re2c",
            Self::Flex | Self::FlexFull => "flex",
        }
    }

    /// The settings to try. The fastest counts, input by input.
    pub fn flags(self) -> &'static [&'static str] {
        match self {
            Self::Re2c => &["--bit-vectors", "--computed-gotos"],
            Self::Flex => &["-Cem"],
            Self::FlexFull => &["-Cfa"],
        }
    }

    /// Gives the worker's path. It is built again only if its source or `versions` changed.
    pub fn build(self, flags: &str, grammar: &str, versions: &str) -> Result<PathBuf> {
        let folder = tools::grammars();
        let spec = folder.join(grammar).with_extension(match self {
            Self::Re2c => "re",
            Self::Flex | Self::FlexFull => "l",
        });
        let program = tools::scratch("peers")?.join(format!("{grammar}-{}{flags}", self.tool()));
        let code = program.with_extension("c");
        let stamp = program.with_extension("stamp");
        let recipe =
            versions.to_owned() + &tools::read(&spec)? + &tools::read(&folder.join("worker.h"))?;
        if !fs::read_to_string(&stamp).is_ok_and(|built| built == recipe) {
            eprintln!("Building {grammar} with {} {flags}", self.tool());
            tools::output(
                Command::new(self.tool())
                    .args([flags, "-o"])
                    .args([&code, &spec]),
            )?;
            let mut compiler = Command::new(COMPILER);
            tools::output(
                compiler
                    .args(["-O2", "-I"])
                    .arg(folder)
                    .arg("-o")
                    .args([&program, &code]),
            )?;
            tools::write(&stamp, &recipe)?;
        }
        Ok(program)
    }
}
