//! Random patterns, from their text to the minimal DFA, against the reference matcher.

use reference::matcher::Matcher;
use reference::pattern::Operator::{Difference, Intersection, Union};
use reference::pattern::{Mode, Pattern};
use reference::random::{self, Dialect, Patterns};
use reference::{Rng, print};
use scanner_build::automata::{self, Dfa};

#[test]
fn automata_match_what_the_reference_matches() {
    let (mut matches, mut tries) = (0, 0);
    for_seeds(600, |rng, mode| {
        let pattern = pattern(rng, mode, 3);
        let (matched, tried) = assert_matches_like(&minimal(&pattern, mode), &pattern, rng, mode);
        (matches, tries) = (matches + matched, tries + tried);
    });
    assert!(
        4 * matches > tries,
        "only {matches} of {tries} inputs matched"
    );
}

#[test]
fn the_laws_of_the_algebra_hold() {
    for_seeds(60, |rng, mode| {
        let patterns = [(); 3].map(|()| pattern(rng, mode, 2));
        let [r, s, t] = patterns.each_ref().map(|pattern| || pattern.clone());
        let not = Pattern::complement;
        let [or, and, without] = [Union, Intersection, Difference]
            .map(|operator| move |left: Pattern, right| left.combine(operator, right));
        let anything = || Pattern::Any.star();
        let ending = || anything().then(r());
        let laws = [
            (not(not(r())), r()),
            (or(r(), s()), r().or(s())),
            (and(r(), s()), and(s(), r())),
            (and(r(), s()), not(or(not(r()), not(s())))),
            (without(r(), s()), and(r(), not(s()))),
            (without(r(), or(s(), t())), without(without(r(), s()), t())),
            (and(r(), or(s(), t())), or(and(r(), s()), and(r(), t()))),
            (or(r(), not(r())), anything()),
            (
                r().up_to(),
                without(ending(), ending().then(Pattern::Any.plus())),
            ),
        ];
        for (left, right) in laws {
            let dfa = minimal(&left, mode);
            let example = dfa.counter_example(&minimal(&right, mode)).unwrap();
            let texts = [&left, &right].map(|side| print::pattern(side, mode));
            assert_eq!(example, None, "{texts:?}");
            assert_matches_like(&dfa, &right, rng, mode);
        }
    });
}

#[test]
fn a_complement_in_text_never_matches_part_of_a_character() {
    for_seeds(100, |rng, _| {
        let pattern = pattern(rng, Mode::Text, 2).complement();
        let dfa = minimal(&pattern, Mode::Text);
        let text = random::noise(rng, Mode::Text, 3) + "é€🦀";
        for cut in (0..text.len()).filter(|&cut| !text.is_char_boundary(cut)) {
            let (before, after) = text.as_bytes().split_at(cut);
            assert!(
                !dfa.matches(before) && !dfa.matches(after),
                "{pattern:?} on {text:?}"
            );
        }
    });
}

fn for_seeds(count: u64, mut test: impl FnMut(&mut Rng, Mode)) {
    for seed in 0..count {
        test(
            &mut Rng::with_seed(seed),
            if seed % 2 == 0 {
                Mode::Text
            } else {
                Mode::Bytes
            },
        );
    }
}

fn pattern(rng: &mut Rng, mode: Mode, depth: usize) -> Pattern {
    Patterns {
        rng,
        dialect: Dialect::Ours(mode),
        algebra: true,
    }
    .pattern(depth)
}

fn minimal(pattern: &Pattern, mode: Mode) -> Dfa {
    let text = print::pattern(pattern, mode);
    let parsed = match mode {
        Mode::Text => automata::Pattern::new(&text),
        Mode::Bytes => automata::Pattern::bytes(&text),
    };
    let dfa = parsed.and_then(|pattern| pattern.to_nfa()?.to_dfa());
    dfa.unwrap_or_else(|error| panic!("{text}: {error}"))
        .minimize()
}

/// Tries every prefix of some likely matches. Gives how many of those had a match, and of how many.
fn assert_matches_like(dfa: &Dfa, pattern: &Pattern, rng: &mut Rng, mode: Mode) -> (usize, usize) {
    const TRIES: usize = 30;
    let mut matcher = Matcher::new(mode);
    let term = matcher.add(pattern, false);
    let matched = (0..TRIES).filter(|_| {
        let text = random::sample(rng, pattern, mode, 3) + &random::noise(rng, mode, 3);
        let input = mode.encode(&text);
        let found: Vec<_> = (0..=input.len())
            .filter(|&len| dfa.matches(&input[..len]))
            .collect();
        let shown = || print::pattern(pattern, mode);
        assert_eq!(
            found,
            matcher.prefixes(term, &input),
            "{} on {text:?}",
            shown()
        );
        !found.is_empty()
    });
    (matched.count(), TRIES)
}
