//! Holds the compiled scanners of one spec against the reference, item by item.

use crate::scanners::{self, Compiled, Item, Observed, Open};
use harness::Pieces;
use reference::scan::{Event, Outcome, scan};
use reference::spec::Spec;
use reference::{Rng, print, random};
use scanner_rt::ErrorKind;
use scanner_rt::internal::allow_avx2;
use std::io::ErrorKind::{Interrupted, WouldBlock};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A random spec and its scanners.
pub struct Subject {
    pub number: u64,
    pub spec: Spec,
    scanners: &'static [Compiled],
}

/// How a scanner is fed and watched. Nothing here may change what it yields.
#[derive(Debug)]
struct Manner {
    uses_avx2: bool,
    read_sizes: Vec<usize>,
    read_failure: Option<std::io::ErrorKind>,
    /// Lines and columns are counted lazily, so it matters how often they are asked for.
    place_every: usize,
    detour_every: usize,
}

impl Subject {
    pub fn all() -> Vec<Self> {
        let subject = |&(number, scanners)| Self {
            number,
            spec: random::numbered(number),
            scanners,
        };
        scanners::ALL.iter().map(subject).collect()
    }

    /// Panics unless every scanner agrees with the reference, at each vector width and fed in
    /// manners drawn from `rng`. False if the input is too hard for the reference.
    pub fn check(&self, input: &[u8], rng: &mut Rng) -> bool {
        let budget = 10_000 + input.len() * (4 * self.spec.rules.len() + 200);
        let Some(expected) = scan(&self.spec, input, (0, true), budget) else {
            return false;
        };
        for scanner in self.scanners {
            let widths = if scanner.name.starts_with("lanes") {
                2
            } else {
                1
            };
            for uses_avx2 in [true, false].into_iter().take(widths) {
                let manner = self.manner(rng, uses_avx2);
                if !agrees(scanner, input, &manner, &expected) {
                    self.report(scanner, input, &manner);
                }
            }
        }
        true
    }

    fn manner(&self, rng: &mut Rng, uses_avx2: bool) -> Manner {
        let largest = rng
            .choice([1, 2, 5, 100, 5_000, 100_000, usize::MAX])
            .unwrap();
        let read_failure = match rng.u8(..4) {
            0 => Some(Interrupted),
            // An action whose `input()` fails runs again, which its digest would show.
            1 if !self.spec.reads_ahead() => Some(WouldBlock),
            _ => None,
        };
        Manner {
            uses_avx2,
            read_sizes: (0..7).map(|_| rng.usize(1..=largest)).collect(),
            read_failure,
            place_every: rng.choice([1, 1, 7, 1_000]).unwrap(),
            detour_every: rng.choice([3, 500, usize::MAX, usize::MAX]).unwrap(),
        }
    }

    /// Cuts the input down for as long as the scanner still differs, and panics.
    fn report(&self, scanner: &Compiled, input: &[u8], manner: &Manner) -> ! {
        let expected = |input: &[u8]| scan(&self.spec, input, (0, true), 100_000_000);
        let mut input = input.to_vec();
        let (mut len, mut tries) = (input.len() / 2, 0);
        while len > 0 && tries < 1_000 {
            for at in (0..input.len()).step_by(len).rev() {
                let shorter = [&input[..at], &input[input.len().min(at + len)..]].concat();
                tries += 1;
                if self.spec.mode.admits(&shorter)
                    && expected(&shorter)
                        .is_some_and(|all| !agrees(scanner, &shorter, manner, &all))
                {
                    input = shorter;
                }
            }
            len /= 2;
        }
        let difference = compare(scanner, &input, manner, &expected(&input).unwrap());
        panic!(
            "spec_{}_{} differs from the reference\n{}\n{manner:?}\ninput: \"{}\"\n{}",
            self.number,
            scanner.name,
            difference.unwrap_err(),
            input.escape_ascii(),
            print::lex(&self.spec),
        );
    }
}

fn agrees(scanner: &Compiled, input: &[u8], manner: &Manner, expected: &[Event]) -> bool {
    let result = catch_unwind(AssertUnwindSafe(|| {
        compare(scanner, input, manner, expected)
    }));
    matches!(result, Ok(Ok(())))
}

fn compare(
    scanner: &Compiled,
    input: &[u8],
    manner: &Manner,
    expected: &[Event],
) -> Result<(), String> {
    allow_avx2(manner.uses_avx2);
    // An allocation of just this size lets a memory checker see any read past the end.
    let input: Box<[u8]> = input.into();
    let reader = Pieces::new(&input, &manner.read_sizes).failing_with(manner.read_failure);
    let mut scanner = match scanner.open {
        Open::Memory(open) => open(&input),
        Open::Stream(open) => open(reader),
    };
    for (index, wanted) in expected.iter().map(Some).chain([None, None]).enumerate() {
        let is_due = |every: usize| (index + 1).is_multiple_of(every);
        let peeked = is_due(manner.detour_every)
            .then(|| scanner.detour(index % 11))
            .flatten();
        let item = next_without_waiting(&mut *scanner);
        if let Some(peeked) = peeked.filter(|peeked| *peeked != item) {
            return Err(format!(
                "item {index} is {item:?}, but `peek` gave {peeked:?}"
            ));
        }
        let place = wanted.and_then(|wanted| wanted.place.clone());
        let (text, condition, digest) = scanner.state();
        let found = item.map(|item| -> Result<_, String> {
            Ok(Event {
                outcome: outcome(item)?,
                text: text.to_vec(),
                place: place.map(|p| {
                    if is_due(manner.place_every) {
                        scanner.place()
                    } else {
                        p
                    }
                }),
                condition,
                digest,
            })
        });
        let found = found.transpose()?;
        if found.as_ref() != wanted {
            return Err(format!(
                "item {index}\n   found {found:?}\nexpected {wanted:?}"
            ));
        }
    }
    Ok(())
}

fn next_without_waiting(scanner: &mut dyn Observed) -> Item {
    loop {
        match scanner.next() {
            Some(Err(error)) if *error.kind() == ErrorKind::Read(WouldBlock) => {}
            item => return item,
        }
    }
}

fn outcome(item: Result<usize, scanner_rt::Error>) -> Result<Outcome, String> {
    match item.as_ref().map_err(|error| error.kind()) {
        Ok(&token) => Ok(Outcome::Token(token)),
        Err(ErrorKind::Unmatched) => Ok(Outcome::Unmatched),
        Err(ErrorKind::Message(_)) => Ok(Outcome::Failed),
        Err(ErrorKind::EmptyStateStack) => Ok(Outcome::EmptyStack),
        Err(ErrorKind::BadOffset) => Ok(Outcome::BadOffset),
        Err(_) => Err(format!("found {item:?}, which the reference never yields")),
    }
}
