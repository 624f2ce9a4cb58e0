//! The meaning of a spec, as data.

use crate::automata::regex::{Node, Regex};
use crate::diagnostic::Span;
use crate::syntax::ast::Field;

/// An index into [`Spec::conditions`]; 0 is `INITIAL`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ConditionId(pub usize);

/// An index into [`Spec::actions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ActionId(pub usize);

#[derive(Debug, Default)]
pub(crate) struct Spec {
    pub options: Options,
    pub conditions: Vec<Condition>,
    /// In the order written, without the `<<EOF>>` rules. A `RuleId` is an index into this.
    pub rules: Vec<Rule>,
    /// Rust statements, without any `%{ %}` around them. A span may be empty.
    pub actions: Vec<Span>,
    pub token: Option<Span>,
    pub error: Option<Span>,
    /// `%field` and `%param`, in the order declared.
    pub fields: Vec<Field>,
    /// Rust items: `%top` blocks first, then the definitions section's code, then the last section.
    pub items: Vec<Span>,
    /// Statements before the first rule, which run at each call of `yylex`.
    pub prelude: Vec<Span>,
    /// `%init` blocks, braces included.
    pub init: Vec<Span>,
    /// `%before` blocks, braces included.
    pub before: Vec<Span>,
}

#[derive(Debug)]
pub(crate) struct Condition {
    /// As declared, so it may hold `-` or be a Rust keyword.
    pub name: String,
    pub exclusive: bool,
    /// The name in its declaration; `INITIAL` has none.
    pub declared: Option<Span>,
    /// Its own `<<EOF>>` action, or else the bare one.
    pub eof: Option<ActionId>,
}

#[derive(Debug)]
pub(crate) struct Rule {
    /// The part before any `/` or `$`.
    pub head: Regex,
    /// The trailing context; `$` is a newline here.
    pub tail: Option<Regex>,
    /// Whether it matches only at the start of a line.
    pub anchored: bool,
    /// Every condition in which it is active, in order.
    pub conditions: Vec<ConditionId>,
    pub action: ActionId,
    /// The pattern as written, without its conditions.
    pub span: Span,
}

impl Rule {
    /// All that it matches, trailing context included.
    pub fn whole(&self) -> Regex {
        match &self.tail {
            Some(tail) => Regex::new(Node::Concat(vec![self.head.clone(), tail.clone()])),
            None => self.head.clone(),
        }
    }
}

/// The options that still matter once patterns are lowered.
#[derive(Debug, Default)]
pub(crate) struct Options {
    pub bytes: bool,
    /// Where `%option stream` stands. `main` and `unput` also make a scanner stream.
    pub stream: Option<Span>,
    pub main: Option<Span>,
    /// Whether unmatched input is echoed; if not, it is an error.
    pub echo_unmatched: bool,
    /// Where an explicit `%option nodefault` stands.
    pub nodefault: Option<Span>,
    pub debug: bool,
    /// Whether `ECHO` flushes its output.
    pub interactive: bool,
    /// Action forms that an option such as `noinput` leaves to the user, by name (`input`).
    pub disabled: Vec<&'static str>,
    pub backend: Backend,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Backend {
    #[default]
    Auto,
    Table,
    Direct,
    Lanes,
}
