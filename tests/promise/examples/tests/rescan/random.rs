//! Seeded texts and edits, held against a plain scan of the whole text.

use std::ops::Range;

use fastrand::Rng;
use scanner_rt::{Change, TokenList};

type Tokens = Vec<(String, Range<usize>)>;

/// `pieces` is what texts are made of, with commas between. `RESCAN_SEEDS` asks for a longer run.
pub fn check(
    pieces: &str,
    new: impl Fn(&str) -> TokenList<String>,
    edit: impl Fn(&mut TokenList<String>, &str, Range<usize>) -> Change,
    scan: impl Fn(&str) -> Tokens,
) {
    let seeds = std::env::var("RESCAN_SEEDS").map_or(50, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        // A few pieces at a time meet each other far more often than all would.
        let pieces: Vec<_> = pieces
            .split(',')
            .filter(|_| seed % 2 == 0 || rng.bool())
            .collect();
        // The long texts fill several chunks of the list, and are long enough for lanes.
        let mut text = text_of(&mut rng, &pieces, if seed % 50 == 0 { 2500 } else { 25 });
        let mut list = new(&text);
        let mut old = tokens(&list);
        for _ in 0..20 {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let most = if rng.u8(..10) == 0 { text.len() / 3 } else { 2 };
            let replaced = start..text.floor_char_boundary(start + rng.usize(..=most));
            let count = rng.usize(..3);
            let inserted = text_of(&mut rng, &pieces, count);
            let case = format!("seed {seed}: {replaced:?} of {text:?} becomes {inserted:?}");
            text.replace_range(replaced.clone(), &inserted);

            let change = edit(&mut list, &text, replaced.clone());
            let mut full = scan(&text);
            let listed = tokens(&list);
            assert_eq!(listed, tokens(&new(&text)), "{case}");
            if text.contains('@') {
                // A plain scan gives included tokens the spans of their own buffer.
                full.iter_mut()
                    .zip(&listed)
                    .for_each(|(token, listed)| token.1 = listed.1.clone());
            }
            assert_eq!(listed, full, "{case}");
            assert!(
                is_exact(&change, &old, &full, replaced, inserted.len()),
                "{change:?}, {case}"
            );
            old = full;
        }
    }
}

fn tokens(list: &TokenList<String>) -> Tokens {
    list.iter()
        .map(|(kind, span)| (kind.clone(), span))
        .collect()
}

fn text_of(rng: &mut Rng, pieces: &[&str], count: usize) -> String {
    let piece = |_| {
        // A run makes a search back up far enough to be remembered.
        let times = if rng.u8(..100) == 0 { 80 } else { 1 };
        rng.choice(pieces)
            .map_or(String::new(), |piece| piece.repeat(times))
    };
    (0..count).map(piece).collect()
}

/// Whether the tokens outside `change` are untouched, and those at its two ends are not.
fn is_exact(change: &Change, old: &Tokens, new: &Tokens, gone: Range<usize>, added: usize) -> bool {
    type Token = (String, Range<usize>);
    let stayed = |(old, new): (&Token, &Token)| old.1.end <= gone.start && old == new;
    let moved = |(old, new): (&Token, &Token)| {
        let shift = |offset| offset + added - gone.len();
        old.1.start >= gone.end && old.0 == new.0 && new.1 == (shift(old.1.start)..shift(old.1.end))
    };
    let (gave_way, came) = (&old[change.old.clone()], &new[change.new.clone()]);
    change.old.start == change.new.start
        && old.len() - change.old.end == new.len() - change.new.end
        && old.iter().zip(new).take(change.old.start).all(stayed)
        && old[change.old.end..]
            .iter()
            .zip(&new[change.new.end..])
            .all(moved)
        && !gave_way.first().zip(came.first()).is_some_and(stayed)
        && !gave_way.last().zip(came.last()).is_some_and(moved)
}
