//! Tables so large that rustc will be slow on them.

use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::{RuleId, StateId};
use scanner_core::diagnostic::{Diagnostic, Report};
use scanner_core::spec::Spec;

/// As Rust source, tables take about three times as much.
const MOST_BYTES: usize = 1_500_000;

/// `tables` are the bytes of the main table, and of those that belong to one rule.
pub(crate) fn check(
    spec: &Spec,
    dfa: &Dfa,
    tables: &[(Option<RuleId>, usize)],
    report: &mut Report,
) {
    let total: usize = tables.iter().map(|table| table.1).sum();
    let Some(largest) = tables
        .iter()
        .max_by_key(|table| table.1)
        .filter(|_| total > MOST_BYTES)
    else {
        return;
    };
    let rule = largest.0.map_or_else(|| dearest(spec, dfa), RuleId::index);
    if let Some(rule) = spec.rules.get(rule) {
        let message = format!("the scanner's tables take {:.1} MB", total as f64 / 1e6);
        report.add(
            Diagnostic::warning("large-scanner", message)
                .label(rule.span, "this rule adds the most")
                .note("each count in `r{n,m}` and each letter of a word takes a state")
                .help("match less exactly, and check the rest in the action"),
        );
    }
}

/// The rule with the most states. One that accepts nothing belongs to a rule that it leads to.
fn dearest(spec: &Spec, dfa: &Dfa) -> usize {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for state in 0..dfa.state_count() as u32 {
        let mut last = StateId::DEAD;
        for &to in dfa.row(StateId(state)) {
            if to.0 != 0 && to.0 != last.0 {
                sources[to.index()].push(state);
                last = to;
            }
        }
    }
    let mut owners: Vec<_> = dfa
        .accepts
        .iter()
        .map(|rules| rules.first().copied())
        .collect();
    let mut queue: Vec<_> = (0..owners.len())
        .filter(|&state| owners[state].is_some())
        .collect();
    let mut counts = vec![0; spec.rules.len() + 1];
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        counts[owners[state].map_or(0, RuleId::index)] += 1;
        for &source in &sources[state] {
            if owners[source as usize].is_none() {
                owners[source as usize] = owners[state];
                queue.push(source as usize);
            }
        }
        done += 1;
    }
    (0..spec.rules.len())
        .rev()
        .max_by_key(|&rule| counts[rule])
        .unwrap_or(0)
}
