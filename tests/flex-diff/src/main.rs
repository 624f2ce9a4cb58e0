//! Gives the same rules to flex and to each of our back ends, and compares what they match.
//!
//! Both sides become programs that read the same file of inputs and print a line for each, of
//! items `outcome:length:condition:digest`. The inputs come from flex's own automaton, so they
//! reach every rule that flex can match.

mod automaton;
mod flex;
mod input;
mod model;
mod ours;
mod rewrite;
mod trial;

use anyhow::Result;
use clap::Parser;
use harness::{Workshop, in_parallel};
use std::path::PathBuf;
use std::process::ExitCode;
use trial::Trial;

/// Compare our scanners with those of flex, which must be installed.
#[derive(Parser)]
#[command(bin_name = "cargo xtask flex-diff")]
struct Args {
    /// flex files to compare on, with their actions replaced; without any, random specs
    files: Vec<PathBuf>,
    /// How many random specs
    #[arg(long, default_value_t = 24, conflicts_with = "files")]
    specs: u64,
    /// The number of the first random spec
    #[arg(long, default_value_t = 0, conflicts_with = "files")]
    seed: u64,
}

fn main() -> Result<ExitCode> {
    let args = Args::parse();
    let trials: Vec<Trial> = match args.files.is_empty() {
        true => (args.seed..args.seed.saturating_add(args.specs))
            .map(Trial::random)
            .collect(),
        false => args
            .files
            .iter()
            .enumerate()
            .map(Trial::file)
            .collect::<Result<_>>()?,
    };
    let workshop = Workshop::new("flex-diff");
    let passed = in_parallel(&trials, |trial| {
        let result = trial.run(&workshop);
        match &result {
            Ok(summary) => println!("{}: the same, {summary}", trial.title),
            Err(error) => println!("{}: {error:#}", trial.title),
        }
        result.is_ok()
    });
    let failed = passed.iter().filter(|&&passed| !passed).count();
    if failed > 0 {
        let folder = workshop.folder().display();
        println!(
            "{failed} of {} specs failed; their files are in {folder}",
            trials.len()
        );
        return Ok(ExitCode::FAILURE);
    }
    println!("{} specs, and no difference", trials.len());
    Ok(ExitCode::SUCCESS)
}
