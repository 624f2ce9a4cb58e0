//! The kinds of character past ASCII that some expressions tell apart.
//!
//! With `[a-z\p{L}]+` and `"→"` there are three: letters, the arrow, and the rest. Once each kind
//! is cut down to its first character, `\p{L}` takes an automaton two states and not three hundred.
//! A scanner looks up the kind of each such character, and reads that as one byte, its *symbol*.

use std::collections::{HashMap, HashSet};

use scanner_rt::internal::Chars;

use super::alphabet::{Units, units};
use super::dfa::{Dfa, StateId};
use super::regex::{Node, Regex};
use crate::sort;

/// As many as there are bytes past ASCII.
const MOST: usize = 128;

type Ranges = Vec<(char, char)>;

#[derive(Clone, Debug)]
pub struct Symbols {
    /// The first character of each run of one kind, in order, and that kind.
    runs: Vec<(char, usize)>,
    /// The first character of each kind, in order.
    firsts: Vec<char>,
}

impl Symbols {
    /// The kinds in `regexes`, which match only text, unless there are too many.
    pub fn of<'a>(regexes: impl Iterator<Item = &'a Regex>) -> Option<Self> {
        let sets = sets(regexes)?;
        let ends = sets.iter().flatten();
        let cuts = ends.flat_map(|&(low, high)| [Some(low), (high..=char::MAX).nth(1)]);
        let cuts = sort::distinct(cuts.flatten().chain(['\u{80}']).collect());
        let mut runs: Vec<_> = cuts.into_iter().map(|first| (first, 0)).collect();
        let mut firsts = vec!['\u{80}'];
        for set in &sets {
            firsts.clear();
            let mut kinds = HashMap::new();
            for (first, kind) in &mut runs {
                *kind = *kinds.entry((*kind, holds(set, *first))).or_insert_with(|| {
                    firsts.push(*first);
                    firsts.len() - 1
                });
            }
            if firsts.len() > MOST {
                return None;
            }
        }
        Some(Self { runs, firsts })
    }

    /// What cuts expressions down to the first character of each kind.
    pub fn narrower(&self) -> impl FnMut(&Regex) -> Regex {
        let mut done = HashMap::new();
        move |regex| {
            regex.map_leaves(&mut done, &|leaf| match leaf {
                Node::Chars(ranges) if !is_ascii(ranges) => {
                    let firsts = self.firsts.iter().filter(|&&first| holds(ranges, first));
                    let kept = units(ascii(ranges).chain(firsts.map(|&first| (first, first))));
                    Some(Node::Chars(
                        (kept.iter().map(|range| (range.start(), range.end()))).collect(),
                    ))
                }
                _ => None,
            })
        }
    }

    /// All the characters of the kinds whose first is in `narrow`, and its ASCII.
    pub fn widen(&self, narrow: &Units) -> Units {
        let narrow: Ranges = (narrow.iter().map(|range| (range.start(), range.end()))).collect();
        let nexts = self.runs.iter().skip(1);
        let lasts = nexts.filter_map(|run| ('\0'..run.0).next_back());
        let runs = self.runs.iter().zip(lasts.chain([char::MAX]));
        let wanted = runs.filter(|(run, _)| holds(&narrow, self.firsts[run.1]));
        units(ascii(&narrow).chain(wanted.map(|(run, last)| (run.0, last))))
    }

    /// The same language over symbols.
    pub fn spell(&self, regex: &Regex) -> Regex {
        regex.map_leaves(&mut HashMap::new(), &|leaf| match leaf {
            Node::Literal(bytes) => {
                let text = String::from_utf8_lossy(bytes);
                Some(Node::Literal(
                    text.chars().map(|c| self.symbol(c)).collect(),
                ))
            }
            Node::Chars(ranges) => {
                let firsts = self.firsts.iter().filter(|&&first| holds(ranges, first));
                let all = ascii(ranges).chain(firsts.map(|&first| (first, first)));
                let symbols = all.map(|(low, high)| (self.symbol(low), self.symbol(high)));
                Some(Node::Bytes(symbols.collect()))
            }
            _ => None,
        })
    }

    /// The automaton over symbols for `dfa`, which reads the UTF-8 of each kind's first character.
    /// Bytes that are no symbol behave as the first. The states within characters are left over.
    pub fn respell(&self, dfa: &Dfa) -> Dfa {
        let ascii = usize::from(dfa.classes[..0x80].iter().copied().max().unwrap_or(0)) + 1;
        let mut classes = dfa.classes;
        for (kind, class) in classes[0x80..].iter_mut().enumerate() {
            *class = (ascii + if kind < self.firsts.len() { kind } else { 0 }) as u8;
        }
        let encodings: Vec<String> = self.firsts.iter().map(char::to_string).collect();
        let mut next = Vec::new();
        for state in (0..dfa.state_count() as u32).map(StateId) {
            next.extend_from_slice(&dfa.row(state)[..ascii]);
            next.extend(encodings.iter().map(|text| dfa.run(state, text.as_bytes())));
        }
        Dfa {
            classes,
            class_count: ascii + self.firsts.len(),
            next,
            accepts: dfa.accepts.clone(),
            starts: dfa.starts.clone(),
        }
    }

    /// The levels of a scanner's table from character to symbol.
    pub fn table(&self) -> [Vec<u8>; 3] {
        let runs = self
            .runs
            .iter()
            .map(|run| (run.0.into(), self.symbol(run.0)));
        let runs: Vec<_> = [(0, Chars::FIRST)].into_iter().chain(runs).collect();
        Chars::encode(&runs)
    }

    fn symbol(&self, c: char) -> u8 {
        match self.runs.partition_point(|run| run.0 <= c) {
            0 => c as u8,
            after => Chars::FIRST + self.runs[after - 1].1 as u8,
        }
    }
}

