//! Builds and starts the comparison with flex, which is a package of its own so that the other
//! chores need not wait for the generator to compile.

use anyhow::Context;
use std::ffi::OsString;
use std::process::{Command, exit};

#[derive(clap::Args)]
pub struct Args {
    /// flex files, or options for random specs; try `--help`
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--manifest-path"])
        .arg(crate::root().join("tests/flex-diff/Cargo.toml"))
        .arg("--")
        .args(&args.arguments)
        .status()
        .context("cannot start cargo")?;
    exit(status.code().unwrap_or(1))
}
