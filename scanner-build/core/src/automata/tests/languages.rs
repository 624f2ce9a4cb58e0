//! The public interface: textbook sizes, each operation against its definition, and the laws.

use super::naive;
use super::random::{ALPHABET, Random};
use crate::automata::alphabet::Alphabet;
use crate::languages::{Dfa, Error, Pattern};

/// A random language, as the subset construction leaves it. Odd seeds give bytes.
fn language(seed: u64) -> Dfa {
    pattern(seed).to_nfa().unwrap().to_dfa().unwrap()
}

fn pattern(seed: u64) -> Pattern {
    Pattern {
        text: String::new(),
        regex: Random(seed).regex(3),
        alphabet: Alphabet::new(seed % 2 == 1),
    }
}

#[track_caller]
fn assert_same(left: &Dfa, right: &Dfa, case: impl std::fmt::Display) {
    assert_eq!(left.counter_example(right), Ok(None), "{case}");
}

#[test]
fn minimal_sizes_are_the_textbooks() {
    for (pattern, states) in [
        ("a(b|c)*", 2),
        ("(a|b)*abb", 4),
        ("fee|fie", 4),
        ("deed|feed|seed", 5),
        ("(a|b)*ac", 3),
        ("(a|b)*a(a|b){9}", 1_024),
        ("\"\"", 1),
        ("a{-}a", 0),
    ] {
        let dfa = Dfa::new(pattern).unwrap();
        assert_eq!(dfa.state_count(), states, "{pattern}");
        assert_eq!(dfa.minimize_brzozowski().unwrap().state_count(), states);
    }
}

#[test]
fn brzozowski_agrees_with_hopcroft() {
    for seed in 0..300 {
        let dfa = language(seed);
        let (slow, fast) = (dfa.minimize_brzozowski().unwrap(), dfa.minimize());
        assert_eq!(slow.state_count(), fast.state_count(), "seed {seed}");
        assert_same(&slow, &fast, seed);
    }
}

#[test]
fn matching_and_set_operations_follow_their_definitions() {
    let inputs = naive::strings(&ALPHABET, 3);
    for seed in 0..100 {
        let (first, second) = (pattern(seed), pattern(seed + 1_000));
        let (nfa, a, b) = (
            first.to_nfa().unwrap(),
            language(seed),
            language(seed + 1_000),
        );
        let made = [
            a.union(&b),
            a.intersection(&b),
            a.difference(&b),
            a.complement(),
        ];
        let made = made.map(Result::unwrap);
        let example = a.counter_example(&b).unwrap();
        let verdicts = |input: &[u8]| [&first, &second].map(|p| naive::matches(&p.regex, input));
        for input in &inputs {
            let [x, y] = verdicts(input);
            assert_eq!(
                (nfa.matches(input), a.matches(input)),
                (x, x),
                "seed {seed}"
            );
            let found = made.each_ref().map(|dfa| dfa.matches(input));
            assert_eq!(found, [x || y, x && y, x && !y, !x], "seed {seed}");
            let is_shortest = example.as_ref().is_some_and(|e| e.len() <= input.len());
            assert!(x == y || is_shortest, "seed {seed}");
        }
        assert!(example.map(|e| verdicts(&e)).is_none_or(|[x, y]| x != y));
    }
}

#[test]
fn the_laws_hold() -> Result<(), Error> {
    for seed in 0..40 {
        let [a, b, c] = [0, 100, 200].map(|offset| language(seed + offset));
        let (not_a, not_b) = (a.complement()?, b.complement()?);
        let (either, backwards) = (a.union(&b)?, a.reverse()?);
        let (prefixes, scattered) = (a.prefixes()?, a.subsequences()?);
        let laws = [
            (not_a.complement()?, a.clone()),
            (either.complement()?, not_a.intersection(&not_b)?),
            (a.difference(&b)?, a.intersection(&not_b)?),
            (
                either.intersection(&c)?,
                a.intersection(&c)?.union(&b.intersection(&c)?)?,
            ),
            (backwards.reverse()?, a.clone()),
            (either.reverse()?, backwards.union(&b.reverse()?)?),
            (backwards.suffixes()?.reverse()?, prefixes.clone()),
            (prefixes.suffixes()?, a.suffixes()?.prefixes()?),
            (prefixes.subsequences()?, scattered.clone()),
            (scattered.subsequences()?, scattered.clone()),
        ];
        for (law, (left, right)) in laws.iter().enumerate() {
            assert_same(left, right, format!("law {law}, seed {seed}"));
        }
    }
    Ok(())
}

