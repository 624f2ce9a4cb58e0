//! A shortest input whose first token two scanners take with different actions or lengths.
//!
//! Equal automata would not be proof: `a/b` and `ab` have the same one. So the search also guesses
//! a mark, a place where the token might end, and asks of each scanner "does your token end at the
//! mark, and with which action?". The scanners differ exactly if some input and mark get two
//! answers. With `a/b` and `ab`, the input `ab` marked after `a` does.

use scanner_rt::internal::Entry;

use super::trailing::Trailing;
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::search::{Search, sample_bytes};
use scanner_core::automata::{RuleId, StateId};

/// The most pairs of states that are searched in one condition.
pub const MAX_PAIRS: usize = 2_000_000;

/// Equal for actions with the same text, in either scanner.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

pub struct Side<'a> {
    pub dfa: &'a Dfa,
    pub trailing: Trailing,
    /// By rule, the default one included: its action, and whether that may reject.
    pub actions: Vec<(Label, bool)>,
}

pub enum Verdict {
    Same,
    Differ { input: Vec<u8>, at_line_start: bool },
    TooLarge,
}

/// What one scanner knows after some input.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Track {
    state: StateId,
    head: StateId,
    /// The tails that began at the mark.
    from_mark: Vec<StateId>,
    /// The tails that began after it. One of these that matches makes a longer token.
    later: Vec<StateId>,
    /// The action of the longest match so far, if its token ends at the mark.
    answer: Option<Label>,
}

/// Where the mark is, seen from the end of the input so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mark {
    Ahead,
    Here,
    Behind,
}

/// Compares the two sides, each in its own condition.
pub fn compare(sides: [&Side; 2], conditions: [usize; 2]) -> Verdict {
    let parts = sides.map(|side| [side.dfa, &side.trailing.heads, &side.trailing.tails]);
    let bytes = sample_bytes(parts.as_flattened());
    let roots = [true, false].map(|at_line_start| {
        let tracks = [0, 1].map(|n| sides[n].start(conditions[n], at_line_start));
        // An empty match is never taken, but an empty token may have a tail.
        let marked = [0, 1].map(|n| Track {
            answer: None,
            ..sides[n].mark(&tracks[n])
        });
        [(Mark::Ahead, tracks), (Mark::Here, marked)]
    });
    let mut search = Search::new(roots.into_iter().flatten());
    let mut pairs = 0;
    while let Some((visit, (mark, tracks))) = search.visit() {
        pairs += 1;
        if pairs > MAX_PAIRS {
            return Verdict::TooLarge;
        }
        for &byte in &bytes {
            let next = [0, 1].map(|n| sides[n].step(&tracks[n], byte, mark != Mark::Ahead));
            if next.iter().all(|track| track.state == StateId::DEAD) {
                continue;
            }
            let (place, marked) = match mark {
                Mark::Ahead => {
                    let marked = [0, 1].map(|n| sides[n].mark(&next[n]));
                    search.reach(visit, byte, (Mark::Ahead, next));
                    (Mark::Here, marked)
                }
                _ => (Mark::Behind, next),
            };
            if differ(sides, &marked, place) {
                return Verdict::Differ {
                    input: [search.input(visit), vec![byte]].concat(),
                    at_line_start: search.root(visit) < 2,
                };
            }
            // With no tail under way, whatever matches later ends elsewhere: at another mark.
            if marked.iter().any(|track| !track.from_mark.is_empty()) {
                search.reach(visit, byte, (place, marked));
            }
        }
    }
    Verdict::Same
}

fn differ(sides: [&Side; 2], tracks: &[Track; 2], mark: Mark) -> bool {
    let rules = |n: usize| sides[n].dfa.accepts[tracks[n].state.index()].iter();
    let rejects = |n: usize| rules(n).any(|rule| sides[n].actions[rule.index()].1);
    let answers = |n: usize| rules(n).map(move |&rule| sides[n].answer(&tracks[n], rule, mark));
    // Where an action rejects, every rule that matches is seen to run.
    tracks[0].answer != tracks[1].answer
        || ((rejects(0) || rejects(1)) && !answers(0).eq(answers(1)))
}

impl Side<'_> {
    fn start(&self, condition: usize, at_line_start: bool) -> Track {
        Track {
            state: self.dfa.starts[Entry {
                condition,
                at_bol: at_line_start,
                at_bof: false,
            }
            .index()],
            head: self.trailing.heads.starts[condition],
            from_mark: Vec::new(),
            later: Vec::new(),
            answer: None,
        }
    }

    /// Puts the mark at the end of the input so far.
    fn mark(&self, track: &Track) -> Track {
        let mut track = track.clone();
        track.from_mark.extend(self.new_tails(track.head));
        self.update_answer(&mut track, Mark::Here);
        track
    }

    fn step(&self, track: &Track, byte: u8, is_marked: bool) -> Track {
        let advance = |tails: &[StateId]| -> Vec<StateId> {
            let next = tails.iter().map(|&at| self.trailing.tails.step(at, byte));
            next.filter(|&at| at != StateId::DEAD).collect()
        };
        let mut next = Track {
            state: self.dfa.step(track.state, byte),
            head: self.trailing.heads.step(track.head, byte),
            from_mark: advance(&track.from_mark),
            later: advance(&track.later),
            answer: track.answer,
        };
        if is_marked {
            next.later.extend(self.new_tails(next.head));
            next.later.sort_unstable();
            next.later.dedup();
            self.update_answer(&mut next, Mark::Behind);
        }
        next
    }

    fn new_tails(&self, head: StateId) -> impl Iterator<Item = StateId> {
        let rules = self.trailing.heads.accepts[head.index()].iter();
        rules.map(|rule| self.trailing.tails.starts[rule.index()])
    }

    fn update_answer(&self, track: &mut Track, mark: Mark) {
        if let Some(&rule) = self.dfa.accepts[track.state.index()].first() {
            track.answer = self.answer(track, rule, mark);
        }
    }

    /// The action of `rule`, which matches the input so far, if its token ends at the mark.
    fn answer(&self, track: &Track, rule: RuleId, mark: Mark) -> Option<Label> {
        let ends = |tail: &StateId| self.trailing.tails.accepts[tail.index()] == [rule];
        let at_mark = match self.trailing.has_tail(rule) {
            true => track.from_mark.iter().any(ends) && !track.later.iter().any(ends),
            false => mark == Mark::Here,
        };
        at_mark.then_some(self.actions[rule.index()].0)
    }
}
