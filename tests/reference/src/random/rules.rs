//! Random specs of a few overlapping rules, which use the scanner's facilities in any mixture.

use super::action::Actions;
use super::{Dialect, Patterns, below, one_in, pick};
use crate::matcher::Matcher;
use crate::pattern::{Pattern, class};
use crate::spec::{Rule, Scope, Spec, Step, Tail};
use fastrand::Rng;

pub fn rules(rng: &mut Rng, dialect: Dialect) -> Spec {
    let mut spec = Spec::new(dialect.mode());
    spec.caseless = one_in(rng, 6);
    spec.helpers = one_in(rng, 3);
    spec.before = one_in(rng, 6);
    let conditions = 1 + below(rng, 4);
    spec.exclusive.extend((1..conditions).map(|_| rng.bool()));

    let actions = Actions::new(rng, dialect, conditions);
    let algebra = dialect != Dialect::Flex && one_in(rng, 3);
    let context = !one_in(rng, 3);
    for number in 1..5 + 2 * conditions + below(rng, 4) {
        let mut patterns = Patterns {
            rng,
            dialect,
            algebra,
        };
        let depth = below(patterns.rng, 4);
        let (head, tail) = match context && one_in(patterns.rng, 4) {
            true => with_tail(&mut patterns, spec.caseless),
            false => (patterns.pattern(depth), None),
        };
        spec.rules.push(Rule {
            scope: scope(rng, conditions),
            anchored: context && one_in(rng, 6),
            at_start: false,
            head,
            tail,
            action: actions.action(rng, number),
        });
    }
    if one_in(rng, 3) {
        add_run(rng, &mut spec, &actions);
    }
    for condition in (0..conditions).map(Some).chain([None]) {
        // flex writes broken C for a bare `<<EOF>>` that is left with no condition.
        let is_idle = spec.endings.len() == conditions;
        if one_in(rng, 3) && !(is_idle && dialect == Dialect::Flex) {
            spec.endings
                .push((condition, actions.ending(rng, condition)));
        }
    }
    spec
}

/// A rule for single blanks, and a `^` rule that wants them at the start of a line.
fn add_run(rng: &mut Rng, spec: &mut Spec, actions: &Actions) {
    let number = spec.rules.len() + 1;
    let blank = class(pick(rng, &[" \t", " \t\n", "\t\r\n"]));
    let indented = blank.clone().plus().then(blank.clone()).then(class("a#"));
    let run = Rule {
        scope: Scope::All,
        anchored: false,
        at_start: false,
        head: blank,
        tail: None,
        action: actions.looping(rng, number),
    };
    let anchored = Rule {
        anchored: true,
        head: indented,
        action: vec![Step::Return(number + 1)],
        ..run.clone()
    };
    spec.rules.splice(..0, [run, anchored]);
}

fn scope(rng: &mut Rng, conditions: usize) -> Scope {
    let listed: Vec<_> = (0..conditions).filter(|_| rng.bool()).collect();
    match below(rng, 4) {
        0 => Scope::All,
        1 | 2 if !listed.is_empty() => Scope::Listed(listed),
        _ => Scope::Inclusive,
    }
}

/// The head never matches the empty string, which would stop the scanner from advancing.
fn with_tail(patterns: &mut Patterns, caseless: bool) -> (Pattern, Option<Tail>) {
    let mut head = patterns.pattern(2);
    let mut matcher = Matcher::new(patterns.dialect.mode());
    let term = matcher.add(&head, caseless);
    if matcher.nullable(term) {
        head = patterns.leaf().then(head);
    }
    let (head, tail) = match below(patterns.rng, 5) {
        0 => return (head, Some(Tail::LineEnd)),
        1 => (head, patterns.leaf()),
        // flex splits rightly only if one side has a fixed length or the two cannot overlap.
        2 | 3 if patterns.dialect == Dialect::Flex => (patterns.leaf(), patterns.pattern(2)),
        _ if patterns.dialect == Dialect::Flex => {
            (class("ab").plus(), class("c0 ").then(patterns.pattern(1)))
        }
        2 => (head.plus(), patterns.leaf().plus()),
        _ => (head, patterns.pattern(2)),
    };
    (head, Some(Tail::Pattern(tail)))
}
