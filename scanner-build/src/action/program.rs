//! All of a spec's code, checked and ready to be placed in the generated module.

use std::ops::Range;

use scanner_core::diagnostic::Span;
use scanner_core::spec::captures::Variable;
use scanner_core::syntax::rust;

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
    /// The spec's items, in order.
    pub items: Vec<Scoped>,
    pub macros: Vec<Macro>,
    pub init: Vec<Statements>,
    pub prelude: Vec<Statements>,
    pub before: Vec<Statements>,
    /// Whether `before` always runs to its end and needs only the scanner, as a method could.
    pub is_before_plain: bool,
    /// Each condition's variant of `Start`.
    pub variants: Vec<String>,
    /// The methods that the spec itself gives `Scanner`.
    pub methods: Vec<String>,
    /// The traits that it implements for `Scanner`.
    pub traits: Vec<String>,
    /// The variants of `Start` that can stand bare.
    pub bare_variants: Vec<String>,
    /// Whether a `Spanned` in its code may come from a glob import, which ours would clash with.
    pub imports_spanned: bool,
    /// The fields that code outside the actions may change during a call.
    pub always_touched: Vec<usize>,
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
    pub role: Role,
}

/// What a piece is to rustc.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Items,
    /// Statements that could be a block of their own.
    Block,
    Value,
    Other,
}

/// A piece that is copied as it is.
#[derive(Clone, Copy)]
pub(crate) struct Scoped {
    pub piece: PieceId,
    /// Whether conditions must be in scope for it.
    pub has_conditions: bool,
}

pub(crate) struct Macro {
    pub name: PieceId,
    pub matcher: PieceId,
    pub body: Statements,
}

#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub name: PieceId,
    pub ty: PieceId,
    pub value: Option<Scoped>,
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

#[derive(Clone, Default)]
pub(crate) struct Action {
    pub kind: Kind,
    pub body: Option<Statements>,
    /// In a group, the token that it returns after its body.
    pub value: Option<Value>,
    /// What `%option debug` says of it.
    pub trace: Option<String>,
    /// Whether it can be the body of a loop of ours, and ever gets to its end.
    pub can_loop: bool,
    /// Whether a macro that it calls may `break`.
    pub may_break: bool,
    /// If it names captures: those, and the one rule that it serves, unless that is `<<EOF>>`.
    pub variables: Vec<Variable>,
    pub rule: Option<usize>,
    /// The fields that it may change.
    pub touches: Vec<usize>,
}

/// A token that is made of constants, and perhaps of `yytext`.
#[derive(Clone, Copy)]
pub(crate) struct Value {
    pub piece: PieceId,
    pub has_text: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Nothing at all happens.
    Skip,
    /// Nothing happens but `yymore`.
    More,
    /// That of the default rule.
    Default,
    #[default]
    Other,
    AtEnd,
}

impl Program {
    /// Adds `text`, which stands for `span`, without the blanks around it or a last comment.
    pub(super) fn add_piece(&mut self, span: Span, text: &str, role: Role) -> PieceId {
        let tokens = rust::tokens(text);
        let start = tokens.first().map_or(0, |token| token.start);
        let last = tokens
            .iter()
            .rfind(|token| token.kind != rust::Kind::Comment);
        let end = last.map_or(start, |token| token.end);
        self.pieces.push(Piece {
            span: Span::new(span.start + start, span.end - (text.len() - end)),
            text: text[start..end].to_owned(),
            role,
        });
        PieceId(self.pieces.len() - 1)
    }

    /// Whether `action` only returns a value, in the largest group, with no `%before`.
    pub fn is_plain_value(&self, action: usize) -> bool {
        let is_first = (self.groups.first()).is_some_and(|group| group.contains(&action));
        is_first && self.actions[action].body.is_none() && self.before.is_empty()
    }
}
