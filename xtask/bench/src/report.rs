//! Prints outcomes as Markdown: a table for each workload, and one that sums them up.

use crate::inputs::Inputs;
use crate::markdown::{duration, figure, table};
use crate::measure::Outcome;
use crate::tools;
use crate::workloads::Rival;
use std::collections::BTreeMap;
use std::time::Duration;

/// A row for each input and a column for each contestant.
pub fn details(outcome: &Outcome) -> String {
    let workload = outcome.workload;
    let unit = if workload.show_times { "time" } else { "MB/s" };
    let mut rows = vec![vec![format!("input ({unit})"), "files".into(), "KB".into()]];
    rows[0].extend(outcome.columns.iter().map(|&(label, _)| label.into()));
    for row in &outcome.rows {
        let bytes = row.input.bytes as f64;
        let cell = |&time: &Duration| match workload.show_times {
            true => duration(time),
            false => format!("{:.0}", bytes / time.as_secs_f64() / 1e6),
        };
        let head = [
            row.input.name.clone(),
            row.input.files.to_string(),
            format!("{:.0}", bytes / 1e3),
        ];
        rows.push(head.into_iter().chain(row.times.iter().map(cell)).collect());
    }
    let mut ratios = vec![
        "ours is".into(),
        String::new(),
        String::new(),
        String::new(),
    ];
    ratios.extend((1..outcome.columns.len()).map(|column| figure(outcome.ratio(column)) + "×"));
    rows.push(ratios);
    format!("### {}\n\n{}", workload.title, table(&rows, 1))
}

/// Every workload's ratios, and what it was measured with.
pub fn summary(
    outcomes: &[Outcome],
    tools: &BTreeMap<&str, Option<String>>,
    rounds: u32,
) -> String {
    let mut rows = vec![
        ["workload", "vectors", "our speed"]
            .map(String::from)
            .into(),
    ];
    for outcome in outcomes {
        let workload = outcome.workload;
        let ratio = |&rival: &Rival| match outcome.column(rival) {
            Some(column) => format!("{}× {}", figure(outcome.ratio(column)), rival.label()),
            None => format!("{} not run", rival.label()),
        };
        let mut results: Vec<_> = workload.rivals.iter().map(ratio).collect();
        if matches!(workload.inputs, Inputs::ShortLines) {
            let count: u64 = outcome.rows.iter().map(|row| row.allocations).sum();
            results.push(format!("{count} allocations"));
        }
        let vectors = if workload.is_portable {
            "none"
        } else {
            tools::vectors()
        };
        rows.push(vec![
            workload.title.into(),
            vectors.into(),
            results.join(", "),
        ]);
    }
    let mut text = format!("{}\n{}", table(&rows, 3), tools::machine());
    let mut missing = Vec::new();
    for (&tool, version) in tools.iter().filter(|(tool, _)| **tool != "rustc") {
        match version {
            Some(version) => text += &format!(", {tool} {version}"),
            None => missing.push(tool),
        }
    }
    text += &format!("; best of {rounds}.\n");
    if !missing.is_empty() {
        text += &format!(
            "\nNot installed, so not measured: {}.\n",
            missing.join(", ")
        );
    }
    text
}
