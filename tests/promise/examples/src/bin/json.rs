//! Counts how often each key occurs in the JSON on standard input.

use std::collections::HashMap;
use std::io::{self, Write};

use anyhow::{Context, bail};
use scanner_examples::json::{Scanner, Token};

fn main() -> anyhow::Result<()> {
    let text = io::read_to_string(io::stdin()).context("cannot read standard input")?;
    let mut scanner = Scanner::new(&text);
    let mut counts = HashMap::new();
    while let Some(item) = scanner.next() {
        match item {
            Ok(Token::Key(symbol)) => *counts.entry(symbol).or_insert(0_usize) += 1,
            Ok(_) => {}
            Err(error) => bail!("{}:{}: {}", scanner.line(), scanner.column(), error.kind()),
        }
    }
    let mut counts: Vec<_> = counts
        .iter()
        .map(|(&key, n)| (scanner.keys.name(key), n))
        .collect();
    counts.sort();
    for (key, count) in counts {
        writeln!(io::stdout(), "{count} {key:?}")?;
    }
    Ok(())
}
