//! Thompson's construction, top down and without recursion.
//!
//! A task says "make state `at` match this expression and go on to state `next`". For `ab*` from
//! 0 to 9 that gives `0 -a-> 1`, and the task for `b*` from 1 to 9: `1 -> 2`, `1 -> 9`, `2 -b-> 1`.
//!
//! Unicode classes, intersections and differences are each built once, as a minimal automaton
//! that is copied to wherever it is used.

use std::collections::HashMap;
use std::rc::Rc;

use super::budget::{Budget, Limit};
use super::nfa::{Edge, Nfa};
use super::regex::{Node, Regex};
use super::{RuleId, utf8};

/// The automata that are built once for a whole spec.
#[derive(Default)]
pub(super) struct Fragments<'r> {
    classes: HashMap<&'r [(char, char)], Rc<Nfa>>,
    by_identity: HashMap<*const Node, Rc<Nfa>>,
}

/// A way from one state to another that reads a string of `regex`.
pub(super) struct Link {
    pub from: usize,
    pub regex: Regex,
    pub to: usize,
}

pub(super) struct Thompson<'a, 'r> {
    pub nfa: Nfa,
    pub budget: &'a mut Budget,
    fragments: &'a mut Fragments<'r>,
    tasks: Vec<(&'r Regex, u32, u32)>,
}

impl<'a, 'r> Thompson<'a, 'r> {
    pub fn new(fragments: &'a mut Fragments<'r>, budget: &'a mut Budget) -> Self {
        Self {
            nfa: Nfa::default(),
            budget,
            fragments,
            tasks: Vec::new(),
        }
    }

    /// Adds the next rule. Its states follow its entry, up to the entry of the rule after it.
    pub fn rule(&mut self, regex: &'r Regex) -> Result<(), Limit> {
        let rule = RuleId(self.nfa.starts.len() as u32);
        self.nfa.starts.push(self.nfa.states.len() as u32);
        let (start, end) = (self.state()?, self.state()?);
        self.nfa.states[end as usize].accept = Some(rule);
        self.tasks.push((regex, start, end));
        self.finish_tasks()
    }

    /// Adds the only rule, as `count` states with expressions between them.
    pub fn network(
        &mut self,
        count: usize,
        links: &'r [Link],
        entry: usize,
        exit: usize,
    ) -> Result<(), Limit> {
        for _ in 0..count {
            self.state()?;
        }
        self.nfa.starts.push(entry as u32);
        self.nfa.states[exit].accept = Some(RuleId(0));
        let mut jumps = vec![Vec::new(); count];
        for link in links {
            jumps[link.from].push(self.entry(&link.regex, link.to as u32)?);
        }
        for (state, targets) in (0..).zip(&jumps) {
            self.nfa.set_jumps(state, targets);
        }
        self.finish_tasks()
    }

    /// Passes over a rule, which gets no states.
    pub fn skip_rule(&mut self) {
        self.nfa.starts.push(self.nfa.states.len() as u32);
    }

    fn finish_tasks(&mut self) -> Result<(), Limit> {
        while let Some((regex, at, next)) = self.tasks.pop() {
            self.expand(regex, at, next)?;
        }
        Ok(())
    }

    fn state(&mut self) -> Result<u32, Limit> {
        let limit = self.budget.limits.nfa_states;
        if self.nfa.states.len() >= limit {
            return Err(Limit::NfaStates(limit));
        }
        self.budget.spend(30, 8)?;
        Ok(self.nfa.add())
    }

    fn expand(&mut self, regex: &'r Regex, mut at: u32, next: u32) -> Result<(), Limit> {
        match regex.node() {
            Node::Literal(bytes) if bytes.is_empty() => self.nfa.set_jumps(at, &[next]),
            Node::Concat(parts) if parts.is_empty() => self.nfa.set_jumps(at, &[next]),
            Node::Literal(bytes) => {
                for (index, &byte) in bytes.iter().enumerate() {
                    let to = self.link(index + 1 == bytes.len(), next)?;
                    let (lo, hi) = (byte, byte);
                    self.nfa.set_edges(at, &[Edge { lo, hi, to }]);
                    at = to;
                }
            }
            Node::Concat(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    let to = self.link(index + 1 == parts.len(), next)?;
                    self.tasks.push((part, at, to));
                    at = to;
                }
            }
            Node::Union(choices) => {
                let mut entries = Vec::with_capacity(choices.len());
                for choice in choices {
                    entries.push(self.entry(choice, next)?);
                }
                self.nfa.set_jumps(at, &entries);
            }
            Node::Repeat { body, min, max } => self.repeat(body, *min, *max, at, next)?,
            Node::Bytes(ranges) => self.one_byte(ranges.iter().copied(), at, next)?,
            Node::Chars(ranges) if ranges.last().is_none_or(|last| last.1.is_ascii()) => {
                self.one_byte(ranges.iter().map(|r| (r.0 as u8, r.1 as u8)), at, next)?;
            }
            Node::Chars(ranges) => self.copy(regex, at, next, |this| this.class(ranges))?,
            Node::Intersection(left, right) => {
                self.copy(regex, at, next, |this| {
                    this.product(left, right, |a, b| a && b)
                })?;
            }
            Node::Difference(left, right) => {
                self.copy(regex, at, next, |this| {
                    this.product(left, right, |a, b| a && !b)
                })?;
            }
        }
        Ok(())
    }

