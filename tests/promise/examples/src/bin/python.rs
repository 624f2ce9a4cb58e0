//! Prints the kind and byte span of each token of the Python files named, or the error there.
//! A blank line ends each file.

use std::io::{self, Write};

use anyhow::{Context, ensure};
use scanner_examples::python::Scanner;

fn main() -> anyhow::Result<()> {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    ensure!(!paths.is_empty(), "usage: python FILE.py...");
    let mut out = io::BufWriter::new(io::stdout().lock());
    for path in paths {
        let text = std::fs::read_to_string(&path);
        let text = text.with_context(|| format!("cannot read {}", path.display()))?;
        for item in Scanner::new(&text).spanned() {
            match item {
                Ok((start, kind, end)) => writeln!(out, "{kind:?} {start} {end}")?,
                Err(error) => writeln!(out, "error: {error}")?,
            }
        }
        writeln!(out)?;
    }
    Ok(out.flush()?)
}
