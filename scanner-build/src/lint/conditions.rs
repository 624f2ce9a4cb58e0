//! Start conditions that have no rules, or that nothing enters.

use super::Subject;
use crate::action::Effect;
use scanner_core::diagnostic::{Diagnostic, Report};
use scanner_core::spec::{ActionId, ConditionId, Spec};

pub(super) fn check(subject: &Subject, report: &mut Report) {
    let spec = subject.spec;
    if spec.conditions.len() == 1 {
        return;
    }
    let (has_rules, entered) = (has_rules(spec), entered(subject));
    for (id, condition) in spec.conditions.iter().enumerate() {
        let (Some(declared), name) = (condition.declared, &condition.name) else {
            continue;
        };
        if !entered[id] && subject.source.is_included(declared.start) {
            // Another spec that includes it may use it.
        } else if !entered[id] {
            let message = format!("the condition `{name}` is never entered");
            let warning = Diagnostic::warning("unused-condition", message).label(declared, "");
            report.add(warning.help(format!(
                "enter it with `BEGIN({name})`; if code outside this file does, \
                 put `// allow(unused-condition)` on this line"
            )));
        } else if !has_rules[id]
            && condition
                .eof
                .is_none_or(|_| condition.eof == spec.conditions[0].eof)
        {
            let message = format!("the condition `{name}` has no rules");
            let warning = Diagnostic::warning("empty-condition", message).label(declared, "");
            let warning = warning.note("once it is entered, the rest of the input is unmatched");
            report.add(warning.help(format!("put `<{name}>` before the rules that belong to it")));
        }
    }
}

pub(super) fn has_rules(spec: &Spec) -> Vec<bool> {
    let mut has_rules = vec![false; spec.conditions.len()];
    for condition in spec.rules.iter().flat_map(|rule| &rule.conditions) {
        has_rules[condition.0] = true;
    }
    has_rules
}

/// Whether each condition is named by code that can run. Any mention counts, since a name may be
/// stored first and entered later.
fn entered(subject: &Subject) -> Vec<bool> {
    let Subject { spec, effects, .. } = subject;
    let may_enter_any = effects.actions.iter().any(|effect| effect.is_unread);
    let mut entered = vec![may_enter_any; spec.conditions.len()];
    let mut actions: Vec<Vec<ActionId>> = spec
        .conditions
        .iter()
        .map(|condition| Vec::from_iter(condition.eof))
        .collect();
    for rule in &spec.rules {
        if !effects.actions[rule.action.0].conditions.is_empty() {
            rule.conditions
                .iter()
                .for_each(|condition| actions[condition.0].push(rule.action));
        }
    }
    let named = |effect: &Effect| effect.conditions.clone();
    let mut pending = [named(&effects.before), named(&effects.elsewhere)].concat();
    pending.push(ConditionId(0));
    while let Some(condition) = pending.pop() {
        if !std::mem::replace(&mut entered[condition.0], true) {
            for action in &actions[condition.0] {
                pending.extend(&effects.actions[action.0].conditions);
            }
        }
    }
    entered
}
