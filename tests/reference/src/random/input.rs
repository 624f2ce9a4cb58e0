//! Random inputs that are mostly matches of a spec's rules, with near misses and noise between.

use super::{below, one_in, pick, symbol};
use crate::pattern::{Class, Mode, Operator, Pattern, Symbol};
use crate::spec::{Condition, Spec, Step, Tail};
use fastrand::Rng;

/// At least `len` bytes. The longer the input, the longer its longest runs.
pub fn input(rng: &mut Rng, spec: &Spec, len: usize) -> Vec<u8> {
    let mut input = Vec::new();
    if spec.layout.bom && rng.bool() {
        input.extend("\u{feff}".bytes());
    }
    let mut conditions = vec![0];
    while input.len() < len {
        let condition = conditions.last().copied().unwrap_or(0);
        let rule = &spec.rules[below(rng, spec.rules.len())];
        if !spec.is_active(rule, condition) && !one_in(rng, 50) {
            continue;
        }
        let longest = match below(rng, 400) {
            0 => len / 20,
            1..40 => 70,
            _ => 4,
        };
        let mut text = String::from(if rule.anchored { "\n" } else { "" });
        text += &sample(rng, &rule.head, spec.mode, longest);
        match &rule.tail {
            Some(Tail::LineEnd) => text.push('\n'),
            Some(Tail::Pattern(tail)) => text += &sample(rng, tail, spec.mode, longest),
            None => {}
        }
        if spec.caseless && one_in(rng, 3) {
            text = flip_case(rng, &text);
        }
        match below(rng, 24) {
            0 => drop(text.pop()),
            1 => text += &noise(rng, spec.mode, 3),
            2 => text = damage(rng, &text),
            3..12 if spec.rules.len() > 20 => text.push(pick(rng, &[' ', ' ', ' ', '\n'])),
            _ => {}
        }
        if spec.layout.any_newline {
            text = text.replace('\n', pick(rng, &["\n", "\r\n", "\r"]));
        }
        if spec.layout.tab_width.is_some() && one_in(rng, 4) {
            text.push('\t');
        }
        follow(&rule.action, &mut conditions);
        input.extend(spec.mode.encode(&text));
    }
    input
}

/// Up to `most` symbols, of those that random patterns are made from.
pub fn noise(rng: &mut Rng, mode: Mode, most: usize) -> String {
    (0..below(rng, most + 1))
        .map(|_| symbol(rng, mode))
        .collect()
}

/// A string that `pattern` is likely to match, in which loops run up to `longest` times.
pub fn sample(rng: &mut Rng, pattern: &Pattern, mode: Mode, longest: usize) -> String {
    let part = |rng: &mut Rng, part| sample(rng, part, mode, longest);
    match pattern {
        Pattern::Literal(text) => text.clone(),
        Pattern::Class(class) => member(rng, class, mode).into(),
        Pattern::Dot => noise(rng, mode, 1)
            .replace('\n', "/")
            .chars()
            .next()
            .unwrap_or('x')
            .into(),
        Pattern::Any => symbol(rng, mode).into(),
        Pattern::Sequence(parts) => parts.iter().map(|each| part(rng, each)).collect(),
        Pattern::Choice(parts) => {
            let chosen = &parts[below(rng, parts.len())];
            part(rng, chosen)
        }
        Pattern::Repeat(body, least, most) => {
            let count = least + below(rng, most.map_or(longest, |most| most - least) + 1);
            (0..count).map(|_| sample(rng, body, mode, 2)).collect()
        }
        Pattern::Caseless(body) => {
            let text = part(rng, body);
            flip_case(rng, &text)
        }
        Pattern::Combine(Operator::Union, _, body) if rng.bool() => part(rng, body),
        Pattern::Defined(body)
        | Pattern::Combine(_, body, _)
        | Pattern::Capture(_, body)
        | Pattern::OrEnd(Some(body)) => part(rng, body),
        Pattern::OrEnd(None) => String::new(),
        Pattern::Not(_) => noise(rng, mode, longest),
        Pattern::UpTo(body) => noise(rng, mode, longest) + &part(rng, body),
    }
}

fn member(rng: &mut Rng, class: &Class, mode: Mode) -> Symbol {
    if class.negated {
        let outside = |s: &Symbol| !class.ranges.iter().any(|r| (r.0..=r.1).contains(s));
        let candidates = [symbol(rng, mode), symbol(rng, mode), '/', 'z'];
        return candidates
            .into_iter()
            .skip(below(rng, 3))
            .find(outside)
            .unwrap_or('z');
    }
    match pick(rng, &class.ranges) {
        (low, high) if high.is_ascii() => rng.char(low..=high),
        (low, high) => pick(rng, &[low, high]),
    }
}

fn flip_case(rng: &mut Rng, text: &str) -> String {
    let flip = |symbol: Symbol| {
        if rng.bool() {
            symbol.to_ascii_uppercase()
        } else {
            symbol
        }
    };
    text.chars().map(flip).collect()
}

/// Changes one bit of one ASCII symbol: the near miss that a hash or a folded compare lets through.
fn damage(rng: &mut Rng, text: &str) -> String {
    let (target, bit) = (below(rng, text.len() + 1), pick(rng, &[1, 2, 0x20, 0x40]));
    let change = |(at, symbol): (usize, Symbol)| match at == target && symbol.is_ascii() {
        true => (symbol as u8 ^ bit) as char,
        false => symbol,
    };
    text.char_indices().map(change).collect()
}

/// Guesses the condition stack after an action, so that the next sample suits it.
fn follow(steps: &[Step], conditions: &mut Vec<Condition>) {
    for step in steps {
        match step {
            Step::Begin(condition) => {
                conditions.pop();
                conditions.push(*condition);
            }
            Step::Push(condition) => conditions.push(*condition),
            Step::Pop => drop(conditions.pop()),
            _ => {}
        }
    }
}
