//! `cargo lex`. This is for the binary alone, and promises nothing.

mod commands;
mod load;
mod packages;
mod terminal;

use std::process::ExitCode;

use clap::{ColorChoice, Parser};

use commands::Command;
use terminal::Terminal;

/// Checks, runs, draws and compares `.lex` scanners, without compiling them.
#[derive(Parser)]
#[command(name = "cargo-lex", bin_name = "cargo lex", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// When to use colour
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        display_order = 100
    )]
    color: ColorChoice,
}

const AFTER_HELP: &str = "\
Examples:
  cargo lex check
  cargo lex tokens src/calc.lex --text '1 + x'
  cargo lex dot src/calc.lex | dot -Tsvg > calc.svg

With no file named, a command acts on the current package, or at the root
of a workspace on every member.
Exit status: 0 fine, 1 problems or differences found, 2 bad usage.";

/// Why a command does not end with status 0.
#[derive(Debug)]
enum Stop {
    /// Problems or differences, which have been shown.
    Found,
    /// What was asked could not be done.
    Failed(String),
    /// The command line asks for something that is not there.
    Usage(String),
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let mut words: Vec<_> = std::env::args_os().collect();
    // Cargo passes on the name of the subcommand; a direct call has none.
    if words.get(1).is_some_and(|word| word == "lex") {
        words.remove(1);
    }
    let arguments = Arguments::parse_from(words);
    crate::pipeline::on_large_stack(|| run(arguments))
}

fn run(arguments: Arguments) -> ExitCode {
    let terminal = &mut Terminal::new(arguments.color);
    let outcome = arguments.command.run(terminal);
    let (status, message) = match terminal.finish().and(outcome) {
        Ok(()) => (0, None),
        Err(Stop::Found) => (1, None),
        Err(Stop::Failed(message)) => (1, Some(message)),
        Err(Stop::Usage(message)) => (2, Some(message)),
    };
    if let Some(message) = message {
        terminal.error(&message);
    }
    ExitCode::from(status)
}

/// Such as "1 rule" and "2 rules".
fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
