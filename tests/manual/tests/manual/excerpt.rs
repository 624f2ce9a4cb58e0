//! Whether a code block quotes a file faithfully.

use anyhow::{Context, Result};

/// Indentation and blank lines are ignored, and a line `…` stands for any number of lines.
pub fn check(excerpt: &str, file: &str) -> Result<()> {
    let (excerpt, file) = (lines(excerpt), lines(file));
    let mut rest = &file[..];
    let parts = excerpt.split(|line| matches!(*line, "…" | "// …"));
    for part in parts.filter(|part| !part.is_empty()) {
        let found = rest.windows(part.len()).position(|lines| lines == part);
        let start = found.with_context(|| format!("the file lacks:\n{}", part.join("\n")))?;
        rest = &rest[start + part.len()..];
    }
    Ok(())
}

fn lines(text: &str) -> Vec<&str> {
    text.lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect()
}

#[test]
fn lines_must_come_in_order_and_gaps_must_be_marked() {
    let quotes = |excerpt| check(excerpt, "a\n  b\n\nc\nd\n").is_ok();
    assert_eq!(
        ["b\nc", "a\n…\nd", "a\nc", "d\n…\na"].map(quotes),
        [true, true, false, false]
    );
}
