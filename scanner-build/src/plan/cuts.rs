//! How the match of a rule is cut into its captures.
//!
//! For `(?<key>[a-z]+)(=(?<value>.*))?` that is: split after the run of letters and keep the head;
//! if the rest starts with `=`, split after one byte and keep the tail.

use std::rc::Rc;

use scanner_rt::internal::Verdict;

use super::bytes::ByteSet;
use super::machine::Machine;
use super::split::{Extent, Split, bytes_of};
use super::table::Table;
use scanner_core::automata::regex::{Node, Regex};
use scanner_core::automata::{self, Rule, RuleId, TooLarge};
use scanner_core::limits::Limits;
use scanner_core::spec::Spec;
use scanner_core::spec::captures::{Inner, Layout, Variable};

/// What is done with some text that is known to match a [`Layout`].
pub(crate) enum Cut {
    Nothing,
    /// It is the variable with this index, and is then cut further.
    Keep(usize, Box<Cut>),
    /// Heads are split off in turn, and the last cut is for what remains.
    Series(Vec<(Split, Cut)>, Box<Cut>),
    /// The cut of the first test that it passes, or else the last.
    Choice(Vec<(Test, Cut)>, Box<Cut>),
}

pub(crate) enum Test {
    StartsWith(ByteSet),
    /// The table has action 1 for it.
    Matches(Rc<Table>),
}

impl Cut {
    /// The bytes of its tables.
    pub(super) fn size(&self) -> usize {
        let of_test = |test: &Test| match test {
            Test::StartsWith(_) => 0,
            Test::Matches(table) => table.size(),
        };
        match self {
            Self::Nothing => 0,
            Self::Keep(_, inner) => inner.size(),
            Self::Series(steps, last) => steps
                .iter()
                .fold(last.size(), |sum, own| sum + own.0.size() + own.1.size()),
            Self::Choice(steps, last) => steps
                .iter()
                .fold(last.size(), |sum, own| sum + of_test(&own.0) + own.1.size()),
        }
    }
}

pub(super) struct Cutter<'a> {
    pub spec: &'a Spec,
    pub variables: &'a [Variable],
    pub limits: &'a Limits,
}

impl Cutter<'_> {
    pub fn cut(&self, layout: &Layout) -> Result<Cut, TooLarge> {
        let parts = match &layout.inner {
            Inner::Plain => return Ok(Cut::Nothing),
            Inner::Capture(name, inner) => {
                let inner = self.cut(inner)?;
                return Ok(
                    match self.variables.iter().position(|own| own.name == *name) {
                        Some(index) => Cut::Keep(index, inner.into()),
                        None => inner,
                    },
                );
            }
            Inner::Series(parts) | Inner::Choice(parts) => parts,
        };
        let mut cuts: Vec<_> = parts
            .iter()
            .map(|part| self.cut(part))
            .collect::<Result<_, _>>()?;
        let Some(last) = cuts.iter().rposition(|cut| !matches!(cut, Cut::Nothing)) else {
            return Ok(Cut::Nothing);
        };
        // All parts after the last that is needed count as one.
        cuts.truncate(last + 2);
        let rest = cuts.pop().unwrap_or(Cut::Nothing).into();
        let steps = cuts.into_iter().enumerate();
        Ok(match layout.inner {
            Inner::Series(_) => {
                let steps =
                    steps.map(|(at, cut)| Ok((self.split(&parts[at], &parts[at + 1..])?, cut)));
                Cut::Series(steps.collect::<Result<_, _>>()?, rest)
            }
            _ => {
                let steps =
                    steps.map(|(at, cut)| Ok((self.test(&parts[at], &parts[at + 1..])?, cut)));
                Cut::Choice(steps.collect::<Result<_, _>>()?, rest)
            }
        })
    }

    fn split(&self, head: &Layout, later: &[Layout]) -> Result<Split, TooLarge> {
        if let Some(len) = head.len {
            return Ok(Split::Head(len));
        }
        let tail = Regex::new(Node::Concat(regexes(later)));
        let len = later.iter().map(|part| part.len).sum();
        Split::of(self.spec, [&head.regex, &tail], [None, len], self.limits)
    }

    fn test(&self, branch: &Layout, later: &[Layout]) -> Result<Test, TooLarge> {
        let others = Regex::new(Node::Union(regexes(later)));
        let [own, others] =
            [&branch.regex, &others].map(|regex| bytes_of(self.spec, regex, Extent::First));
        if !branch.regex.matches_empty() && (own & others).is_empty() {
            return Ok(Test::StartsWith(own));
        }
        let rule = Rule {
            regex: self.spec.spell(&branch.regex),
            rejects: false,
        };
        let dfa = automata::compile(&[rule], &[vec![RuleId(0)]], self.limits)?;
        let machine = Machine::of(self.spec, &dfa, |_| [Verdict::Action(1), Verdict::None]);
        Ok(Test::Matches(Table::of(&machine, 2).into()))
    }
}

fn regexes(parts: &[Layout]) -> Vec<Regex> {
    parts.iter().map(|part| part.regex.clone()).collect()
}
