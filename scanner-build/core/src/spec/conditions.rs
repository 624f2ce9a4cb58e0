//! Start conditions: their declarations, and the sets that `<A,B>` and scopes name.

use std::collections::HashMap;

use super::{Condition, ConditionId, Spec, declared_twice};
use crate::diagnostic::{Diagnostic, Report, Source, Span, quote, suggest};
use crate::limits;
use crate::syntax::ast::{Ast, DeclarationKind, PrefixId};

pub(super) struct Conditions {
    /// For each prefix, its own conditions and those of the scopes around it. Nothing means all.
    prefixes: Vec<Option<Vec<ConditionId>>>,
    inclusive: Vec<ConditionId>,
    all: Vec<ConditionId>,
}

type Ids<'a> = HashMap<&'a str, ConditionId>;

impl Conditions {
    /// Where a rule with this prefix is active, in order.
    pub fn of(&self, prefix: Option<PrefixId>) -> &[ConditionId] {
        match prefix {
            Some(prefix) => self.prefixes[prefix.0].as_ref().unwrap_or(&self.all),
            None => &self.inclusive,
        }
    }
}

/// Adds the conditions to `spec`, and resolves every prefix.
pub(super) fn declare(
    ast: &Ast,
    source: &Source,
    spec: &mut Spec,
    report: &mut Report,
) -> Conditions {
    let mut ids = Ids::new();
    let mut add = |name, exclusive, declared: Option<Span>| {
        let id = *ids
            .entry(name)
            .or_insert(ConditionId(spec.conditions.len()));
        match (spec.conditions.get(id.0), declared) {
            (None, Some(span)) if id.0 == limits::CONDITIONS => report.add(too_many(span)),
            (None, _) => {
                let name = name.to_owned();
                spec.conditions.push(Condition {
                    name,
                    exclusive,
                    declared,
                    eof: None,
                });
            }
            // flex lets a declaration be repeated.
            (Some(first), Some(span)) if first.exclusive != exclusive => {
                report.add(match first.declared {
                    Some(earlier) => declared_twice(name, span, earlier),
                    None => Diagnostic::error("`INITIAL` is always declared, and inclusive")
                        .label(span, ""),
                })
            }
            (Some(_), _) => {}
        }
    };
    add("INITIAL", false, None);
    for declaration in &ast.declarations {
        if let DeclarationKind::Conditions { exclusive, names } = &declaration.kind {
            names
                .iter()
                .for_each(|&span| add(source.slice(span), *exclusive, Some(span)));
        }
    }
    ids.retain(|_, id| id.0 < spec.conditions.len());
    let all: Vec<_> = (0..spec.conditions.len()).map(ConditionId).collect();
    Conditions {
        prefixes: resolve(ast, source, &ids, spec, report),
        inclusive: all
            .iter()
            .copied()
            .filter(|id| !spec.conditions[id.0].exclusive)
            .collect(),
        all,
    }
}

fn resolve(
    ast: &Ast,
    source: &Source,
    ids: &Ids,
    spec: &Spec,
    report: &mut Report,
) -> Vec<Option<Vec<ConditionId>>> {
    let (mut prefixes, mut total) = (Vec::<Option<Vec<ConditionId>>>::new(), 0);
    for prefix in &ast.prefixes {
        let mut set = prefix
            .outer
            .map_or(Some(Vec::new()), |outer| prefixes[outer.0].clone());
        for &span in &prefix.names {
            match (source.slice(span), &mut set) {
                ("*", _) => set = None,
                (name, _) if !ids.contains_key(name) && !report.is_full() => {
                    report.add(unknown_condition(name, span, spec));
                }
                (name, Some(set)) => set.extend(ids.get(name)),
                (_, None) => {}
            }
        }
        if let Some(set) = &mut set {
            *set = crate::sort::distinct(std::mem::take(set));
            total += set.len();
        }
        if total > limits::ACTIVE_RULES {
            report.add(limits::too_many_active(prefix.names[0]));
            break;
        }
        prefixes.push(set);
    }
    prefixes.resize(ast.prefixes.len(), Some(Vec::new()));
    prefixes
}

pub fn unknown_condition(name: &str, span: Span, spec: &Spec) -> Diagnostic {
    let declared = spec
        .conditions
        .iter()
        .map(|condition| condition.name.as_str());
    let help = match name {
        _ if name.eq_ignore_ascii_case("EOF") => "the end of the input is `<<EOF>>`".to_owned(),
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => {
            "name the condition; only `INITIAL` has a number, 0".to_owned()
        }
        _ => format!("declare it above the first `%%`, as `%x {name}` or `%s {name}`"),
    };
    Diagnostic::error(format!("there is no start condition {}", quote(name)))
        .label(span, "not declared")
        .help(help)
        .did_you_mean(span, suggest(name, declared))
}

fn too_many(span: Span) -> Diagnostic {
    Diagnostic::error(format!(
        "there are more than {} start conditions",
        limits::CONDITIONS
    ))
    .label(span, "the limit is passed here")
}
