//! The subset construction: an NFA in, a DFA out, with every state reachable.
//!
//! A DFA state is known by its kernel, the NFA states that the last byte led to. Its closure is
//! taken once, when its row is filled, and never stored.

use std::collections::HashSet;

use super::budget::{Budget, Limit, TooLarge};
use super::dfa::{Dfa, RuleId, StateId};
use super::nfa::{Edge, Nfa};
use super::set_table::{SetTable, scramble};

/// What a state costs beside its row and its members, in steps and in words.
pub(super) const STATE_COST: (usize, usize) = (150, 32);

/// The runs of bytes that no edge tells apart.
pub(super) struct Classes {
    of_byte: [u8; 256],
    count: usize,
}

impl Classes {
    /// The classes for `nfa`, with each byte of `alone` in a class of its own.
    pub fn of(nfa: &Nfa, alone: &[u8]) -> Self {
        let mut cuts = [false; 257];
        let mut cut_around = |lo: u8, hi: u8| {
            cuts[lo as usize] = true;
            cuts[hi as usize + 1] = true;
        };
        nfa.edges.iter().for_each(|e| cut_around(e.lo, e.hi));
        alone.iter().for_each(|&byte| cut_around(byte, byte));
        let mut of_byte = [0; 256];
        for byte in 1..256 {
            of_byte[byte] = of_byte[byte - 1] + cuts[byte] as u8;
        }
        let count = of_byte[255] as usize + 1;
        Self { of_byte, count }
    }
}

/// Gives one start state for each list of NFA states in `starts`. `rejects` is by rule.
pub(crate) fn determinize(
    nfa: &Nfa,
    starts: &[Vec<u32>],
    classes: &Classes,
    rejects: &[bool],
    budget: &mut Budget,
) -> Result<Dfa, TooLarge> {
    let mut subsets = Subsets {
        nfa,
        classes,
        kernels: SetTable::new(nfa.states.len()),
        seen: vec![usize::MAX; nfa.states.len()].into(),
        closure: vec![0; nfa.states.len()].into(),
        edges: Vec::new(),
        targets: Vec::new(),
    };
    subsets.kernels.intern(&[]);
    let mut start = |kernel: &Vec<u32>| StateId(subsets.kernels.intern(kernel));
    let mut dfa = Dfa {
        classes: classes.of_byte,
        class_count: classes.count,
        next: Vec::new(),
        accepts: Vec::new(),
        starts: starts.iter().map(&mut start).collect(),
    };
    while dfa.state_count() < subsets.kernels.len() {
        if let Err(limit) = subsets.add_row(&mut dfa, rejects, budget) {
            let rule = subsets.most_varied_rule();
            return Err(TooLarge { rule, limit });
        }
    }
    Ok(dfa)
}

