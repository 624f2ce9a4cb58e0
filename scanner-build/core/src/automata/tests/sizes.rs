//! Large specs stay small as automata, and hostile ones are refused with the right rule named.

use super::random::Random;
use crate::automata::budget::Limit;
use crate::automata::dfa::Dfa;
use crate::automata::regex::{Node, Regex};
use crate::automata::{Rule, RuleId, TooLarge, compile};
use crate::languages::Pattern;
use crate::limits::Limits;

fn words(count: usize) -> Vec<Vec<u8>> {
    let mut random = Random(7);
    let word = |_| {
        (0..3 + random.below(6))
            .map(|_| b'a' + random.below(26) as u8)
            .collect()
    };
    (0..count).map(word).collect()
}

/// A scanner for `words` and then `patterns`.
fn scanner(words: &[Vec<u8>], patterns: &[&str], limits: &Limits) -> Result<Dfa, TooLarge> {
    let words = words
        .iter()
        .map(|word| Regex::new(Node::Literal(word.clone())));
    let patterns = patterns
        .iter()
        .map(|text| Pattern::new(text).unwrap().regex);
    let rejects = false;
    let rules: Vec<Rule> = words
        .chain(patterns)
        .map(|regex| Rule { regex, rejects })
        .collect();
    compile(
        &rules,
        &[(0..rules.len() as u32).map(RuleId).collect()],
        limits,
    )
}

#[test]
fn words_cost_one_state_a_byte_and_no_nfa() {
    let words = words(50_000);
    let limits = Limits {
        nfa_states: 10,
        dfa_states: 10,
        ..Limits::default()
    };
    let dfa = scanner(&words, &["[a-z]+"], &limits).unwrap();
    assert!(dfa.state_count() < words.iter().map(Vec::len).sum());
    for word in &words {
        let rule = dfa.accepts[dfa.run(dfa.starts[0], word).index()][0];
        assert_eq!(&words[rule.index()], word);
    }
}

#[test]
fn keywords_share_the_states_of_unicode_names() {
    let (words, limits) = (words(400), Limits::default());
    let name = [r"\p{XID_Start}\p{XID_Continue}*"];
    let alone = scanner(&[], &name, &limits).unwrap().minimize();
    let beside = scanner(&words, &name, &limits).unwrap().minimize();
    let letters: usize = words.iter().map(Vec::len).sum();
    assert!(beside.state_count() <= alone.state_count() + letters);
}

#[test]
fn a_counted_unicode_class_grows_in_step_with_its_count() {
    let states = |pattern| {
        scanner(&[], &[pattern], &Limits::default())
            .unwrap()
            .state_count()
    };
    assert!(states(r"\p{L}{1,12}") <= 12 * states(r"\p{L}"));
}

#[test]
fn a_refusal_names_the_rule_and_the_limit() {
    let limits = Limits {
        nfa_states: 20_000,
        dfa_states: 2_000,
        ..Limits::default()
    };
    for (hostile, limit) in [
        ("(a|b)*a(a|b){40}", Limit::DfaStates(2_000)),
        ("x{!}((a|b)*a(a|b){40})", Limit::DfaStates(2_000)),
        ("(a{100}){100}", Limit::DfaStates(2_000)),
        ("((a{90}){90}){90}", Limit::NfaStates(20_000)),
        (r"\p{L}{1000}", Limit::NfaStates(20_000)),
    ] {
        let refusal = scanner(&words(1), &["[a-z]+", hostile, "[0-9]{1,20}"], &limits);
        let rule = RuleId(2);
        assert_eq!(refusal, Err(TooLarge { rule, limit }), "{hostile}");
    }
}

#[test]
fn few_states_with_huge_subsets_run_out_of_effort() {
    let refusal = scanner(&[], &["b", "((a?){300}){300}"], &Limits::default());
    let (rule, limit) = (RuleId(1), Limit::Effort(Limits::default().dfa_states));
    assert_eq!(refusal, Err(TooLarge { rule, limit }));
}
