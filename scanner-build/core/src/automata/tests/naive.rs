//! Matching by the definitions, with no automaton.

use std::collections::BTreeSet;

use crate::automata::regex::{Node, Regex};

pub fn matches(regex: &Regex, input: &[u8]) -> bool {
    ends(regex, input, 0).contains(&input.len())
}

/// Every string of up to `len` pieces from `alphabet`, shorter ones first.
pub fn strings(alphabet: &[&[u8]], len: usize) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new()];
    let mut longest = 0;
    for _ in 0..len {
        let end = all.len();
        for index in longest..end {
            for piece in alphabet {
                all.push([&all[index], *piece].concat());
            }
        }
        longest = end;
    }
    all
}

/// Where a match that begins at `at` can end.
fn ends(regex: &Regex, input: &[u8], at: usize) -> BTreeSet<usize> {
    let after = |regex: &Regex, starts: &BTreeSet<usize>| -> BTreeSet<usize> {
        (starts.iter().flat_map(|&at| ends(regex, input, at))).collect()
    };
    let rest = &input[at..];
    let len = match regex.node() {
        Node::Literal(bytes) => rest.starts_with(bytes).then_some(bytes.len()),
        Node::Bytes(ranges) => (rest.first())
            .filter(|byte| ranges.iter().any(|r| (r.0..=r.1).contains(byte)))
            .map(|_| 1),
        Node::Chars(ranges) => (rest.utf8_chunks().next())
            .and_then(|chunk| chunk.valid().chars().next())
            .filter(|c| ranges.iter().any(|r| (r.0..=r.1).contains(c)))
            .map(char::len_utf8),
        Node::Concat(parts) => return parts.iter().fold([at].into(), |at, part| after(part, &at)),
        Node::Union(choices) => return choices.iter().flat_map(|c| ends(c, input, at)).collect(),
        Node::Repeat { body, min, max } => {
            let mut last = (0..*min).fold([at].into(), |at, _| after(body, &at));
            let mut all = last.clone();
            for _ in *min..max.unwrap_or(u32::MAX) {
                last = &after(body, &last) - &all;
                if last.is_empty() {
                    break;
                }
                all.extend(&last);
            }
            return all;
        }
        Node::Intersection(a, b) => return &ends(a, input, at) & &ends(b, input, at),
        Node::Difference(a, b) => return &ends(a, input, at) - &ends(b, input, at),
    };
    len.map(|len| at + len).into_iter().collect()
}
