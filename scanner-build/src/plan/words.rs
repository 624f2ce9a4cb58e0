//! Finding keywords in the automaton, so that a hash can take the place of their states.
//!
//! With `if` and `[a-z]+`, the state after `i` is not the name's loop, its *host*, and nor is that
//! after `if`. But on the host's own bytes, such states lead only to one another and to the host.
//! So the whole run of those bytes can be read first, and the word then tells the state. A table
//! needs only the words whose state does not behave as the host.

use std::collections::HashMap;

use scanner_rt::internal::{Keyword, KeywordHash};

use super::bytes::ByteSet;
use super::machine::Machine;
use super::perfect_hash::WordTable;
use crate::intern::intern;
use scanner_core::automata::StateId;
use scanner_core::sort;

/// A loop on fewer bytes than an alphabet has is no name. Digits are quicker told by branches.
const LEAST_RUN: usize = 20;

/// How many states are looked at for one first byte, and for the whole spec.
const MOST_VISITS: (usize, usize) = (8_000, 200_000);

/// More words make a table too slow to build.
const MOST_WORDS: usize = 8_192;

/// The words that start in one state with some bytes, and share a host.
#[derive(PartialEq)]
pub(super) struct Group {
    pub firsts: ByteSet,
    pub host: StateId,
    /// An index into [`Words::tables`].
    pub table: usize,
    /// For some first bytes, those after a word on which its state and the host part ways.
    pub exits: Vec<(ByteSet, ByteSet)>,
}

pub(super) struct Words<'a> {
    machine: &'a Machine,
    pub groups: Vec<Group>,
    pub tables: Vec<WordTable>,
    of_state: HashMap<StateId, Vec<usize>>,
    /// What each of the tables was made of.
    known_tables: Vec<Keys>,
    visits_left: usize,
}

/// A byte of a word, and whether it is a small letter that also stands for its capital.
type Letter = (u8, bool);

/// Whether a table ignores case, and its keys in order.
type Keys = (bool, Vec<(u128, Keyword)>);

/// The words that have been found with one host.
#[derive(Default)]
struct Found {
    words: Vec<(Vec<Letter>, Keyword)>,
    exits: ByteSet,
}

impl<'a> Words<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        Self {
            machine,
            groups: Vec::new(),
            tables: Vec::new(),
            of_state: HashMap::new(),
            known_tables: Vec::new(),
            visits_left: MOST_VISITS.1,
        }
    }

    /// The groups that start in `state`, as indices into [`Words::groups`].
    pub fn from(&mut self, state: StateId) -> Vec<usize> {
        if !self.of_state.contains_key(&state) {
            let groups = self.find(state);
            self.of_state.insert(state, groups);
        }
        self.of_state[&state].clone()
    }

    fn find(&mut self, state: StateId) -> Vec<usize> {
        let mut parts = Vec::new();
        for (bytes, to) in self.machine.moves(state) {
            let Some((host, run)) = self.host_of(to) else {
                continue;
            };
            let firsts =
                ByteSet::of(|byte| (bytes & run).has(byte) && self.machine.is_narrow(byte));
            let mut search = Search {
                machine: self.machine,
                host,
                run,
                path: Vec::new(),
                word: Vec::new(),
                found: Found::default(),
                visits_left: MOST_VISITS.0.min(self.visits_left),
            };
            self.visits_left -= search.visits_left;
            let is_whole = search.follow(firsts, to).is_some();
            self.visits_left += search.visits_left;
            if is_whole && !firsts.is_empty() {
                parts.push((host, (firsts, search.found)));
            }
        }
        let groups = sort::grouped(parts).into_iter();
        groups
            .filter_map(|(host, parts)| self.group(host, &parts))
            .collect()
    }

    /// The loop that most bytes lead to from `state`, and its bytes, if it can be a host.
    fn host_of(&self, state: StateId) -> Option<(StateId, ByteSet)> {
        let moves = self.machine.moves(state).into_iter();
        let (_, host) = moves.max_by_key(|(bytes, _)| bytes.len())?;
        let run = self.machine.run(host);
        let is_plain = Keyword::new(self.machine.action(host)?, false) != Keyword::UNKNOWN;
        (is_plain && run.len() >= LEAST_RUN && !run.has(0)).then_some((host, run))
    }

    fn group(&mut self, host: StateId, parts: &[(ByteSet, Found)]) -> Option<usize> {
        let words: Vec<_> = parts.iter().flat_map(|part| &part.1.words).collect();
        let keys = keys(&words, self.machine.run(host));
        if !(1..=MOST_WORDS).contains(&keys.1.len()) {
            return None;
        }
        if !self.known_tables.contains(&keys) {
            self.tables.push(WordTable::of(&keys.1, keys.0)?);
        }
        let exits = parts.iter().map(|(firsts, found)| (*firsts, found.exits));
        let group = Group {
            firsts: parts.iter().fold(ByteSet::EMPTY, |all, part| all | part.0),
            host,
            table: intern(&mut self.known_tables, keys),
            exits: exits.filter(|(_, exits)| !exits.is_empty()).collect(),
        };
        Some(intern(&mut self.groups, group))
    }
}

