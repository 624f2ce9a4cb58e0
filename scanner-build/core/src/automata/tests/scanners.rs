//! Automata of several rules and starts.

use super::naive;
use super::random::{ALPHABET, Random};
use crate::automata::dfa::Dfa;
use crate::automata::regex::{Node, Regex};
use crate::automata::{Rule, RuleId, StateId, compile};
use crate::limits::Limits;

fn alone(regex: Regex) -> Dfa {
    let rules = [Rule {
        regex,
        rejects: false,
    }];
    compile(&rules, &[vec![RuleId(0)]], &Limits::default())
        .unwrap()
        .minimize()
}

/// Moore's algorithm: how many states can be told apart.
fn distinguishable(dfa: &Dfa) -> usize {
    let first_equal = |keys: Vec<Vec<u32>>| -> Vec<u32> {
        let first = |key| keys.iter().position(|other| other == key).unwrap() as u32;
        keys.iter().map(first).collect()
    };
    let rules = |rules: &Vec<RuleId>| rules.iter().map(|rule| rule.0).collect();
    let mut blocks = first_equal(dfa.accepts.iter().map(rules).collect());
    loop {
        let key = |state| {
            let itself_and_next = [&[StateId(state)], dfa.row(StateId(state))].concat();
            itself_and_next.iter().map(|s| blocks[s.index()]).collect()
        };
        let finer = first_equal((0..blocks.len() as u32).map(key).collect());
        if finer == blocks {
            return (0..)
                .zip(blocks)
                .filter(|(state, first)| state == first)
                .count();
        }
        blocks = finer;
    }
}

#[test]
fn random_rules_accept_what_their_definitions_say() {
    let inputs = naive::strings(&ALPHABET, 3);
    for seed in 0..300 {
        let mut random = Random(seed);
        let rules: Vec<Rule> = (0..5)
            .map(|index| Rule {
                regex: random.regex(index % 4),
                rejects: random.below(2) == 0,
            })
            .collect();
        let starts: Vec<Vec<RuleId>> = (0..3)
            .map(|_| (0..5).filter(|_| random.below(3) > 0).map(RuleId).collect())
            .collect();
        let dfa = compile(&rules, &starts, &Limits::default()).unwrap();
        let minimal = dfa.minimize();
        assert_eq!(
            distinguishable(&minimal),
            minimal.state_count(),
            "seed {seed}"
        );
        assert_eq!(minimal.minimize(), minimal, "seed {seed}");
        for input in &inputs {
            let matched: Vec<bool> = rules
                .iter()
                .map(|r| naive::matches(&r.regex, input))
                .collect();
            for (start, active) in starts.iter().enumerate() {
                let mut expected = active.clone();
                expected.retain(|rule| matched[rule.index()]);
                let winner = expected
                    .iter()
                    .position(|rule| !rules[rule.index()].rejects);
                expected.truncate(winner.map_or(usize::MAX, |at| at + 1));
                for dfa in [&dfa, &minimal] {
                    let end = dfa.run(dfa.starts[start], input);
                    assert_eq!(dfa.accepts[end.index()], expected, "seed {seed}, {input:?}");
                }
            }
        }
    }
}

#[test]
fn reversal_and_fixed_lengths_agree_with_matching() {
    let inputs = naive::strings(&ALPHABET, 3);
    for seed in 0..300 {
        let regex = Random(seed).regex(3);
        let backwards = alone(regex.reversed());
        assert_eq!(regex.matches_empty(), naive::matches(&regex, b""));
        for input in &inputs {
            let flipped: Vec<u8> = input.iter().rev().copied().collect();
            let end = backwards.run(backwards.starts[0], &flipped);
            let matched = naive::matches(&regex, input);
            assert_eq!(
                !backwards.accepts[end.index()].is_empty(),
                matched,
                "seed {seed}"
            );
            if let (true, Some(len)) = (matched, regex.fixed_len()) {
                assert_eq!(input.len(), len, "seed {seed}");
            }
        }
    }
}

#[test]
fn a_class_holds_exactly_its_characters() {
    let ranges = vec![
        ('5', '\u{85}'),
        ('\u{7C1}', '\u{843}'),
        ('\u{D7F0}', '\u{E005}'),
        ('\u{FFFE}', '\u{11041}'),
    ];
    let dfa = alone(Regex::new(Node::Chars(ranges.clone())));
    for c in '\0'..'\u{12000}' {
        let end = dfa.run(dfa.starts[0], c.encode_utf8(&mut [0; 4]).as_bytes());
        let expected = ranges.iter().any(|range| (range.0..=range.1).contains(&c));
        assert_eq!(!dfa.accepts[end.index()].is_empty(), expected, "{c:?}");
    }
    assert_eq!(
        dfa.run(dfa.starts[0], b"\xED\xA0"),
        StateId::DEAD,
        "a surrogate"
    );
}
