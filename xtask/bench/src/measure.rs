//! Runs the contestants in turn, round after round, so that a slow spell of the machine falls on
//! all alike. Each keeps its best time, and every checksum must agree.
//!
//! A round visits every input before any is scanned again. Scanning one small file over and over
//! lets the processor learn its branches, which has doubled a scanner's apparent speed.

use crate::contestants::{Contestant, Variant};
use crate::inputs::Input;
use crate::worker::{Program, Programs, Worker};
use crate::workloads::{Rival, Workload};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::time::Duration;

#[derive(Clone, Copy)]
pub struct Effort {
    pub rounds: u32,
    /// A variant that has spent this long on one input sits out the remaining rounds.
    pub patience: Duration,
}

/// The results of one workload.
pub struct Outcome {
    pub workload: &'static Workload,
    /// The first is the scanner under test.
    pub columns: Vec<(&'static str, Option<Rival>)>,
    pub rows: Vec<Row>,
}

/// The results on one input.
pub struct Row {
    pub input: Input,
    /// The best time in each column.
    pub times: Vec<Duration>,
    /// The most allocations that the scanner under test made in one scan.
    pub allocations: u64,
}

pub fn workload(
    workload: &'static Workload,
    inputs: &[Input],
    contestants: &[Contestant],
    programs: &Programs,
    effort: Effort,
) -> Result<Outcome> {
    let races = inputs
        .iter()
        .map(|input| Race::new(input, contestants, programs));
    let mut races = races.collect::<Result<Vec<_>>>()?;
    for _ in 0..effort.rounds {
        for (race, input) in races.iter_mut().zip(inputs) {
            race.round(effort.patience).with_context(|| {
                format!(
                    "workload {}, on {} ({})",
                    workload.name,
                    input.name,
                    input.path.display()
                )
            })?;
        }
    }
    Ok(Outcome {
        workload,
        columns: contestants
            .iter()
            .map(|contestant| (contestant.label, contestant.rival))
            .collect(),
        rows: races.into_iter().map(|race| race.row).collect(),
    })
}

impl Outcome {
    /// Our speed over a column's, as the geometric mean over the inputs.
    pub fn ratio(&self, column: usize) -> f64 {
        let logarithms = self
            .rows
            .iter()
            .map(|row| row.times[column].div_duration_f64(row.times[0]).ln());
        (logarithms.sum::<f64>() / self.rows.len() as f64).exp()
    }

    /// Where a rival's times are, if it ran.
    pub fn column(&self, rival: Rival) -> Option<usize> {
        self.columns
            .iter()
            .position(|&(_, other)| other == Some(rival))
    }
}

/// All contestants on one input.
struct Race<'a> {
    workers: BTreeMap<Program, Worker>,
    turns: Vec<Turn<'a>>,
    /// The first checksum, and whose it was.
    agreed: Option<(u64, &'a str)>,
    row: Row,
}

struct Turn<'a> {
    column: usize,
    variant: &'a Variant,
    spent: Duration,
}

impl<'a> Race<'a> {
    fn new(input: &Input, contestants: &'a [Contestant], programs: &Programs) -> Result<Self> {
        let mut workers = BTreeMap::new();
        let mut turns = Vec::new();
        for (column, contestant) in contestants.iter().enumerate() {
            for variant in &contestant.variants {
                if let Entry::Vacant(entry) = workers.entry(variant.program) {
                    entry.insert(programs.start(variant.program, &input.path, &[])?);
                }
                turns.push(Turn {
                    column,
                    variant,
                    spent: Duration::ZERO,
                });
            }
        }
        let row = Row {
            input: input.clone(),
            times: vec![Duration::MAX; contestants.len()],
            allocations: 0,
        };
        Ok(Self {
            workers,
            turns,
            agreed: None,
            row,
        })
    }

    fn round(&mut self, patience: Duration) -> Result<()> {
        for turn in self.turns.iter_mut().filter(|turn| turn.spent < patience) {
            let Variant { program, key } = turn.variant;
            let sample = self
                .workers
                .get_mut(program)
                .expect("it was started")
                .sample(key)?;
            let (checksum, first) = *self.agreed.get_or_insert((sample.checksum, key));
            ensure!(
                sample.checksum == checksum,
                "{key} and {first} gave different tokens"
            );
            turn.spent += sample.time;
            let best = &mut self.row.times[turn.column];
            *best = sample.time.min(*best);
            if turn.column == 0 {
                self.row.allocations = self.row.allocations.max(sample.allocations);
            }
        }
        // Whoever follows another in the same process finds the input in cache, so take turns.
        self.turns.rotate_left(1);
        Ok(())
    }
}
