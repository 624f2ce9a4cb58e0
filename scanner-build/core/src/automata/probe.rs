//! Who wins the strings of a pattern in a finished scanner, with a shortest example for each.
//!
//! All patterns are compiled together and walked beside the scanner once, so that asking about
//! every rule costs about as much as compiling them did.

use super::budget::TooLarge;
use super::compile::{Rule, compile};
use super::dfa::{Dfa, RuleId, StateId};
use super::regex::Regex;
use super::search::{Search, sample_bytes};
use crate::limits::Limits;

pub struct Probe {
    pub regex: Regex,
    /// The scanner's starts from which it is tried.
    pub starts: Vec<usize>,
}

#[derive(Clone, Default)]
pub struct Findings {
    pub matches_empty: bool,
    /// Distinct rules, in the order of their examples.
    pub winners: Vec<Winner>,
}

#[derive(Clone)]
pub struct Winner {
    pub rule: RuleId,
    /// A shortest string of the probe that it wins. It is not empty.
    pub input: Vec<u8>,
    pub start: usize,
}

impl Dfa {
    /// Finds up to `max_winners` for each probe. Given a probe's index and the rules that accept
    /// one of its strings, `pick` says which of them counts.
    pub fn probe(
        &self,
        probes: &[Probe],
        max_winners: usize,
        pick: impl Fn(usize, &[RuleId]) -> Option<RuleId>,
        limits: &Limits,
    ) -> Result<Vec<Findings>, TooLarge> {
        let mut starts = vec![Vec::new(); self.starts.len()];
        let mut rules = Vec::new();
        for (id, probe) in (0..).map(RuleId).zip(probes) {
            probe
                .starts
                .iter()
                .for_each(|&start| starts[start].push(id));
            let (regex, rejects) = (probe.regex.clone(), true);
            rules.push(Rule { regex, rejects });
        }
        let asked = compile(&rules, &starts, limits)?;
        let bytes = sample_bytes(&[self, &asked]);
        let columns: Vec<usize> = bytes
            .iter()
            .map(|&b| asked.classes[b as usize].into())
            .collect();
        let mut all = vec![Findings::default(); probes.len()];
        let mut search = Search::new(asked.starts.iter().copied().zip(self.starts.clone()));
        while let Some((visit, (at, scanner))) = search.visit() {
            for probe in &asked.accepts[at.index()] {
                let findings = &mut all[probe.index()];
                if search.is_root(visit) {
                    findings.matches_empty = true;
                } else if findings.winners.len() < max_winners
                    && let Some(rule) = pick(probe.index(), &self.accepts[scanner.index()])
                    && findings.winners.iter().all(|winner| winner.rule != rule)
                {
                    let (input, start) = (search.input(visit), search.root(visit));
                    findings.winners.push(Winner { rule, input, start });
                }
            }
            // Unoptimised, an index is several times cheaper than an iterator.
            let (row, columns, mut index) = (asked.row(at), &*columns, 0);
            while index < columns.len() {
                let next = row[columns[index]];
                if next.0 != StateId::DEAD.0 {
                    search.reach(
                        visit,
                        bytes[index],
                        (next, self.step(scanner, bytes[index])),
                    );
                }
                index += 1;
            }
        }
        Ok(all)
    }
}