/// Puts `rules` in the form that [`Dfa::accepts`] holds.
pub(super) fn rank(rules: &mut Vec<RuleId>, rejects: &[bool]) {
    if rules.len() > 1 {
        let winner = rules.iter().filter(|rule| !rejects[rule.index()]).min();
        if let Some(&winner) = winner {
            rules.retain(|rule| rule.0 <= winner.0);
        }
        rules.sort_unstable();
        rules.dedup();
        rules.shrink_to_fit();
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    classes: &'a Classes,
    kernels: SetTable,
    /// For each NFA state, the last DFA state whose closure held it.
    seen: Box<[usize]>,
    closure: Box<[u32]>,
    /// The edges that leave the closure, over classes instead of bytes.
    edges: Vec<Edge>,
    targets: Vec<u32>,
}

impl Subsets<'_> {
    fn add_row(
        &mut self,
        dfa: &mut Dfa,
        rejects: &[bool],
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let mut accepts = Vec::new();
        let closed = self.close(dfa.state_count(), &mut accepts);
        let steps = 2 * closed + 5 * self.edges.len() + 20 * accepts.len();
        budget.spend(STATE_COST.0 + steps + 2 * dfa.class_count, 0)?;
        rank(&mut accepts, rejects);
        budget.spend(0, STATE_COST.1 + dfa.class_count + accepts.len())?;
        dfa.accepts.push(accepts);
        self.follow_edges(&mut dfa.next, budget)?;
        match budget.limits.dfa_states {
            limit if self.kernels.len() - 1 > limit => Err(Limit::DfaStates(limit)),
            _ => Ok(()),
        }
    }

    /// Gathers the edges and the rules of a state's closure, and gives the work that took.
    fn close(&mut self, id: usize, accepts: &mut Vec<RuleId>) -> usize {
        let (states, jumps, edges) = (&*self.nfa.states, &*self.nfa.jumps, &*self.nfa.edges);
        let kernel = self.kernels.get(id);
        let mut len = 0;
        while len < kernel.len() {
            self.closure[len] = kernel[len];
            self.seen[kernel[len] as usize] = id;
            len += 1;
        }
        self.edges.clear();
        let (mut done, mut work) = (0, 0);
        while done < len {
            let state = &states[self.closure[done] as usize];
            let (mut jump, end) = state.jumps;
            work += 1 + (end - jump) as usize;
            while jump < end {
                let to = jumps[jump as usize];
                if self.seen[to as usize] != id {
                    self.seen[to as usize] = id;
                    self.closure[len] = to;
                    len += 1;
                }
                jump += 1;
            }
            let (mut edge, end) = state.edges;
            while edge < end {
                let Edge { lo, hi, to } = edges[edge as usize];
                let lo = self.classes.of_byte[lo as usize];
                let hi = self.classes.of_byte[hi as usize];
                self.edges.push(Edge { lo, hi, to });
                edge += 1;
            }
            if let Some(rule) = state.accept {
                accepts.push(rule);
            }
            done += 1;
        }
        work
    }

    /// Appends the row for the gathered edges, with one look-up for each run of classes in which
    /// no edge begins or ends.
    fn follow_edges(&mut self, next: &mut Vec<StateId>, budget: &mut Budget) -> Result<(), Limit> {
        let (edges, count) = (&*self.edges, self.classes.count);
        let (mut opening, mut closing) = ([0u32; 257], [0u32; 257]);
        let mut index = 0;
        while index < edges.len() {
            opening[edges[index].lo as usize] += 1;
            closing[edges[index].hi as usize + 1] += 1;
            index += 1;
        }

        // A counting sort of the targets by run. `ends` moves from each run's start to its end.
        let (mut run_of, mut ends) = ([0u8; 256], [0usize; 256]);
        let (mut class, mut runs, mut open, mut total) = (0, 0, 0, 0);
        while class < count {
            if class == 0 || opening[class] + closing[class] > 0 {
                open = open + opening[class] - closing[class];
                ends[runs] = total;
                total += open as usize;
                runs += 1;
            }
            run_of[class] = (runs - 1) as u8;
            class += 1;
        }
        let growth = total.saturating_sub(self.targets.len());
        budget.spend(3 * total + 15 * runs, growth)?;
        self.targets.resize(self.targets.len() + growth, 0);
        let targets = &mut *self.targets;
        while index > 0 {
            index -= 1;
            let Edge { lo, hi, to } = edges[index];
            let mut run = run_of[lo as usize] as usize;
            while run <= run_of[hi as usize] as usize {
                targets[ends[run]] = to;
                ends[run] += 1;
                run += 1;
            }
        }

        let mut row = [StateId::DEAD; 256];
        let (mut class, mut run, mut first) = (0, 0, 0);
        while run < runs {
            let mut state = StateId::DEAD;
            if first < ends[run] {
                let known = self.kernels.len();
                state = StateId(self.kernels.intern(&targets[first..ends[run]]));
                if state.0 as usize == known {
                    budget.spend(0, ends[run] - first)?;
                }
            }
            while class < count && run_of[class] as usize == run {
                row[class] = state;
                class += 1;
            }
            first = ends[run];
            run += 1;
        }
        next.extend_from_slice(&row[..count]);
        Ok(())
    }

    /// The rule to blame: the one whose share of a kernel takes the most different values in a
    /// sample. That is how many states it would need on its own.
    fn most_varied_rule(&self) -> RuleId {
        const MEMBERS_SAMPLED: usize = 200_000;
        let starts = &self.nfa.starts;
        let members: usize = (0..self.kernels.len())
            .map(|id| self.kernels.get(id).len())
            .sum();
        let mut shares = vec![0u32; starts.len()];
        let mut scores = vec![(0usize, 0usize); starts.len()];
        let mut seen = HashSet::new();
        for id in (0..self.kernels.len()).step_by((members / MEMBERS_SAMPLED) | 1) {
            let mut rules = Vec::new();
            for &state in self.kernels.get(id) {
                let rule = starts
                    .partition_point(|&start| start <= state)
                    .saturating_sub(1);
                shares[rule] = shares[rule].wrapping_add(scramble(state));
                scores[rule].1 += 1;
                rules.push(rule);
            }
            for rule in rules {
                let share = std::mem::take(&mut shares[rule]);
                scores[rule].0 += usize::from(share != 0 && seen.insert((rule, share)));
            }
        }
        let worst = (0..starts.len()).max_by_key(|&rule| scores[rule]);
        RuleId(worst.unwrap_or(0) as u32)
    }
}