#[test]
fn closures_keep_characters_whole_and_take_bytes_apart() -> Result<(), Error> {
    let bytes = |pattern| Pattern::bytes(pattern)?.to_nfa()?.to_dfa();
    let (text, raw) = (Dfa::new("aé+🦀")?, bytes("aé")?);
    for (index, (made, expected)) in [
        (text.reverse()?, Dfa::new("🦀é+a")?),
        (text.prefixes()?, Dfa::new("(a(é+🦀?)?)?")?),
        (text.suffixes()?, Dfa::new("((a?é+)?🦀)?")?),
        (text.subsequences()?, Dfa::new("a?é*🦀?")?),
        (raw.reverse()?, bytes(r"\xA9\xC3a")?),
        (raw.prefixes()?, bytes(r"(a(\xC3\xA9?)?)?")?),
        (raw.suffixes()?, bytes(r"((a?\xC3)?\xA9)?")?),
        (raw.subsequences()?, bytes(r"a?\xC3?\xA9?")?),
    ]
    .iter()
    .enumerate()
    {
        assert_same(made, expected, index);
    }
    assert!(raw.complement()?.matches(b"\xFF") && !text.complement()?.matches(b"\xFF"));
    assert!(text.union(&raw)?.complement()?.matches(b"\xFF"));
    Ok(())
}

#[test]
fn a_pattern_written_from_an_automaton_means_the_same() {
    for seed in 0..600 {
        let dfa = language(seed);
        let written = dfa.to_pattern(100_000).unwrap();
        let again = written.to_nfa().unwrap().to_dfa().unwrap();
        assert_same(&dfa, &again, format!("seed {seed}: {written}"));
    }
}

#[test]
fn every_unit_is_written_so_that_it_parses_back() -> Result<(), Error> {
    let others = [
        0xA0, 0x301, 0x201C, 0x2028, 0x202E, 0xD7FF, 0xE000, 0xFEFF, 0x10FFFF,
    ];
    let bytes = (0..=255).map(|unit| (format!(r"\x{unit:02X}"), Alphabet::Bytes));
    let text = (0..128)
        .chain(others)
        .map(|unit| (format!(r"\u{{{unit:X}}}"), Alphabet::Text));
    for (unit, alphabet) in bytes.chain(text) {
        let pattern = format!("{unit}0{unit}+1[{unit}5]2[^{unit}]{unit}");
        let dfa = Pattern::parse(&pattern, alphabet)?.to_nfa()?.to_dfa()?;
        assert_same(&dfa, &dfa.to_pattern(200)?.to_nfa()?.to_dfa()?, pattern);
    }
    Ok(())
}

#[test]
fn written_patterns_are_readable() -> Result<(), Error> {
    for pattern in [
        "[0-9]+",
        "[A-Z_a-z][0-9A-Z_a-z]*",
        r#"[0-9]+("."[0-9]+)?"#,
        r#""//".*"#,
        r#"\"([^"\\]|\\.)*\""#,
        "0x[0-9a-f]{1,8}",
        "(ab)*",
        "if|else",
        "a{1000}",
        r"\p{XID_Start}\p{XID_Continue}*",
        r"[\p{L}_]\P{L}",
        r"\p{Greek}{-}[α]",
        "(?s:.)",
        "\"\"",
        "[a]{-}[a]",
    ] {
        assert_eq!(Dfa::new(pattern)?.to_pattern(2_000)?.as_str(), pattern);
    }
    Ok(())
}
