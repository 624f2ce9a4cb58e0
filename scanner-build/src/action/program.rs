//! All of a spec's code, checked and ready to be placed in the generated module.

use std::ops::Range;

use crate::diagnostic::Span;

#[derive(Default)]
pub(crate) struct Program {
    /// Every part of the spec that goes to rustc. No two overlap.
    pub pieces: Vec<Piece>,
    /// First the members of the groups, and last those that run at the end of the input.
    pub actions: Vec<Action>,
    /// The actions that differ only in their value, the largest group first.
    pub groups: Vec<Range<usize>>,
    /// The action of each rule, and then of the default rule.
    pub of_rule: Vec<usize>,
    /// The `<<EOF>>` action of each condition.
    pub at_end: Vec<Option<usize>>,
    pub token: Option<PieceId>,
    pub error: Option<PieceId>,
    /// One for each of the spec's fields.
    pub fields: Vec<Field>,
    /// One for each of the spec's blocks of items that has any.
    pub items: Vec<PieceId>,
    pub init: Vec<Statements>,
    pub prelude: Vec<Statements>,
    pub before: Vec<Statements>,
    /// Whether `before` always runs to its end and needs only the scanner, as a method could.
    pub is_before_plain: bool,
    /// Each condition's variant of `Start`.
    pub variants: Vec<String>,
    /// The methods that the spec itself gives `Scanner`.
    pub methods: Vec<String>,
    pub streams: bool,
    pub echoes: bool,
}

/// An index into [`Program::pieces`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PieceId(pub usize);

/// Some of the spec's code as Rust, from its first token to its last.
pub(crate) struct Piece {
    pub span: Span,
    /// It has as many lines as the span.
    pub text: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub name: PieceId,
    pub ty: PieceId,
    pub value: Option<PieceId>,
}

#[derive(Clone)]
pub(crate) struct Statements {
    /// The variables that they expect.
    pub bindings: Vec<Binding>,
    pub piece: PieceId,
}

/// A variable, and the method of the cursor that gives its value.
#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub name: &'static str,
    pub value: Source,
}

#[derive(Clone, Copy)]
pub(crate) enum Source {
    /// This method of the cursor.
    Method(&'static str),
    /// The copy in [`Binding::HELD`], as far as the match now goes.
    Held,
}

impl Binding {
    /// The variable that holds a copy of a stream's match.
    pub const HELD: &'static str = "yy_text";
}

#[derive(Clone)]
pub(crate) struct Action {
    pub kind: Kind,
    pub body: Option<Statements>,
    /// In a group, the token that it returns after its body.
    pub value: Option<Value>,
    /// What `%option debug` says of it.
    pub trace: Option<String>,
    /// Whether it can be the body of a loop of ours, and ever gets to its end.
    pub can_loop: bool,
}

/// A token that is made of constants, and perhaps of `yytext`.
#[derive(Clone, Copy)]
pub(crate) struct Value {
    pub piece: PieceId,
    pub has_text: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Nothing at all happens.
    Skip,
    /// Nothing happens but `yymore`.
    More,
    /// That of the default rule.
    Default,
    Other,
    AtEnd,
}

impl Program {
    /// Whether `action` only returns a value, in the largest group, with no `%before`.
    pub fn is_plain_value(&self, action: usize) -> bool {
        let is_first = (self.groups.first()).is_some_and(|group| group.contains(&action));
        is_first && self.actions[action].body.is_none() && self.before.is_empty()
    }
}
