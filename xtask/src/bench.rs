//! Builds and starts the benchmark, which is a workspace of its own so that no other build pays
//! for the peers.

use anyhow::Context;
use std::ffi::OsString;
use std::process::{Command, exit};

#[derive(clap::Args)]
pub struct Args {
    /// Passed to the benchmark; try `--help`
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--manifest-path"])
        .arg(crate::root().join("xtask/bench/Cargo.toml"))
        .arg("--")
        .args(&args.arguments)
        .status()
        .context("cannot start cargo")?;
    exit(status.code().unwrap_or(1))
}
