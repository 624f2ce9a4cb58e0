//! Every compiled scanner yields what the reference yields.

use harness::in_parallel;
use random_scanners::Subject;
use reference::{Rng, random};

#[test]
fn on_short_inputs() {
    check_all(Subject::all(), |subject, rng| {
        let noise = |rng: &mut Rng| random::noise(rng, subject.spec.mode, 12);
        let input = |len: usize| match len % 3 {
            0 => subject.spec.mode.encode(&noise(rng)),
            _ => random::input(rng, &subject.spec, len / 2),
        };
        (0..150).map(input).collect()
    });
}

#[test]
fn on_inputs_of_many_blocks() {
    check_all(Subject::all(), |subject, rng| {
        let lengths = [1_000, 3_100, 3_300, 6_000, 20_000, 70_000];
        lengths
            .map(|len| random::input(rng, &subject.spec, len))
            .into()
    });
}

/// One kind of text at a time, packed so closely that seams fall on each of its bytes.
#[test]
fn with_every_kind_of_text_on_the_seams() {
    let long_comment = format!("/*{}*/", " \"a\" // * ' \n".repeat(200));
    let long_name = "k".repeat(300);
    let probes = [
        "late",
        "1.5e+",
        "..",
        "<<=",
        "`",
        "\0",
        "é",
        "ÿà",
        "一🦀",
        "'\\''",
        "\"/*\\\"\"",
        "\"a\n",
        "/*\"*/",
        "/***/",
        "/*/*/**/*/",
        "//\"\n",
        "\n #if\n",
        "f(",
        "@@ab c!",
        &long_comment,
        &long_name,
    ];
    let languages = Subject::all()
        .into_iter()
        .filter(|each| random::is_language(each.number));
    check_all(languages.collect(), |_, rng| {
        let mut input = |probe: &&str| {
            let mut input = Vec::new();
            let len = if rng.u8(..8) == 0 { 30_000 } else { 6_000 };
            while input.len() < len {
                input.extend(probe.bytes().chain("; a, 1 ".bytes().take(rng.usize(..8))));
            }
            input
        };
        probes.iter().map(&mut input).collect()
    });
}

fn check_all(subjects: Vec<Subject>, inputs: impl Fn(&Subject, &mut Rng) -> Vec<Vec<u8>> + Sync) {
    let checked = in_parallel(&subjects, |subject| {
        let rng = &mut Rng::with_seed(subject.number);
        let inputs = inputs(subject, rng);
        inputs
            .iter()
            .map(|input| subject.check(input, rng))
            .collect::<Vec<_>>()
    });
    let checked = checked.concat();
    let count = checked.iter().filter(|&&checked| checked).count();
    let all = checked.len();
    assert!(
        4 * count > 3 * all,
        "the reference could scan only {count} of {all} inputs"
    );
}
