//! `cargo lex lsp`: the language server.

use crate::cli::Stop;
use crate::cli::terminal::Terminal;

/// Serve an editor over the Language Server Protocol, on standard input and output
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo lex lsp
  cargo lex lsp --no-check")]
pub struct Lsp {
    /// Do not run `cargo check` after a save
    #[arg(long)]
    no_check: bool,
    /// Some editors pass this, and it is the only way
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub fn run(self, _: &mut Terminal) -> Result<(), Stop> {
        crate::lsp::serve(!self.no_check).map_err(Stop::Failed)
    }
}
