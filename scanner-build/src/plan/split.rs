//! Where one part of a match ends and the next starts, by the cheapest way that is sure.

use std::rc::Rc;

use scanner_rt::internal::Verdict;

use super::bytes::ByteSet;
use super::machine::Machine;
use super::table::Table;
use scanner_core::automata::regex::{Node, Regex};
use scanner_core::automata::{self, Rule, RuleId, TooLarge};
use scanner_core::limits::Limits;
use scanner_core::spec::Spec;

/// How to find the longest head of a text whose rest is a tail.
#[derive(Clone)]
pub(crate) enum Split {
    /// The head has so many bytes.
    Head(usize),
    /// The tail has so many bytes.
    Tail(usize),
    /// The head is made of these bytes, and no tail starts with one.
    Run(ByteSet),
    /// By an automaton with one start for the head, and one for the tail backwards.
    Search(Rc<Table>),
}

impl Split {
    /// The bytes of its table.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Search(table) => table.size(),
            _ => 0,
        }
    }

    /// `lengths` are the bytes of the two `parts`, where they are fixed.
    pub(super) fn of(
        spec: &Spec,
        parts: [&Regex; 2],
        lengths: [Option<usize>; 2],
        limits: &Limits,
    ) -> Result<Self, TooLarge> {
        let [head, tail] = parts;
        match lengths {
            [_, Some(len)] => return Ok(Self::Tail(len)),
            [Some(len), _] => return Ok(Self::Head(len)),
            _ => {}
        }
        let run = bytes_of(spec, head, Extent::All);
        if (run & bytes_of(spec, tail, Extent::First)).is_empty() {
            return Ok(Self::Run(run));
        }
        let [head, tail] = parts.map(|part| spec.spell(part));
        let parts = [head, tail.reversed()].map(|regex| Rule {
            regex,
            rejects: false,
        });
        let dfa = automata::compile(&parts, &[vec![RuleId(0)], vec![RuleId(1)]], limits)?;
        let machine = Machine::of(spec, &dfa, |_| [Verdict::Action(0), Verdict::None]);
        Ok(Self::Search(Table::of(&machine, 1).into()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    First,
    All,
}

/// At least the bytes that strings of `regex` have, in first place or in any. In text, one byte
/// past ASCII brings in all of them.
pub(super) fn bytes_of(spec: &Spec, regex: &Regex, extent: Extent) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    let mut pending = vec![regex];
    while let Some(regex) = pending.pop() {
        match regex.node() {
            Node::Literal(all) => {
                let len = if extent == Extent::First {
                    1
                } else {
                    all.len()
                };
                all.iter().take(len).for_each(|&byte| bytes.insert(byte));
            }
            Node::Bytes(ranges) => {
                let all = ranges.iter().flat_map(|&(low, high)| low..=high);
                all.for_each(|byte| bytes.insert(byte));
            }
            Node::Chars(ranges) => {
                let ascii = ranges
                    .iter()
                    .flat_map(|&(low, high)| low..=high.min('\x7F'));
                ascii.for_each(|c| bytes.insert(c as u8));
                if ranges.last().is_some_and(|last| !last.1.is_ascii()) {
                    bytes = bytes | ByteSet::HIGH;
                }
            }
            Node::Concat(parts) if extent == Extent::First => {
                let optional = parts.iter().take_while(|part| part.matches_empty()).count();
                pending.extend(parts.iter().take(optional + 1));
            }
            Node::Concat(parts) | Node::Union(parts) => pending.extend(parts),
            Node::Repeat { body, .. } | Node::Intersection(body, _) | Node::Difference(body, _) => {
                pending.push(body);
            }
        }
    }
    match spec.options.bytes || (bytes & ByteSet::HIGH).is_empty() {
        true => bytes,
        false => bytes | ByteSet::HIGH,
    }
}
