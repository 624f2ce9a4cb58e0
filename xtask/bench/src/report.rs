//! Prints outcomes as Markdown: a table for each workload, and one of all the targets.

use crate::markdown::{duration, figure, table, verdict};
use crate::measure::Outcome;
use crate::tools;
use std::collections::BTreeMap;
use std::time::Duration;

/// A row for each input and a column for each contestant.
pub fn details(outcome: &Outcome) -> String {
    let workload = outcome.workload;
    let unit = if workload.show_times { "time" } else { "MB/s" };
    let mut rows = vec![vec![format!("input ({unit})"), "KB".into()]];
    rows[0].extend(outcome.columns.iter().map(|&(label, _)| label.into()));
    for row in &outcome.rows {
        let bytes = row.input.bytes as f64;
        let cell = |&time: &Duration| match workload.show_times {
            true => duration(time),
            false => format!("{:.0}", bytes / time.as_secs_f64() / 1e6),
        };
        let head = [row.input.name.clone(), format!("{:.0}", bytes / 1e3)];
        rows.push(head.into_iter().chain(row.times.iter().map(cell)).collect());
    }
    // The ratios that have a target stand in the summary.
    let has_target = |column| {
        workload
            .targets
            .iter()
            .any(|&(rival, _)| outcome.column(rival) == Some(column))
    };
    let ratio = |column| match column == 0 || has_target(column) {
        true => String::new(),
        false => figure(outcome.ratio(column)) + "×",
    };
    let ratios: Vec<_> = (0..outcome.columns.len()).map(ratio).collect();
    if !workload.show_times && ratios.iter().any(|ratio| !ratio.is_empty()) {
        rows.push(
            ["ours is".into(), String::new()]
                .into_iter()
                .chain(ratios)
                .collect(),
        );
    }
    format!("### {}\n\n{}", workload.title, table(&rows, 1))
}

/// Every target with its result, and what it was measured with.
pub fn summary(
    outcomes: &[Outcome],
    tools: &BTreeMap<&str, Option<String>>,
    rounds: u32,
) -> String {
    let mut rows = vec![
        ["workload", "against", "ours is", "target", "met"]
            .map(String::from)
            .into(),
    ];
    for outcome in outcomes {
        let title = outcome.workload.title;
        for &(rival, target) in outcome.workload.targets {
            let (result, met) = match outcome.column(rival).map(|column| outcome.ratio(column)) {
                Some(ratio) => (figure(ratio) + "×", verdict(ratio >= target)),
                None => ("not run".into(), "?".into()),
            };
            rows.push(vec![
                title.into(),
                rival.label().into(),
                result,
                format!("{target}×"),
                met,
            ]);
        }
        if outcome.workload.consumer == "short" {
            let count: u64 = outcome.rows.iter().map(|row| row.allocations).sum();
            rows.push(vec![
                title.into(),
                "(allocations)".into(),
                count.to_string(),
                "0".into(),
                verdict(count == 0),
            ]);
        }
    }
    let mut text = format!("{}\n{}", table(&rows, 2), tools::machine());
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
