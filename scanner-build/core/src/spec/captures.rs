//! `(?<name>r)`: where in a pattern its captures lie, and which variables an action gets.

use super::part::{Part, Shape};
use super::{Rule, Spec};
use crate::automata::regex::Regex;
use crate::diagnostic::{Diagnostic, Source, Span, quote};
use crate::sort;
use crate::syntax::rust::is_keyword;

/// A part of a pattern, taken apart as far as it has captures.
#[derive(Clone, Debug)]
pub struct Layout {
    pub regex: Regex,
    /// Its bytes, if they are fixed.
    pub len: Option<usize>,
    pub inner: Inner,
}

#[derive(Clone, Debug)]
pub enum Inner {
    Plain,
    Capture(String, Box<Layout>),
    /// Each from the left is as long as it can be.
    Series(Vec<Layout>),
    /// The first that fits is taken.
    Choice(Vec<Layout>),
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    /// Whether its action can run without it.
    pub is_optional: bool,
}

impl Layout {
    pub(super) fn of(part: &Part, source: &Source) -> Self {
        let all = |parts: &[Part]| parts.iter().map(|part| Self::of(part, source)).collect();
        Self {
            regex: part.regex.clone(),
            len: part.regex.fixed_len(),
            inner: match part.shape.as_deref() {
                None => Inner::Plain,
                Some(Shape::Capture(name, inner)) => {
                    Inner::Capture(source.slice(*name).into(), Self::of(inner, source).into())
                }
                Some(Shape::Series(parts)) => Inner::Series(all(parts)),
                Some(Shape::Choice(parts)) => Inner::Choice(all(parts)),
            },
        }
    }

    pub(super) fn map(&mut self, change: &mut impl FnMut(&Regex) -> Regex) {
        self.regex = change(&self.regex);
        match &mut self.inner {
            Inner::Plain => {}
            Inner::Capture(_, inner) => inner.map(change),
            Inner::Series(parts) | Inner::Choice(parts) => {
                parts.iter_mut().for_each(|part| part.map(change))
            }
        }
    }

    fn variables(&self) -> Vec<Variable> {
        match &self.inner {
            Inner::Plain => Vec::new(),
            Inner::Capture(name, inner) => {
                let own = Variable {
                    name: name.clone(),
                    is_optional: false,
                };
                [vec![own], inner.variables()].concat()
            }
            Inner::Series(parts) => parts.iter().flat_map(Self::variables).collect(),
            Inner::Choice(parts) => of_any(parts.iter().map(Self::variables).collect()),
        }
    }
}

/// Gives each action the captures that it names.
pub(super) fn declare(spec: &mut Spec, source: &Source) {
    let mut ways = vec![Vec::new(); spec.actions.len()];
    let of_rule = |rule: &Rule| (rule.action, rule.layout.as_ref().map(Layout::variables));
    let endings = spec
        .conditions
        .iter()
        .filter_map(|own| Some((own.eof?, None)));
    for (action, variables) in spec.rules.iter().map(of_rule).chain(endings) {
        ways[action.0].push(variables.unwrap_or_default());
    }
    for (ways, &code) in ways.into_iter().zip(&spec.actions) {
        let mut variables = of_any(ways);
        // A format string can name one too.
        let words = || {
            source
                .slice(code)
                .split(|c: char| !c.is_alphanumeric() && c != '_')
        };
        variables.retain(|own| words().any(|word| word == own.name));
        spec.variables.push(variables);
    }
}

/// The variables where any one of these lists is bound.
fn of_any(ways: Vec<Vec<Variable>>) -> Vec<Variable> {
    let mut uses = Vec::new();
    for variable in ways.iter().flatten() {
        uses.push((&variable.name, variable.is_optional));
    }
    let variable = |(name, are_optional): (&String, Vec<bool>)| Variable {
        name: name.clone(),
        is_optional: are_optional.len() < ways.len() || are_optional.contains(&true),
    };
    sort::grouped(uses).into_iter().map(variable).collect()
}

/// The names in `part`, unless one could be bound twice.
pub(super) fn names(part: &Part, source: &Source) -> Result<Vec<Span>, Diagnostic> {
    let each = |parts: &[Part]| -> Result<Vec<Span>, Diagnostic> {
        let lists: Result<Vec<_>, _> = parts.iter().map(|part| names(part, source)).collect();
        Ok(lists?.concat())
    };
    let mut all = match part.shape.as_deref() {
        None => return Ok(Vec::new()),
        Some(Shape::Capture(name, inner)) => [vec![*name], names(inner, source)?].concat(),
        Some(Shape::Series(parts) | Shape::Choice(parts)) => each(parts)?,
    };
    sort::by_key(&mut all, |&name| source.slice(name));
    let is_same = |a: Span, b: Span| source.slice(a) == source.slice(b);
    if let Some(Shape::Choice(_)) = part.shape.as_deref() {
        all.dedup_by(|a, b| is_same(*a, *b));
    }
    match all.windows(2).find(|pair| is_same(pair[0], pair[1])) {
        Some(pair) => Err(bound_twice(pair[0], pair[1], source)),
        None => Ok(all),
    }
}

fn bound_twice(first: Span, second: Span, source: &Source) -> Diagnostic {
    let name = quote(source.slice(first));
    let error = Diagnostic::error(format!(
        "the capture {name} could be bound twice in one match"
    ));
    match first == second {
        true => error
            .label(first, "its definition is used twice")
            .help("take the capture out of the definition, and put one around each use"),
        false => error
            .label(second, "")
            .label(first, "it is first bound here")
            .help("give each a name of its own; only branches of `|` can share one"),
    }
}

pub(super) fn check_name(span: Span, source: &Source) -> Result<(), Diagnostic> {
    let name = source.slice(span);
    let cause = match name {
        _ if name.starts_with(|c: char| c.is_ascii_digit()) || name == "_" => {
            "it is not a Rust name"
        }
        _ if is_keyword(name) || matches!(name, "self" | "Self" | "super" | "crate") => {
            "it is a Rust keyword"
        }
        _ if name.starts_with("yy") => "names that start with `yy` are the scanner's own",
        _ => return Ok(()),
    };
    Err(
        Diagnostic::error(format!("a capture cannot be called {}", quote(name)))
            .label(span, cause)
            .help("it becomes a variable of the action, so choose another name"),
    )
}

/// `what` is "a repeat" or "a set operator".
pub(super) fn misplaced(name: Span, operator: Span, what: &str) -> Diagnostic {
    Diagnostic::error(format!("a capture cannot stand under {what}"))
        .label(name, "")
        .label(operator, "")
        .help(match what {
            "a repeat" => {
                "capture all the repeats, as in `(?<all>(a,)+)`, and split that in the action"
            }
            _ => "put the capture around the whole operation, as in `(?<name>a{-}b)`",
        })
}
