//! On any input, each compiled scanner yields what the reference yields.

#![no_main]

use libfuzzer_sys::fuzz_target;
use random_scanners::Subject;
use reference::Rng;
use reference::pattern::Mode;
use std::sync::LazyLock;

static SUBJECTS: LazyLock<Vec<Subject>> = LazyLock::new(Subject::all);

fuzz_target!(|data: &[u8]| {
    let &[subject, manner, ref text @ ..] = data else {
        return;
    };
    let subject = &SUBJECTS[usize::from(subject) % SUBJECTS.len()];
    let text = match subject.spec.mode {
        Mode::Text => String::from_utf8_lossy(text).into_owned().into_bytes(),
        Mode::Bytes => text.to_vec(),
    };
    // Shortcuts and refills need long input, which a fuzzer would be slow to find for itself.
    // Going by a sum of all bytes keeps the mutations of a long, slow input mostly short.
    let times = match data
        .iter()
        .fold(0_u8, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte))
    {
        ..248 => 1,
        248..255 => 4_000 / text.len().max(1) + 1,
        255 => 24_000 / text.len().max(1) + 1,
    };
    subject.check(&text.repeat(times), &mut Rng::with_seed(manner.into()));
});
