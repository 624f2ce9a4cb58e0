//! What each capture holds, found by trying every split.

use crate::matcher::Matcher;
use crate::pattern::Pattern;
use std::collections::BTreeMap;
use std::ops::Range;

pub struct Splitter<'a> {
    pub matcher: &'a mut Matcher,
    pub input: &'a [u8],
    pub found: BTreeMap<usize, Range<usize>>,
}

impl Splitter<'_> {
    /// `pattern` matches this `range` of the input.
    pub fn split(&mut self, pattern: &Pattern, caseless: bool, range: Range<usize>) {
        match pattern {
            Pattern::Capture(number, body) => {
                self.found.insert(*number, range.clone());
                self.split(body, caseless, range);
            }
            Pattern::Caseless(body) => self.split(body, true, range),
            Pattern::Defined(body) | Pattern::OrEnd(Some(body)) => {
                self.split(body, caseless, range)
            }
            Pattern::Repeat(body, _, Some(1)) if self.fits(body, caseless, range.clone()) => {
                self.split(body, caseless, range);
            }
            Pattern::Choice(branches) => {
                let first = branches
                    .iter()
                    .find(|branch| self.fits(branch, caseless, range.clone()));
                self.split(first.expect("a branch matches"), caseless, range);
            }
            Pattern::Sequence(_) => {
                let parts = flat(pattern);
                let mut start = range.start;
                for (index, part) in parts.iter().enumerate() {
                    let rest = Pattern::Sequence(parts[index + 1..].to_vec());
                    let [term, rest] = [part, &rest].map(|own| self.matcher.add(own, caseless));
                    let lengths = self.matcher.prefixes(term, &self.input[start..range.end]);
                    let mut ends = lengths.into_iter().map(|len| start + len);
                    let end =
                        ends.rfind(|&end| self.matcher.matches(rest, &self.input[end..range.end]));
                    let end = end.expect("a match has a split");
                    self.split(part, caseless, start..end);
                    start = end;
                }
            }
            _ => {}
        }
    }

    fn fits(&mut self, pattern: &Pattern, caseless: bool, range: Range<usize>) -> bool {
        let term = self.matcher.add(pattern, caseless);
        self.matcher.matches(term, &self.input[range])
    }
}

/// A sequence within a sequence is written without brackets.
fn flat(pattern: &Pattern) -> Vec<Pattern> {
    match pattern {
        Pattern::Sequence(parts) => parts.iter().flat_map(flat).collect(),
        part => vec![part.clone()],
    }
}
