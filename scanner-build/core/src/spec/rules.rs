//! The rules: each gets its conditions and its action, and `<<EOF>>` rules go to their conditions.

use super::conditions::Conditions;
use super::grammar::Patterns;
use super::part::Part;
use super::{ActionId, Anchor, ConditionId, Rule, Spec, captures};
use crate::diagnostic::{Diagnostic, Failed, Report, Span};
use crate::limits;
use crate::sort;
use crate::syntax::ast::{self, Ast};

pub(super) fn lower(ast: &Ast, conditions: &Conditions, patterns: &mut Patterns, spec: &mut Spec) {
    let mut ends = Ends {
        own: vec![None; spec.conditions.len()],
        bare: None,
    };
    let mut active = 0;
    for rule in &ast.rules {
        // A `|` has no code, so it shares the number of the next action that has.
        let action = ActionId(spec.actions.len());
        spec.actions.extend(rule.action.code);
        let conditions = conditions.of(rule.prefix);
        active += conditions.len();
        if active > limits::ACTIVE_RULES {
            patterns.report.add(limits::too_many_active(rule.pattern));
        }
        if active > limits::ACTIVE_RULES || patterns.report.is_full() {
            break;
        } else if rule.eof {
            ends.add(rule, conditions, action, patterns.report);
            continue;
        }
        match patterns.rules(rule.pattern, conditions, action) {
            Ok(rules) => spec.rules.extend(rules),
            // A rule with a bad pattern still has an action to check.
            Err(Failed) => spec.rules.push(Rule {
                head: Part::empty().regex,
                tail: None,
                lengths: [None; 2],
                unless: None,
                layout: None,
                anchor: Anchor::None,
                at_end: false,
                conditions: conditions.to_vec(),
                action,
                span: rule.pattern,
            }),
        }
    }
    sort::by_key(&mut spec.rules, |rule| !rule.at_end);
    if let Some(last) = ast.rules.last().filter(|last| last.action.code.is_none()) {
        patterns.report.add(
            Diagnostic::error("the last rule's action cannot be `|`")
                .label(last.action.span, "this shares the action of the next rule")
                .help("give it an action; `;` discards the match"),
        );
    }
    if patterns.report.check_errors().is_err() {
        // The last rules may have been left without their action.
        spec.actions.push(Span::default());
    }
    for (condition, own) in spec.conditions.iter_mut().zip(ends.own) {
        condition.eof = own.or(ends.bare).map(|(action, _)| action);
    }
    captures::declare(spec, patterns.source);
}

/// The `<<EOF>>` rules so far. The first for a condition wins, as in flex.
struct Ends {
    own: Vec<Option<(ActionId, Span)>>,
    bare: Option<(ActionId, Span)>,
}

impl Ends {
    fn add(
        &mut self,
        rule: &ast::Rule,
        conditions: &[ConditionId],
        action: ActionId,
        report: &mut Report,
    ) {
        let this = (action, rule.pattern);
        let holders: Vec<Span> = match rule.prefix {
            None => vec![self.bare.get_or_insert(this).1],
            Some(_) => conditions
                .iter()
                .map(|id| self.own[id.0].get_or_insert(this).1)
                .collect(),
        };
        if let Some(&first) = holders.first().filter(|_| !holders.contains(&rule.pattern)) {
            report.add(
                Diagnostic::warning("unreachable-rule", "this rule can never match")
                    .label(rule.pattern, "")
                    .label(
                        first,
                        "this rule also takes the end of the input, and comes first",
                    )
                    .help("remove one of the two"),
            );
        }
    }
}
