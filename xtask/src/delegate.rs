//! Builds and starts a chore that is a package of its own, so that the others need not wait for
//! the generator or the peers to compile.

use anyhow::Context;
use std::ffi::OsString;
use std::process::{Command, exit};

#[derive(clap::Args)]
pub struct Args {
    /// Passed on; try `--help`
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(package: &str, args: &Args) -> anyhow::Result<()> {
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--manifest-path"])
        .arg(crate::root().join(package).join("Cargo.toml"))
        .arg("--")
        .args(&args.arguments)
        .status()
        .context("cannot start cargo")?;
    exit(status.code().unwrap_or(1))
}
