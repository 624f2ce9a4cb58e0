//! Where the token of a rule `r/s` ends: at the longest prefix in `r` whose rest is in `s`.

use std::collections::BTreeMap;

use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::regex::{Node, Regex};
use scanner_core::automata::{self, RuleId, StateId, TooLarge};
use scanner_core::limits::Limits;
use scanner_core::spec::Spec;

/// The two halves of every rule that has trailing context, under the rules' own numbers.
pub struct Trailing {
    /// One start for each condition. It accepts by every rule whose head matches.
    pub heads: Dfa,
    /// One start for each rule, which is dead if the rule has no tail.
    pub tails: Dfa,
    has_tail: Vec<bool>,
}

impl Trailing {
    pub fn of(spec: &Spec, limits: &Limits) -> Result<Self, TooLarge> {
        let (mut heads, mut tails) = (Vec::new(), Vec::new());
        let mut by_condition = vec![Vec::new(); spec.conditions.len()];
        let mut by_rule = Vec::new();
        let unused = Regex::new(Node::Literal(Vec::new()));
        let reporting = |regex: &Regex| automata::Rule {
            regex: regex.clone(),
            rejects: true,
        };
        for (id, rule) in (0..).map(RuleId).zip(&spec.rules) {
            heads.push(reporting(
                rule.tail.as_ref().map_or(&unused, |_| &rule.head),
            ));
            tails.push(reporting(rule.tail.as_ref().unwrap_or(&unused)));
            by_rule.push(Vec::from_iter(rule.tail.is_some().then_some(id)));
            for condition in rule.conditions.iter().filter(|_| rule.tail.is_some()) {
                by_condition[condition.0].push(id);
            }
        }
        Ok(Self {
            heads: automata::compile(&heads, &by_condition, limits)?.minimize(),
            tails: automata::compile(&tails, &by_rule, limits)?.minimize(),
            has_tail: spec.rules.iter().map(|rule| rule.tail.is_some()).collect(),
        })
    }

    pub fn has_tail(&self, rule: RuleId) -> bool {
        self.has_tail.get(rule.index()) == Some(&true)
    }

    /// The length of the token, given all that `rule` matched in `condition`.
    pub fn token_len(&self, condition: usize, rule: RuleId, matched: &[u8]) -> usize {
        if !self.has_tail(rule) {
            return matched.len();
        }
        // Tails that are in one state end alike, so only the latest of them is kept.
        let mut begun: BTreeMap<StateId, usize> = BTreeMap::new();
        let mut head = self.heads.starts[condition];
        for at in 0..=matched.len() {
            if self.heads.accepts[head.index()].contains(&rule) {
                begun.insert(self.tails.starts[rule.index()], at);
            }
            let Some(&byte) = matched.get(at) else { break };
            head = self.heads.step(head, byte);
            for (state, start) in std::mem::take(&mut begun) {
                let latest = begun.entry(self.tails.step(state, byte)).or_insert(start);
                *latest = start.max(*latest);
            }
        }
        let whole = begun
            .into_iter()
            .filter(|(state, _)| self.tails.is_accepting(*state));
        whole.map(|(_, start)| start).max().unwrap_or(0)
    }
}
