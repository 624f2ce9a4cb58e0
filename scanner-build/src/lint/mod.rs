//! Warnings about specs that are valid but can hardly be what was meant.
//!
//! The checks only read. Each stays quiet unless it is sure, and shows a shortest input where
//! there is one.

mod conditions;
mod hidden;
mod loops;
pub(crate) mod size;
mod unmatched;

use scanner_rt::internal::Entry;

use crate::action::Effects;
use scanner_core::automata::alphabet::Alphabet;
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::notation;
use scanner_core::automata::probe::Probe;
use scanner_core::diagnostic::{Report, Source};
use scanner_core::limits::Limits;
use scanner_core::spec::{ConditionId, Rule, Spec};

/// Adds the warnings for a spec whose minimal automaton is `dfa`.
pub(crate) fn check(
    spec: &Spec,
    effects: &Effects,
    dfa: &Dfa,
    source: &Source,
    limits: &Limits,
    report: &mut Report,
) {
    let subject = Subject {
        spec,
        effects,
        dfa,
        source,
        limits,
    };
    conditions::check(&subject, report);
    unmatched::check(&subject, report);
    hidden::check(&subject, report);
    loops::check(&subject, report);
}

/// Some input as a message shows it: in backquotes, with escapes, and without the middle if long.
pub(crate) fn example(input: &[u8]) -> String {
    const END: usize = 24;
    let is_boundary = |at: &usize| input[*at] & 0xC0 != 0x80;
    if input.len() <= 3 * END {
        return format!("`{}`", notation::escaped(input, "\\"));
    }
    let cut = |at: usize| (at..at + 4).find(is_boundary).unwrap_or(at);
    let ends = [&input[..cut(END)], &input[cut(input.len() - END)..]];
    let [first, last] = ends.map(|end| notation::escaped(end, "\\"));
    format!("`{first}`…`{last}` ({} bytes)", input.len())
}

/// Asks who wins all that `rule` matches, wherever it is active.
pub(crate) fn probe(rule: &Rule) -> Probe {
    let starts = rule
        .conditions
        .iter()
        .flat_map(|&condition| rule.entries(condition));
    Probe {
        regex: rule.whole(),
        starts: starts.map(Entry::index).collect(),
    }
}

struct Subject<'a> {
    spec: &'a Spec,
    effects: &'a Effects,
    dfa: &'a Dfa,
    source: &'a Source,
    limits: &'a Limits,
}

impl Subject<'_> {
    fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.spec.options.bytes)
    }

    /// Such as " in `COMMENT`", or nothing if there is only one condition.
    fn place(&self, condition: ConditionId) -> String {
        match self.spec.conditions.len() {
            1 => String::new(),
            _ => format!(" in `{}`", self.spec.conditions[condition.0].name),
        }
    }
}
