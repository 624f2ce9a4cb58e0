//! Every decision about speed, as data that `emit` only has to print.
//!
//! Every scanner has a table, which can match anything. Direct code and lanes are added in front
//! of it where they pay, and leave to the table whatever they do not handle.

pub(crate) mod direct;
mod dominators;
mod graph;
pub(crate) mod keywords;
pub(crate) mod lanes;
mod perfect_hash;
mod quotes;
pub(crate) mod table;
pub(crate) mod verdicts;

use crate::action::{Kind, Program};
use crate::automata::dfa::Dfa;
use crate::automata::{Rule, RuleId, TooLarge};
use crate::limits::Limits;
use crate::spec::{Backend, Spec};

pub(crate) struct Plan {
    pub table: table::Table,
    pub outcomes: Vec<verdicts::Outcome>,
    pub direct: direct::Direct,
    pub lanes: Option<lanes::Lanes>,
}

/// What the automaton was compiled from.
pub(crate) struct Rules {
    /// The spec's rules, and the default rule after them.
    pub rules: Vec<Rule>,
    /// The active rules of each start state.
    pub starts: Vec<Vec<RuleId>>,
}

/// Plans a scanner for `dfa`, the minimal automaton of `rules`.
pub(crate) fn choose(
    spec: &Spec,
    program: &Program,
    rules: &Rules,
    dfa: &Dfa,
    limits: &Limits,
) -> Result<Plan, TooLarge> {
    let mut verdicts = verdicts::Verdicts::new(spec, program, rules, limits)?;
    let machine = verdicts.label(dfa);
    let backend = spec.options.backend;
    let direct = match backend {
        Backend::Table => direct::Direct::default(),
        _ => {
            let keywords = keywords::extract(rules, &machine, &mut verdicts, limits);
            direct::plan(&machine, keywords, program, &spec.options)
        }
    };
    let lanes = match backend {
        Backend::Table | Backend::Direct => None,
        Backend::Auto | Backend::Lanes => lanes::plan(&machine, program, backend == Backend::Lanes),
    };
    Ok(Plan {
        table: table::Table::of(&machine),
        outcomes: verdicts.outcomes,
        direct,
        lanes,
    })
}

impl Plan {
    /// The back ends in use, in words.
    pub fn describe(&self) -> String {
        let mut parts = Vec::new();
        if let Some(lanes) = &self.lanes {
            parts.push(format!("lanes ({} states)", lanes.states));
        }
        let functions = &self.direct.functions;
        if !functions.is_empty() {
            let states: usize = functions.iter().map(|function| function.states.len()).sum();
            let keywords: usize = self.direct.keywords.iter().map(|table| table.count()).sum();
            parts.push(format!(
                "direct code ({states} states, {keywords} hashed keywords)"
            ));
        }
        parts.push(format!("table ({} states)", self.table.verdicts.len() - 1));
        parts.join(", then ")
    }
}

/// The one action that does nothing, if there is one.
fn skip_action(program: &Program) -> Option<usize> {
    program
        .actions
        .iter()
        .position(|action| action.kind == Kind::Skip)
}