    /// Where one part of a chain ends.
    fn link(&mut self, last: bool, next: u32) -> Result<u32, Limit> {
        if last { Ok(next) } else { self.state() }
    }

    /// A new state that will match `regex` and go on to `next`.
    fn entry(&mut self, regex: &'r Regex, next: u32) -> Result<u32, Limit> {
        let entry = self.state()?;
        self.tasks.push((regex, entry, next));
        Ok(entry)
    }

    fn one_byte(
        &mut self,
        ranges: impl Iterator<Item = (u8, u8)>,
        at: u32,
        to: u32,
    ) -> Result<(), Limit> {
        let edges: Vec<Edge> = ranges.map(|(lo, hi)| Edge { lo, hi, to }).collect();
        self.nfa.set_edges(at, &edges);
        self.budget.spend(4 * edges.len(), 2 * edges.len())
    }

    fn repeat(
        &mut self,
        body: &'r Regex,
        min: u32,
        max: Option<u32>,
        mut at: u32,
        next: u32,
    ) -> Result<(), Limit> {
        let mut last_copy = None;
        for count in 1..=min {
            let to = self.link(Some(count) == max, next)?;
            self.tasks.push((body, at, to));
            (last_copy, at) = (Some(at), to);
        }
        match max {
            None => {
                let again = last_copy.map_or_else(|| self.entry(body, at), Ok)?;
                self.nfa.set_jumps(at, &[again, next]);
            }
            Some(0) => self.nfa.set_jumps(at, &[next]),
            // Each optional copy leaves straight for `next`, which keeps closures small.
            Some(max) => {
                for count in min..max {
                    let to = self.link(count + 1 == max, next)?;
                    let copy = self.entry(body, to)?;
                    self.nfa.set_jumps(at, &[copy, next]);
                    at = to;
                }
            }
        }
        Ok(())
    }

    /// Copies in the deterministic fragment for `regex`, which `build` makes on first use.
    fn copy(
        &mut self,
        regex: &Regex,
        at: u32,
        next: u32,
        build: impl FnOnce(&mut Self) -> Result<Rc<Nfa>, Limit>,
    ) -> Result<(), Limit> {
        let identity = regex.identity();
        if !self.fragments.by_identity.contains_key(&identity) {
            let fragment = build(self)?;
            self.fragments.by_identity.insert(identity, fragment);
        }
        let fragment = self.fragments.by_identity[&identity].clone();
        let edges = fragment.edges.len();
        self.budget.spend(4 * edges, 2 * edges)?;

        let mut places = Vec::with_capacity(fragment.states.len());
        for (index, state) in (0..).zip(&fragment.states) {
            places.push(match state.accept {
                _ if index == fragment.starts[0] => at,
                Some(_) if state.edges.0 == state.edges.1 => next,
                _ => self.state()?,
            });
        }
        let offset = self.nfa.edges.len() as u32;
        for edge in &fragment.edges {
            let to = places[edge.to as usize];
            self.nfa.edges.push(Edge { to, ..*edge });
        }
        for (state, place) in fragment.states.iter().zip(places) {
            if place != next {
                let (first, end) = state.edges;
                self.nfa.states[place as usize].edges = (offset + first, offset + end);
                if state.accept.is_some() {
                    self.nfa.set_jumps(place, &[next]);
                }
            }
        }
        Ok(())
    }

    fn class(&mut self, ranges: &'r [(char, char)]) -> Result<Rc<Nfa>, Limit> {
        if !self.fragments.classes.contains_key(ranges) {
            self.budget.spend(1_000 * ranges.len(), 8 * ranges.len())?;
            let fragment = Rc::new(utf8::fragment(ranges));
            self.fragments.classes.insert(ranges, fragment);
        }
        Ok(self.fragments.classes[ranges].clone())
    }

    fn product(
        &mut self,
        left: &'r Regex,
        right: &'r Regex,
        wanted: fn(bool, bool) -> bool,
    ) -> Result<Rc<Nfa>, Limit> {
        let mut both = Thompson::new(self.fragments, self.budget);
        both.rule(left)?;
        both.rule(right)?;
        let dfa = both.nfa.product(wanted, both.budget)?;
        Ok(Rc::new(Nfa::from_dfa(&dfa)))
    }
}
