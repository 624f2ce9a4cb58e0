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
mod ported;
mod rewrite;
mod trial;

use anyhow::Result;
use clap::Parser;
use harness::{Workshop, in_parallel};
use ported::Port;
use std::path::PathBuf;
use std::process::ExitCode;
use trial::Trial;

/// Compare our scanners with those of flex, which must be installed.
#[derive(Parser)]
#[command(bin_name = "cargo xtask flex-diff")]
struct Args {
    /// flex files to compare on, with their actions replaced; without any, random specs
    files: Vec<PathBuf>,
    /// Import the files and compare their own actions; without any, random actions
    #[arg(long)]
    import: bool,
    /// How many random specs
    #[arg(long, default_value_t = 24, conflicts_with = "files")]
    specs: u64,
    /// The number of the first random spec
    #[arg(long, default_value_t = 0, conflicts_with = "files")]
    seed: u64,
}

fn main() -> Result<ExitCode> {
    let args = Args::parse();
    let seeds = args.seed..args.seed.saturating_add(args.specs);
    let seeds = seeds.filter(|_| args.files.is_empty());
    let files = args.files.iter().enumerate();
    let workshop = Workshop::new("flex-diff");
    let passed = if args.import {
        let program = ported::importer()?;
        let ports: Result<Vec<_>> = seeds
            .map(Port::random)
            .map(Ok)
            .chain(files.map(Port::file))
            .collect();
        in_parallel(&ports?, |port| {
            tell(&port.title, port.run(&workshop, &program))
        })
    } else {
        let trials: Result<Vec<_>> = seeds
            .map(Trial::random)
            .map(Ok)
            .chain(files.map(Trial::file))
            .collect();
        in_parallel(&trials?, |trial| tell(&trial.title, trial.run(&workshop)))
    };
    let failed = passed.iter().filter(|&&passed| !passed).count();
    if failed > 0 {
        let folder = workshop.folder().display();
        println!(
            "{failed} of {} specs failed; their files are in {folder}",
            passed.len()
        );
        return Ok(ExitCode::FAILURE);
    }
    println!("{} specs, and no difference", passed.len());
    Ok(ExitCode::SUCCESS)
}

/// Prints a result, and tells whether it is a success.
fn tell(title: &str, result: Result<String>) -> bool {
    match &result {
        Ok(summary) => println!("{title}: the same, {summary}"),
        Err(error) => println!("{title}: {error:#}"),
    }
    result.is_ok()
}
