//! Project chores, run as `cargo xtask`. Each command lives in a module of its own.

mod bench;
mod flex_diff;
mod python_check;

use clap::Parser;
use std::path::Path;

/// Project chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure our scanners beside logos, re2c and flex
    #[command(disable_help_flag = true)]
    Bench(bench::Args),
    /// Give the same rules to flex and to us, and compare what they match
    #[command(disable_help_flag = true)]
    FlexDiff(flex_diff::Args),
    /// Compare the Python example with Python's own tokenizer
    PythonCheck(python_check::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::FlexDiff(args) => flex_diff::run(&args),
        Task::PythonCheck(args) => python_check::run(&args),
    }
}

/// The folder that holds the workspace's manifest.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask is a folder of the workspace")
}