impl Group {
    /// The bytes on which a word that starts with one of `firsts` may part from the host.
    pub fn exits_after(&self, firsts: ByteSet) -> ByteSet {
        let own = self
            .exits
            .iter()
            .filter(|part| !(part.0 & firsts).is_empty());
        own.fold(ByteSet::EMPTY, |all, part| all | part.1)
    }
}

struct Search<'a> {
    machine: &'a Machine,
    host: StateId,
    run: ByteSet,
    /// The states along `word`.
    path: Vec<StateId>,
    word: Vec<Letter>,
    found: Found,
    visits_left: usize,
}

impl Search<'_> {
    /// Finds the words that go on with one of `bytes`, which lead to `to`. Fails if there is no
    /// end to them.
    fn follow(&mut self, bytes: ByteSet, to: StateId) -> Option<()> {
        if to == self.host {
            return Some(());
        }
        for byte in bytes.iter() {
            let is_paired = byte.is_ascii_alphabetic() && bytes.has(byte ^ KeywordHash::CASE);
            if !self.machine.is_narrow(byte) || self.path.contains(&to) {
                return None;
            } else if is_paired && byte.is_ascii_uppercase() {
                continue;
            }
            self.visits_left = self.visits_left.checked_sub(1)?;
            self.path.push(to);
            self.word.push((byte, is_paired));
            self.visit(to)?;
            self.path.pop();
            self.word.pop();
        }
        Some(())
    }

    fn visit(&mut self, state: StateId) -> Option<()> {
        let machine = self.machine;
        if self.word.len() == KeywordHash::WIDTH {
            self.found.words.push((self.word.clone(), Keyword::UNKNOWN));
            return Some(());
        }
        let exits = machine.possibly(machine.differences(state, self.host) & !self.run);
        if !exits.is_empty() || machine.verdict(state) != machine.verdict(self.host) {
            let known = |action| Keyword::new(action, !exits.is_empty());
            let value = machine.action(state).map_or(Keyword::UNKNOWN, known);
            self.found.words.push((self.word.clone(), value));
            self.found.exits = self.found.exits | exits;
        }
        let mut goes_on = ByteSet::EMPTY;
        for (bytes, to) in machine.moves(state) {
            goes_on = goes_on | bytes;
            self.follow(bytes & self.run, to)?;
        }
        goes_on.covers(self.run).then_some(())
    }
}

/// The keys of `words`, which are made of bytes in `run`.
fn keys(words: &[&(Vec<Letter>, Keyword)], run: ByteSet) -> Keys {
    let pairs = |word: &[Letter]| word.iter().filter(|letter| letter.1).count();
    // A key that ignores case also fits texts that are not the word, if a byte has no pair.
    let is_exact = |word: &[Letter]| {
        (word.iter()).all(|&(byte, is_paired)| is_paired || !run.has(byte ^ KeywordHash::CASE))
    };
    let spellings: usize = words.iter().map(|word| 1 << pairs(&word.0)).sum();
    let folds = spellings > 2 * words.len() + 64;
    let hash = KeywordHash {
        seed: 0,
        folds,
        is_long: true,
    };
    let mut keys = Vec::new();
    for (word, value) in words {
        let mut texts = vec![word.iter().map(|letter| letter.0).collect::<Vec<u8>>()];
        for at in (0..word.len()).filter(|&at| !folds && word[at].1) {
            let mut capitals = texts.clone();
            capitals
                .iter_mut()
                .for_each(|text| text[at] ^= KeywordHash::CASE);
            texts.extend(capitals);
        }
        let is_sure = !folds || is_exact(word);
        for text in texts {
            let value = if is_sure { *value } else { Keyword::UNKNOWN };
            keys.push((hash.key(&text), value));
        }
    }
    let last = |(key, values): (u128, Vec<Keyword>)| (key, values[values.len() - 1]);
    (folds, sort::grouped(keys).into_iter().map(last).collect())
}
