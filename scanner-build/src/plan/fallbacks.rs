//! What each node of direct code knows of the last match on the way to it.
//!
//! In `1e+x`, the node after `1e+` knows that a number ended two bytes ago. A node that several
//! ways lead to may have to ask the place, or the action too, of variables set along the way.

use scanner_rt::internal::Verdict;

use super::graph::{Node, Read, Target};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fallback {
    pub what: What,
    /// How many bytes ago it ended, if that is always the same.
    pub back: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum What {
    Always(Verdict),
    /// A plain action, but not always the same.
    SomeAction,
    /// Only the table can tell.
    Unknown,
}

/// The fallback of each node, after its run. `order` has each node after one that leads to it.
pub(super) fn find(nodes: &[Node], order: &[usize]) -> Vec<Fallback> {
    let unknown = Fallback {
        what: What::Unknown,
        back: None,
    };
    let mut offered = vec![None; nodes.len()];
    let mut fallbacks = vec![unknown; nodes.len()];
    // Knowledge only ever shrinks, so this ends.
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &at in order {
            let node = &nodes[at];
            let inherited: Fallback = offered[at].unwrap_or(unknown);
            fallbacks[at] = match node.verdict {
                Some(_) if node.lookup.is_some() => Fallback::here(What::SomeAction),
                Some(verdict) => Fallback::here(What::Always(verdict)),
                None => inherited.after(node.run.is_empty().then_some(0)),
            };
            for (read, target) in &node.edges {
                let Target::Node(to) = *target else { continue };
                let offer = fallbacks[at].after(match read {
                    Read::From(_) | Read::Nothing => Some(0),
                    Read::Byte(_) => Some(1),
                    Read::Literal(bytes) => Some(bytes.len()),
                    Read::Wide(_) | Read::Through(_) => None,
                });
                let joined = offered[to].map_or(offer, |known| offer.or(known));
                has_changed |= offered[to].replace(joined) != Some(joined);
            }
        }
    }
    fallbacks
}

impl Fallback {
    fn here(what: What) -> Self {
        Self {
            what,
            back: Some(0),
        }
    }

    fn after(self, len: Option<usize>) -> Self {
        let back = self.back.zip(len).map(|(back, len)| back + len);
        Self { back, ..self }
    }

    fn or(self, other: Self) -> Self {
        let is_action = |what| matches!(what, What::SomeAction | What::Always(Verdict::Action(_)));
        let what = match self.what {
            same if same == other.what => same,
            own if is_action(own) && is_action(other.what) => What::SomeAction,
            _ => What::Unknown,
        };
        let back = self.back.filter(|_| self.back == other.back);
        Self { what, back }
    }
}
