//! Prints the tokens of a C file, and of the files that it includes, each with its place.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, anyhow};
use scanner_examples::includes::Scanner;

fn main() -> anyhow::Result<()> {
    let path = PathBuf::from(
        std::env::args_os()
            .nth(1)
            .context("usage: includes FILE.c")?,
    );
    let file = File::open(&path).with_context(|| format!("cannot open {}", path.display()))?;
    let mut scanner = Scanner::from_reader(file, path);
    let mut out = io::BufWriter::new(io::stdout().lock());
    while let Some(item) = scanner.next() {
        let place = format!(
            "{}:{}:{}",
            scanner.path().display(),
            scanner.line(),
            scanner.column()
        );
        let kind = item.map_err(|error| anyhow!("{place}: {error}"))?;
        writeln!(
            out,
            "{place} {kind:?} {}",
            String::from_utf8_lossy(scanner.text())
        )?;
    }
    Ok(out.flush()?)
}