/// The parts past ASCII of all classes, with each such character of a literal as a class.
fn sets<'a>(regexes: impl Iterator<Item = &'a Regex>) -> Option<Vec<Ranges>> {
    let mut sets = Vec::new();
    let mut lone = Vec::new();
    let mut seen = HashSet::new();
    let mut pending: Vec<&Regex> = regexes.collect();
    while let Some(regex) = pending.pop() {
        match regex.node() {
            Node::Literal(bytes) if bytes.is_ascii() => {}
            Node::Chars(ranges) if is_ascii(ranges) => {}
            Node::Bytes(ranges) => ranges.iter().all(|range| range.1 < 0x80).then_some(())?,
            _ if !seen.insert(regex.identity()) => {}
            Node::Literal(bytes) => {
                lone.extend(
                    str::from_utf8(bytes)
                        .ok()?
                        .chars()
                        .filter(|c| !c.is_ascii()),
                );
            }
            Node::Chars(ranges) => {
                let wide = ranges.iter().filter(|range| !range.1.is_ascii());
                sets.push(wide.map(|&(low, high)| (low.max('\u{80}'), high)).collect());
            }
            Node::Concat(parts) | Node::Union(parts) => pending.extend(parts),
            Node::Repeat { body, .. } => pending.push(body),
            Node::Intersection(left, right) | Node::Difference(left, right) => {
                pending.extend([left, right]);
            }
        }
    }
    let lone = sort::distinct(lone);
    sets.extend(lone.iter().map(|&c| vec![(c, c)]));
    (lone.len() < MOST).then(|| sort::distinct(sets))
}

fn holds(ranges: &[(char, char)], c: char) -> bool {
    let found = ranges.get(ranges.partition_point(|range| range.1 < c));
    found.is_some_and(|range| range.0 <= c)
}

fn is_ascii(ranges: &[(char, char)]) -> bool {
    ranges.last().is_none_or(|range| range.1.is_ascii())
}

fn ascii(ranges: &[(char, char)]) -> impl Iterator<Item = (char, char)> {
    let starts_in = ranges.iter().filter(|range| range.0.is_ascii());
    starts_in.map(|&(low, high)| (low, high.min('\x7F')))
}
