//! `cargo lex generate`: the module that a build would write.

use std::path::PathBuf;

use crate::cargo::find::Package;
use crate::cli::Stop;
use crate::cli::load::read;
use crate::cli::packages::Packages;
use crate::cli::terminal::Terminal;
use crate::{emit, pipeline};
use scanner_core::diagnostic::{Failed, Report, render};
use scanner_core::limits::Limits;

/// Write the Rust source of a scanner
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo lex generate src/calc.lex | less
  cargo lex generate src/calc.lex -o src/calc_scanner.rs")]
pub struct Generate {
    /// The spec [default: the only one in the current package]
    file: Option<PathBuf>,
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    packages: Packages,
}

impl Generate {
    pub fn run(self, terminal: &mut Terminal) -> Result<(), Stop> {
        let path = self.packages.one_spec(self.file.as_deref(), terminal)?;
        let mut source = read(&path, terminal)?;
        terminal.check_destination(self.output.as_deref(), &path)?;
        // The code names the spec as a build would, and messages name it as it was given.
        source.name = Package::name_of(&path);
        let mut report = Report::default();
        let code = pipeline::scanner(&source, &Limits::default(), &mut report, emit::one_file);
        source.name = path.to_string_lossy().into();
        let found = report.finish();
        if !found.is_empty() {
            terminal.message(render::all(&found, &source, terminal.err.colour));
        }
        terminal.deliver(&code.map_err(|Failed| Stop::Found)?, self.output.as_deref())
    }
}
