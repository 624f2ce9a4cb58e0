//! Every decision about speed, as data that `emit` only has to print.
//!
//! Every scanner has a table, which can match anything. Direct code stands in front of it, and
//! shortcuts in front of that. Each leaves to the next whatever it does not handle. All is decided
//! from the shape of the automaton and of the actions.

pub(crate) mod arms;
mod blanks;
pub(crate) mod bytes;
pub(crate) mod cuts;
pub(crate) mod direct;
mod dominators;
mod fallbacks;
mod families;
mod graph;
mod machine;
pub(crate) mod perfect_hash;
mod repeats;
pub(crate) mod shortcuts;
pub(crate) mod split;
pub(crate) mod table;
pub(crate) mod tactics;
pub(crate) mod verdicts;
mod words;

use crate::action::{Effects, Program};
use crate::intern::intern;
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::{RuleId, TooLarge};
use scanner_core::limits::Limits;
use scanner_core::sort;
use scanner_core::spec::{Backend, Spec};

/// Each takes some kilobytes of tables, and a test on the way to the others.
const MOST_SHORTCUTS: usize = 16;

pub(crate) struct Plan {
    pub table: table::Table,
    pub outcomes: Vec<verdicts::Outcome>,
    /// Each action whose rule has captures, in order.
    pub cuts: Vec<(usize, cuts::Cut)>,
    pub functions: Vec<direct::Function>,
    /// The one for the conditions in which most matches are expected.
    pub main_function: usize,
    pub keywords: Vec<perfect_hash::WordTable>,
    /// The distinct shortcuts, each with its conditions.
    pub shortcuts: Vec<(shortcuts::Shortcuts, Vec<usize>)>,
    pub repeats: repeats::Repeats,
    pub arms: Vec<Vec<arms::Arm>>,
}

/// Plans a scanner for `dfa`, the minimal automaton of the rules of `spec`.
pub(crate) fn choose(
    spec: &Spec,
    effects: &Effects,
    program: &Program,
    dfa: &Dfa,
    limits: &Limits,
) -> Result<Plan, TooLarge> {
    let (machine, outcomes) = verdicts::label(spec, effects, program, dfa, limits)?;
    let machine = &machine;
    let mut plan = Plan {
        table: table::Table::of(machine, program.actions.len()),
        outcomes,
        cuts: plan_cuts(spec, program, limits)?,
        functions: Vec::new(),
        main_function: 0,
        keywords: Vec::new(),
        shortcuts: Vec::new(),
        repeats: repeats::Repeats::default(),
        arms: arms::plan(program),
    };
    let backend = spec.options.backend;
    if backend == Backend::Table {
        return Ok(plan);
    }
    let conditions = spec.conditions.len();
    let mut words = words::Words::new(machine);
    let mut distinct = Vec::new();
    let mut users = vec![Vec::new(); MOST_SHORTCUTS];
    for condition in (0..conditions).filter(|_| backend != Backend::Direct) {
        let insists = backend == Backend::Lanes;
        if distinct.len() < MOST_SHORTCUTS
            && let Some(own) = shortcuts::plan(machine, program, &mut words, condition, insists)
        {
            users[intern(&mut distinct, own)].push(condition);
        }
    }
    plan.shortcuts = distinct.into_iter().zip(users).collect();
    let builder = graph::Builder {
        machine,
        program,
        words: &mut words,
    };
    let families = families::find(machine, conditions);
    plan.functions = direct::plan(builder, families, &plan.outcomes, backend != Backend::Auto);
    for function in &mut plan.functions {
        let own = &function.conditions;
        let has_shortcuts = plan.shortcuts.iter().any(|each| each.1.contains(&own[0]));
        function.passes_space = blanks::of_space(machine, program, own).filter(|_| !has_shortcuts);
    }
    let ways = |&index: &usize| plan.functions[index].states[0].ways;
    plan.main_function = (0..plan.functions.len())
        .rev()
        .max_by_key(ways)
        .unwrap_or(0);
    plan.keywords = words.tables;
    plan.repeats = repeats::plan(machine, program, conditions);
    Ok(plan)
}

fn plan_cuts(
    spec: &Spec,
    program: &Program,
    limits: &Limits,
) -> Result<Vec<(usize, cuts::Cut)>, TooLarge> {
    let mut all = Vec::new();
    for (number, action) in program.actions.iter().enumerate() {
        if let Some(rule) = action.rule
            && let Some(layout) = &spec.rules[rule].layout
        {
            let cutter = cuts::Cutter {
                spec,
                variables: &action.variables,
                limits,
            };
            let rule = RuleId(rule as u32);
            let cut = cutter.cut(layout);
            all.push((number, cut.map_err(|refusal| TooLarge { rule, ..refusal })?));
        }
    }
    Ok(all)
}

impl Plan {
    pub fn has_cut(&self, action: usize) -> bool {
        self.cuts.binary_search_by_key(&action, |own| own.0).is_ok()
    }

    /// The bytes of the main table, and of those that only some rule searches by.
    pub fn table_sizes(&self, program: &Program) -> Vec<(Option<RuleId>, usize)> {
        let splits = self.outcomes.iter();
        let splits = sort::distinct(splits.map(|own| (own.action, own.split.size())).collect());
        let cuts = self.cuts.iter().map(|(action, cut)| (*action, cut.size()));
        let searches =
            splits
                .into_iter()
                .chain(cuts)
                .filter(|own| own.1 > 0)
                .map(|(action, size)| {
                    let rule = program.of_rule.iter().position(|&own| own == action);
                    (rule.map(|rule| RuleId(rule as u32)), size)
                });
        searches.chain([(None, self.table.size())]).collect()
    }

    /// The ways of matching that are in use, in words.
    pub fn describe(&self) -> String {
        let mut parts = Vec::new();
        if !self.shortcuts.is_empty() {
            parts.push("shortcuts".to_owned());
        }
        if !self.functions.is_empty() {
            let states: usize = self.functions.iter().map(|code| code.states.len()).sum();
            let keywords: usize = self.keywords.iter().map(|own| own.words().count()).sum();
            parts.push(format!(
                "direct code ({states} states, {keywords} hashed keywords)"
            ));
        }
        parts.push(format!("table ({} states)", self.table.verdicts.len() - 1));
        parts.join(", then ")
    }
}
