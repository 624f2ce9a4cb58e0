//! What flex has no word for, added to a spec that is already whole.

use super::{Dialect, Patterns, below, one_in, pick};
use crate::pattern::Pattern;
use crate::spec::{Guard, Layout, Rule, Spec, Step, Tail};
use fastrand::Rng;

pub fn add(rng: &mut Rng, spec: &mut Spec) {
    spec.macros = rng.bool();
    let is_placed = spec.has_one_input();
    if is_placed {
        spec.layout = Layout {
            any_newline: rng.bool(),
            bom: rng.bool(),
            tab_width: pick(rng, &[None, Some(4)]),
        };
    }
    let dialect = Dialect::Ours(spec.mode);
    let bumps = one_in(rng, 3);
    // Few of a language's many rules change, so that its fast paths stay in use.
    let rarity = 2 + spec.rules.len() / 8;
    for (number, rule) in (1..).zip(&mut spec.rules) {
        let mut steps = Vec::new();
        if is_placed && one_in(rng, rarity) {
            let mut count = 0;
            rule.head = with_captures(rng, &rule.head, &mut count);
            if let Some(Tail::Pattern(tail)) = &mut rule.tail {
                *tail = with_captures(rng, tail, &mut count);
            }
            steps.extend((0..count).map(Step::NoteCapture));
        }
        if is_placed && one_in(rng, 2 * rarity) {
            add_end(
                &mut Patterns {
                    rng,
                    dialect,
                    algebra: false,
                },
                rule,
            );
        }
        rule.at_start = is_placed && one_in(rng, 5 * rarity);
        match below(rng, 4 * rarity) {
            0 if is_placed => steps.push(Step::NotePiece),
            1 if is_placed && rule.action.iter().all(keeps_match) => {
                steps.push(Step::EmitAtEnd(number + 200))
            }
            2 | 3 if is_placed && bumps => {
                steps.push(Step::If(Guard::EvenLength, vec![Step::Bump]))
            }
            _ => {}
        }
        rule.action.splice(..0, steps);
    }
}

/// `pattern`, with captures around some of its parts. They are numbered from `count` on.
pub fn with_captures(rng: &mut Rng, pattern: &Pattern, count: &mut usize) -> Pattern {
    let mut inner = |part: &Pattern| with_captures(rng, part, count);
    let pattern = match pattern {
        Pattern::Sequence(parts) => Pattern::Sequence(parts.iter().map(inner).collect()),
        Pattern::Choice(parts) => Pattern::Choice(parts.iter().map(inner).collect()),
        Pattern::Repeat(body, 0, Some(1)) => inner(body).optional(),
        Pattern::Caseless(body) => inner(body).caseless(),
        Pattern::Defined(body) => Pattern::Defined(inner(body).into()),
        other => other.clone(),
    };
    if one_in(rng, 3) {
        *count += 1;
        return Pattern::Capture(*count - 1, pattern.into());
    }
    pattern
}

fn add_end(patterns: &mut Patterns, rule: &mut Rule) {
    let other = (!one_in(patterns.rng, 4)).then(|| patterns.leaf().into());
    let end = Pattern::OrEnd(other);
    let leaf = patterns.leaf();
    match &mut rule.tail {
        Some(Tail::LineEnd) => {}
        Some(Tail::Pattern(tail)) => *tail = tail.clone().then(end),
        None if patterns.rng.bool() => {
            rule.head = Pattern::Sequence(vec![leaf, rule.head.clone(), end])
        }
        None => {
            rule.head = leaf.then(rule.head.clone());
            rule.tail = Some(Tail::Pattern(Pattern::Sequence(vec![end])));
        }
    }
}

/// A stream knows the place of a queued token only while the match is as it was.
fn keeps_match(step: &Step) -> bool {
    matches!(
        step,
        Step::Note(_) | Step::Return(_) | Step::Begin(_) | Step::Emit(_)
    )
}
