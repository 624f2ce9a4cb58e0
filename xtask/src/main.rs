//! Project chores, run as `cargo xtask`. Each command lives in a module of its own.

mod bless;
mod delegate;
mod package_check;
mod python_check;

use anyhow::{Context, ensure};
use clap::Parser;
use std::path::Path;
use std::process::{Command, Stdio};

/// Project chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure our scanners beside logos, re2c and flex
    #[command(disable_help_flag = true)]
    Bench(delegate::Args),
    /// Give the same rules to flex and to us, and compare what they match
    #[command(disable_help_flag = true)]
    FlexDiff(delegate::Args),
    /// Rewrite the snapshots of messages and of generated code
    Bless,
    /// Build and run a fresh crate from the packages, and from a git URL
    PackageCheck,
    /// Compare the Python example with Python's own tokenizer
    PythonCheck(python_check::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(args) => delegate::run("xtask/bench", &args),
        Task::FlexDiff(args) => delegate::run("tests/flex-diff", &args),
        Task::Bless => bless::run(),
        Task::PackageCheck => package_check::run(),
        Task::PythonCheck(args) => python_check::run(&args),
    }
}

/// The standard output of a command that must succeed. Its messages pass through.
fn succeed(command: &mut Command) -> anyhow::Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    ensure!(output.status.success(), "{printed}\n{command:?} failed");
    Ok(printed)
}

/// The folder that holds the workspace's manifest.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask is a folder of the workspace")
}
