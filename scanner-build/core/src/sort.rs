//! One copy of the sorting code. The standard sorts are compiled anew for each type and key, and
//! every user's first build would pay for twenty of them. A `BTreeMap` costs as much again.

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

/// The `items` in order, each once.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    by(&mut items, T::cmp);
    items.dedup();
    items
}

/// Each key of `pairs`, in order, with its values in the order that they had.
pub fn grouped<K: Ord, V>(mut pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    by(&mut pairs, |a, b| a.0.cmp(&b.0));
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}

fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (a, b) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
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

#[test]
fn repeats_are_dropped_or_gathered() {
    assert_eq!(distinct(vec![3, 1, 3, 2, 1]), [1, 2, 3]);
    assert_eq!(
        grouped(vec![('b', 2), ('a', 1), ('b', 0)]),
        [('a', vec![1]), ('b', vec![2, 0])]
    );
}
