//! Tables that read well both raw and rendered, and a way to put them into a page.

use crate::tools;
use anyhow::{Context, Result};
use std::path::Path;
use std::time::Duration;

/// A table whose first row is the head. Columns from `words` on hold numbers, aligned right.
pub fn table(rows: &[Vec<String>], words: usize) -> String {
    let cell = |text: &String| text.replace('|', "\\|");
    let mut rows: Vec<Vec<_>> = rows
        .iter()
        .map(|row| row.iter().map(cell).collect())
        .collect();
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .fold(3, usize::max)
    };
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let rule = |(column, width): (usize, &usize)| {
        "-".repeat(width - 1) + if column < words { "-" } else { ":" }
    };
    rows.insert(1, widths.iter().enumerate().map(rule).collect());
    let mut text = String::new();
    for row in rows {
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
            text += &if column < words {
                format!("| {cell:<width$} ")
            } else {
                format!("| {cell:>width$} ")
            };
        }
        text += "|\n";
    }
    text
}

/// A positive number, to three significant digits or to its units.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 2.0) as usize;
    format!("{value:.decimals$}")
}

/// A time, in the unit that suits it.
pub fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => figure(seconds) + " s",
        seconds @ 0.001.. => figure(seconds * 1e3) + " ms",
        seconds => figure(seconds * 1e6) + " µs",
    }
}

/// Replaces what stands between `<!-- bench: NAME -->` and `<!-- end: NAME -->`.
pub fn replace_section(page: &Path, name: &str, text: &str) -> Result<()> {
    let (open, close) = (
        format!("<!-- bench: {name} -->"),
        format!("<!-- end: {name} -->"),
    );
    let old = tools::read(page)?;
    let missing = |marker| format!("{} has no `{marker}`", page.display());
    let (before, rest) = old.split_once(&open).with_context(|| missing(&open))?;
    let (_, after) = rest.split_once(&close).with_context(|| missing(&close))?;
    tools::write(
        page,
        &format!("{before}{open}\n{}\n\n{close}{after}", text.trim_end()),
    )
}
