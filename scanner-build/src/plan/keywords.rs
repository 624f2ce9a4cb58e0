//! Taking keywords out of the automaton that direct code is made from.
//!
//! A word can go if some other rule, its *host*, matches it too. Every match then keeps its
//! length, and only the action of that one text changes, which a hash table puts right.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Rules;
pub(crate) use super::perfect_hash::WordTable;
use super::perfect_hash::{self, Word};
use super::verdicts::{Machine, Verdicts};
use crate::automata::regex::{Node, Regex};
use crate::automata::{self, RuleId, StateId};
use crate::limits::Limits;

/// Fewer keywords are quicker to tell apart by branches, and more make a table too slow to build.
const USEFUL: std::ops::RangeInclusive<usize> = 4..=8192;

/// The most words that one rule may stand for.
const MOST_WORDS: usize = 1024;

/// An automaton without its keywords.
pub(super) struct Extraction {
    pub machine: Machine,
    pub tables: Vec<WordTable>,
    /// For each start state: its table, and the actions whose matches must be looked up there.
    pub lookups: Vec<Option<(usize, BTreeSet<usize>)>>,
}

pub(super) fn extract(
    rules: &Rules,
    full: &Machine,
    verdicts: &mut Verdicts,
    limits: &Limits,
) -> Option<Extraction> {
    let mut candidates: BTreeMap<RuleId, Vec<Word>> = BTreeMap::new();
    for (id, rule) in (0..).map(RuleId).zip(&rules.rules) {
        let words = words(&rule.regex).filter(|words| words.iter().all(Word::is_like_a_name));
        candidates.extend(words.map(|words| (id, words)));
    }
    // The words that prove to have no host go back in, and then the rest are checked again.
    for _ in 0..2 {
        if !USEFUL.contains(&candidates.values().map(Vec::len).sum()) {
            break;
        }
        let mut starts = rules.starts.clone();
        starts
            .iter_mut()
            .for_each(|active| active.retain(|rule| !candidates.contains_key(rule)));
        let machine = verdicts.label(&automata::compile(&rules.rules, &starts, limits).ok()?);

        let mut failed = BTreeSet::new();
        let mut found: Vec<(BTreeMap<&Word, usize>, BTreeSet<usize>)> = Vec::new();
        let (mut known, mut of_entry) = (HashMap::new(), Vec::new());
        for (entry, active) in rules.starts.iter().enumerate() {
            let starts = (full.dfa.starts[entry], machine.dfa.starts[entry]);
            of_entry.push(*known.entry((starts, active)).or_insert_with(|| {
                let (mut actions, mut hosts) = (BTreeMap::new(), BTreeSet::new());
                for rule in active {
                    for word in candidates.get(rule).into_iter().flatten() {
                        match (
                            action(full, starts.0, word),
                            action(&machine, starts.1, word),
                        ) {
                            (Some(own), Some(host)) => {
                                actions.insert(word, own);
                                hosts.insert(host);
                            }
                            _ => drop(failed.insert(*rule)),
                        }
                    }
                }
                found.push((actions, hosts));
                found.len() - 1
            }));
        }
        if failed.is_empty() {
            return tabulate(machine, &found, &of_entry);
        }
        candidates.retain(|rule, _| !failed.contains(rule));
    }
    None
}

fn tabulate(
    machine: Machine,
    found: &[(BTreeMap<&Word, usize>, BTreeSet<usize>)],
    of_entry: &[usize],
) -> Option<Extraction> {
    let (mut tables, mut numbers, mut lookups) = (Vec::new(), BTreeMap::new(), Vec::new());
    for (actions, hosts) in found {
        if !actions.is_empty() && !numbers.contains_key(actions) {
            numbers.insert(actions, tables.len());
            tables.push(perfect_hash::build(actions)?);
        }
        lookups.push(numbers.get(actions).map(|&table| (table, hosts.clone())));
    }
    let lookups = of_entry
        .iter()
        .map(|&index| lookups[index].clone())
        .collect();
    Some(Extraction {
        machine,
        tables,
        lookups,
    })
}

/// The plain action that `word` gets in all of its spellings, if there is one.
fn action(machine: &Machine, start: StateId, word: &Word) -> Option<usize> {
    let mut states = vec![start];
    for &(byte, fold) in &word.0 {
        let spellings =
            |&state: &StateId| [byte, byte & !fold].map(|byte| machine.dfa.step(state, byte));
        states = states.iter().flat_map(spellings).collect();
        states.sort_unstable();
        states.dedup();
    }
    let action = machine.action(states[0]);
    action.filter(|_| states.iter().all(|&state| machine.action(state) == action))
}

/// All the strings of `regex`, if they are a few short words.
fn words(regex: &Regex) -> Option<Vec<Word>> {
    let letter = |ranges: &[(u32, u32)]| match *ranges {
        [(low, high)] if low == high && low < 0x80 => Some(vec![Word(vec![(low as u8, 0)])]),
        [(upper @ 0x41..=0x5A, a), (lower, b)] if (a, lower, b) == (upper, upper + 0x20, lower) => {
            Some(vec![Word(vec![(lower as u8, 0x20)])])
        }
        _ => None,
    };
    let found = match regex.node() {
        Node::Literal(bytes) => vec![Word(bytes.iter().map(|&byte| (byte, 0)).collect())],
        Node::Bytes(ranges) if ranges.len() <= 2 => letter(
            &ranges
                .iter()
                .map(|&(a, b)| (a.into(), b.into()))
                .collect::<Vec<_>>(),
        )?,
        Node::Chars(ranges) if ranges.len() <= 2 => letter(
            &ranges
                .iter()
                .map(|&(a, b)| (a.into(), b.into()))
                .collect::<Vec<_>>(),
        )?,
        Node::Union(choices) if choices.len() <= MOST_WORDS => choices
            .iter()
            .map(words)
            .collect::<Option<Vec<_>>>()?
            .concat(),
        Node::Concat(parts) if parts.len() <= perfect_hash::WIDTH => {
            let mut heads = vec![Word(Vec::new())];
            for part in parts {
                let tails = words(part).filter(|tails| tails.len() * heads.len() <= MOST_WORDS)?;
                let join = |head: &Word| -> Vec<_> {
                    tails
                        .iter()
                        .map(|tail| Word([&head.0[..], &tail.0].concat()))
                        .collect()
                };
                heads = heads.iter().flat_map(join).collect();
            }
            heads
        }
        _ => return None,
    };
    let fits = found.iter().all(|word| word.0.len() <= perfect_hash::WIDTH);
    (fits && found.len() <= MOST_WORDS).then_some(found)
}
