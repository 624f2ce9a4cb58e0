//! Project chores, run as `cargo xtask`. Each command lives in a module of its own.

mod bench;

use clap::Parser;
use std::path::Path;

/// Project chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure our scanners beside logos, re2c and flex
    #[command(disable_help_flag = true)]
    Bench(bench::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
    }
}

/// The folder that holds the workspace's manifest.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask is a folder of the workspace")
}
