//! A file for each command. They read arguments and print; the work is done elsewhere.

mod check;
mod diff;
mod dot;
mod explain;
mod generate;
mod import;
mod lsp;
mod tokens;

use super::Stop;
use super::terminal::Terminal;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Check(check::Check),
    Generate(generate::Generate),
    Tokens(tokens::Tokens),
    Dot(dot::Dot),
    Explain(explain::Explain),
    Diff(diff::Diff),
    Import(import::Import),
    Lsp(lsp::Lsp),
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Result<(), Stop> {
        match self {
            Self::Check(command) => command.run(terminal),
            Self::Generate(command) => command.run(terminal),
            Self::Tokens(command) => command.run(terminal),
            Self::Dot(command) => command.run(terminal),
            Self::Explain(command) => command.run(terminal),
            Self::Diff(command) => command.run(terminal),
            Self::Import(command) => command.run(terminal),
            Self::Lsp(command) => command.run(terminal),
        }
    }
}
