//! Specs as large as the largest real ones generate, compile and scan.

use crate::{WORKSHOP, compile};
use harness::run;
use reference::Rng;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::process::Command;

#[test]
fn a_thousand_rules_in_170_conditions() {
    // Each rule has an action of its own, and about eleven states that no other rule shares.
    let words = words(1_000, 10..=14);
    let mut spec = String::from("%token usize\n%field sum: usize = 0\n");
    spec.extend((0..170).map(|condition| format!("%x C{condition}\n")));
    spec += "%init { BEGIN(C0); }\n%%\n<*>[ \\n]+ ;\n";
    let (mut input, mut expected, mut sum) = (String::new(), Vec::new(), 0);
    for (rule, word) in words.iter().enumerate() {
        let (condition, next) = (rule % 170, (rule + 1) % 170);
        spec += &format!(
            "<C{condition}>{word}[0-9]+ {{ self.sum += {rule} + yyleng; BEGIN(C{next}); return self.sum; }}\n"
        );
        input += &format!("{word}42 ");
        sum += rule + word.len() + 2;
        expected.push(sum);
    }
    assert_scans("conditions", &spec, &input, &expected);
}

#[test]
fn fifty_thousand_words() {
    let words = words(50_000, 3..=10);
    let mut spec = String::from("%token usize\n%%\n\" \" ;\n");
    spec.extend(
        words
            .iter()
            .enumerate()
            .map(|(rule, word)| format!("{word} return {rule};\n")),
    );
    assert_scans(
        "words",
        &spec,
        &words.join(" "),
        &Vec::from_iter(0..words.len()),
    );
}

#[test]
fn unicode_names_beside_400_keywords() {
    let words = words(400, 2..=12);
    let mut spec = String::from("%token usize\n%%\n\" \" ;\n");
    let (mut input, mut expected) = (String::new(), Vec::new());
    for (rule, word) in words.iter().enumerate() {
        spec += &format!("{word} return {rule};\n");
        input += &format!("{word} {word}é 变{word} #𐐀{word:.11} ");
        expected.extend([rule, 400, 400, 401]);
    }
    spec += "\\p{XID_Start}\\p{XID_Continue}* return 400;\n#\\p{L}{1,12} return 401;\n";
    assert_scans("unicode", &spec, &input, &expected);
}

fn assert_scans(name: &str, spec: &str, input: &str, expected: &[usize]) {
    let main = "fn main() {
        let input = std::io::read_to_string(std::io::stdin()).unwrap();
        scanner::Scanner::new(&input).for_each(|token| print!(\"{} \", token.unwrap()));
    }";
    let path = WORKSHOP.folder().join(format!("{name}.txt"));
    fs::write(&path, input).unwrap();
    let output = run(Command::new(compile(name, spec, main)).stdin(File::open(path).unwrap()));
    let found: Vec<usize> = output
        .unwrap()
        .split_whitespace()
        .map(|n| n.parse().unwrap())
        .collect();
    assert_eq!(
        found
            .iter()
            .zip(expected)
            .find(|(found, expected)| found != expected),
        None
    );
    assert_eq!(found.len(), expected.len());
}

/// Distinct, and in no order.
fn words(count: usize, lengths: std::ops::RangeInclusive<u8>) -> Vec<String> {
    let mut rng = Rng::with_seed(7);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert(
            (0..rng.u8(lengths.clone()))
                .map(|_| rng.lowercase())
                .collect(),
        );
    }
    let mut words = Vec::from_iter(words);
    rng.shuffle(&mut words);
    words
}
