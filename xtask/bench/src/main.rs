//! The benchmark's driver. It gathers inputs, builds the scanners, has them run in turn, and
//! reports. Nothing is timed here but builds: scans are timed by the workers that do them.

mod builds;
mod chart;
mod contestants;
mod corpus;
mod editor;
mod inputs;
mod markdown;
mod measure;
mod peers;
mod report;
mod tools;
mod worker;
mod workloads;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use contestants::{BackEnd, Contestant};
use measure::Effort;
use std::path::PathBuf;
use std::time::Duration;
use worker::Programs;
use workloads::{WORKLOADS, Workload};

/// Measure our scanners beside logos, re2c and flex
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// Further inputs: .c, .h, .rs, .sql or .json files
    files: Vec<PathBuf>,
    /// Run only these workloads; `json*` matches several
    #[arg(short, long, value_delimiter = ',', value_name = "NAMES")]
    workloads: Vec<glob::Pattern>,
    /// Use only the inputs whose name contains this
    #[arg(short, long, value_name = "TEXT")]
    input: Option<String>,
    /// Take fewer samples, and run only the first rival
    #[arg(short, long)]
    quick: bool,
    /// Show these forced back ends beside `auto`
    #[arg(short, long, value_delimiter = ',', value_name = "NAMES")]
    back_ends: Vec<BackEnd>,
    /// Keep the best of this many samples [default: 25, or 7 with --quick]
    #[arg(short = 'n', long, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Run one back end on the first chosen workload for some seconds, under a profiler
    #[arg(long, value_name = "BACK_END", requires = "workloads")]
    profile: Option<BackEnd>,
    /// The command that --profile puts before the scanner's
    #[arg(long, default_value = "perf record", value_name = "COMMAND")]
    profiler: String,
    /// Measure build times and code size, not scanning
    #[arg(long, conflicts_with_all = ["files", "workloads", "input", "back_ends", "rounds", "chart"])]
    builds: bool,
    /// Draw the chart into this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Put the results into docs/performance.md, and the chart into docs/speed.svg
    #[arg(long, conflicts_with_all = ["workloads", "input", "quick", "back_ends"])]
    write: bool,
    /// List the workloads
    #[arg(long, exclusive = true)]
    list: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    if options.list {
        for workload in WORKLOADS {
            println!("{:22}{}", workload.name, workload.title);
        }
        Ok(())
    } else if options.builds {
        let report = builds::measure(options.quick)?;
        println!("{report}");
        options.publish("builds", &report)
    } else if let Some(back_end) = options.profile {
        profile(&options, back_end)
    } else {
        scan(&options)
    }
}

fn scan(options: &Options) -> Result<()> {
    let effort = Effort {
        rounds: options.rounds.unwrap_or(if options.quick { 7 } else { 25 }),
        patience: Duration::from_millis(if options.quick { 500 } else { 3000 }),
    };
    let mut heats = Vec::new();
    for workload in options.chosen()? {
        let inputs = options.inputs(workload)?;
        if !inputs.is_empty() {
            heats.push((
                workload,
                inputs,
                Contestant::all(workload, &options.back_ends, options.quick),
            ));
        }
    }
    ensure!(!heats.is_empty(), "no input has such a name");
    let programs = Programs::build(heats.iter().flat_map(|(_, _, contestants)| contestants))?;

    let mut outcomes = Vec::new();
    for (workload, inputs, mut contestants) in heats {
        contestants.retain(|contestant| programs.can_run(contestant));
        let outcome = measure::workload(workload, &inputs, &contestants, &programs, effort)?;
        println!("{}", report::details(&outcome));
        outcomes.push(outcome);
    }
    let summary = report::summary(&outcomes, &programs.tools, effort.rounds);
    println!("### Summary\n\n{summary}");

    let in_docs = options.write.then(|| docs("speed.svg"));
    for path in options.chart.iter().chain(&in_docs) {
        tools::write(path, &chart::draw(&outcomes))?;
    }
    options.publish("scanning", &summary)
}

fn profile(options: &Options, back_end: BackEnd) -> Result<()> {
    let workload = options.chosen()?[0];
    let inputs = options.inputs(workload)?;
    let input = inputs.first().context("no input has such a name")?;
    let contestant = Contestant::ours(workload, back_end);
    let programs = Programs::build([&contestant])?;
    let variant = &contestant.variants[0];
    eprintln!("Running {} on {}", variant.key, input.name);
    let profiler: Vec<_> = options.profiler.split_whitespace().collect();
    let mut worker = programs.start(variant.program, &input.path, &profiler)?;
    let (mut spent, mut scans) = (Duration::ZERO, 0);
    while spent < Duration::from_secs(2) {
        spent += worker.sample(&variant.key)?.time;
        scans += 1;
    }
    println!("{scans} scans of {} bytes in {spent:.2?}", input.bytes);
    Ok(())
}

fn docs(file: &str) -> PathBuf {
    tools::repository().join("docs").join(file)
}

impl Options {
    fn chosen(&self) -> Result<Vec<&'static Workload>> {
        for pattern in &self.workloads {
            let known = WORKLOADS
                .iter()
                .any(|workload| pattern.matches(workload.name));
            ensure!(known, "no workload is called `{pattern}`; see --list");
        }
        let wanted = |name| {
            self.workloads.is_empty() || self.workloads.iter().any(|pattern| pattern.matches(name))
        };
        Ok(WORKLOADS
            .iter()
            .filter(|workload| wanted(workload.name))
            .collect())
    }

    fn inputs(&self, workload: &Workload) -> Result<Vec<inputs::Input>> {
        inputs::prepare(
            workload.inputs,
            &self.files,
            self.input.as_deref().unwrap_or(""),
        )
    }

    fn publish(&self, section: &str, text: &str) -> Result<()> {
        if self.write {
            markdown::replace_section(&docs("performance.md"), section, text)?;
        }
        Ok(())
    }
}
