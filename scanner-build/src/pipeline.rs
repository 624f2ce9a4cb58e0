//! The stages, in order: `text → Ast → Spec → Dfa → Plan → Rust`.

use crate::action::{Effects, Form};
use crate::automata::dfa::Dfa;
use crate::automata::regex::{Node, Regex};
use crate::automata::{self, Rule, RuleId};
use crate::diagnostic::{Failed, Report, Span};
use crate::limits::Limits;
use crate::spec::Spec;

/// The minimal automaton of the rules, each matching its trailing context too.
///
/// A default rule follows the spec's own and takes any one character. Start state
/// `2 * condition` is for the middle of a line, and the next one for its start.
pub(crate) fn automaton(
    spec: &Spec,
    effects: &Effects,
    limits: &Limits,
    report: &mut Report,
) -> Result<Dfa, Failed> {
    let (rules, starts) = rules(spec, effects);
    let dfa = automata::compile(&rules, &starts, limits).map_err(|refusal| {
        let rule = spec.rules.get(refusal.rule.index()).or(spec.rules.last());
        report.add(refusal.diagnostic(rule.map_or(Span::default(), |rule| rule.span)));
        Failed
    })?;
    Ok(dfa.minimize())
}

fn rules(spec: &Spec, effects: &Effects) -> (Vec<Rule>, Vec<Vec<RuleId>>) {
    let mut rules = Vec::new();
    let mut starts = vec![Vec::new(); 2 * spec.conditions.len()];
    for (id, rule) in (0..).map(RuleId).zip(&spec.rules) {
        let regex = match &rule.tail {
            Some(tail) => Regex::new(Node::Concat(vec![rule.head.clone(), tail.clone()])),
            None => rule.head.clone(),
        };
        rules.push(Rule {
            regex,
            rejects: effects.may_use(rule.action, Form::Reject),
        });
        for condition in &rule.conditions {
            starts[2 * condition.0].extend((!rule.anchored).then_some(id));
            starts[2 * condition.0 + 1].push(id);
        }
    }
    starts
        .iter_mut()
        .for_each(|active| active.push(RuleId(spec.rules.len() as u32)));
    let regex = Regex::new(match spec.options.bytes {
        true => Node::Bytes(vec![(0, u8::MAX)]),
        false => Node::Chars(vec![('\0', char::MAX)]),
    });
    rules.push(Rule {
        regex,
        rejects: false,
    });
    (rules, starts)
}
