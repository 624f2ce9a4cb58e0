//! The reference's side. Holding it against flex is what lets the plain tests trust it.

use crate::input::Input;
use reference::scan::{Outcome, scan};
use reference::spec::Spec;
use reference::{Rng, random};

/// Inputs that follow the spec's changes of condition.
pub fn inputs(spec: &Spec, rng: &mut Rng) -> Vec<Input> {
    let input = |len| Input {
        condition: 0,
        at_bol: true,
        text: random::input(rng, spec, len),
    };
    (0..100).chain([5_000, 30_000]).map(input).collect()
}

/// What the drivers should print. Drops the inputs that the spec rescans too often.
pub fn output(spec: &Spec, inputs: &mut Vec<Input>) -> String {
    let mut output = String::new();
    inputs.retain(|input| {
        let (start, budget) = (
            (input.condition, input.at_bol),
            10_000 + 400 * input.text.len(),
        );
        let Some(events) = scan(spec, &input.text, start, budget) else {
            return false;
        };
        for event in events {
            let outcome = match event.outcome {
                Outcome::Token(number) => number as isize,
                Outcome::Unmatched => -1,
                Outcome::Failed => -2,
                Outcome::EmptyStack => -3,
                Outcome::BadOffset => unreachable!("flex has no `yybump`"),
            };
            let (len, condition) = (event.text.len(), event.condition);
            output += &format!("{outcome}:{len}:{condition}:{} ", event.digest);
        }
        output.push('\n');
        true
    });
    output
}
