//! Edits a buffer that starts empty, and prints the tokens that each edit changes.
//! A line `4 7 text` on standard input replaces the bytes 4..7 with `text`.

use std::io::{self, Write};

use anyhow::Context;
use scanner_examples::editor::Buffer;

fn main() -> anyhow::Result<()> {
    let mut buffer = Buffer::new(String::new());
    for (number, line) in (1..).zip(io::stdin().lines()) {
        let line = line?;
        let mut words = line.splitn(3, ' ');
        let mut offset = || words.next()?.parse().ok();
        let (start, end) = (offset().zip(offset()))
            .with_context(|| format!("line {number} is not START END [TEXT]"))?;
        let changed = buffer.replace(start..end, words.next().unwrap_or(""));
        writeln!(
            io::stdout(),
            "{:?}",
            changed.with_context(|| format!("on line {number}"))?
        )?;
    }
    Ok(())
}
