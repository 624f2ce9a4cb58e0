//! One copy of the sorting code. The standard sorts are compiled anew for each type and key, and
//! every user's first build would pay for twenty of them.

use std::cmp::Ordering;

/// A stable sort.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::new();
    for item in items.iter() {
        keys.push(key(item));
    }
    for (a, b) in swaps(items.len(), &|a, b| keys[a].cmp(&keys[b])) {
        items.swap(a, b);
    }
}

/// The exchanges that put `len` items in order.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..len {
        let mut at = start;
        while order[at] != start {
            let from = std::mem::replace(&mut order[at], at);
            swaps.push((at, from));
            at = from;
        }
        order[at] = at;
    }
    swaps
}

#[test]
fn agrees_with_the_standard_sort() {
    for len in 0..60 {
        let mut ours: Vec<_> = (0..len).map(|at| ((at * at + len) * 7 % 11, at)).collect();
        let mut theirs = ours.clone();
        by_key(&mut ours, |item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
    }
}
