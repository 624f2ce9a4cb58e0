//! A spec as it was typed. Every part is a span of the source, so its layout can be recovered.

use super::Dialect;
use crate::diagnostic::Span;

#[derive(Debug, Default)]
pub struct Ast {
    pub dialect: Dialect,
    /// The first section, in order, without its code.
    pub declarations: Vec<Declaration>,
    /// The rules, `<<EOF>>` rules among them, in order.
    pub rules: Vec<Rule>,
    /// Every `<A,B>`, of a scope or of one rule. An outer one comes before those inside it.
    pub prefixes: Vec<Prefix>,
    /// All code but the actions, in order.
    pub blocks: Vec<Block>,
    pub allows: Vec<Allow>,
    /// The path of each `%include`, without its quotes.
    pub includes: Vec<Span>,
    /// The first `%%`.
    pub separator: Span,
}

#[derive(Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    /// From the `%` or the name to the end of any comment behind it.
    pub span: Span,
}

#[derive(Debug)]
pub enum DeclarationKind {
    /// The pattern is unread, as only its uses say which flags it is read under.
    Definition {
        name: Span,
        pattern: Span,
    },
    Conditions {
        exclusive: bool,
        names: Vec<Span>,
    },
    Options(Vec<Setting>),
    Token(Span),
    Error(Span),
    Field(Field),
    Lifetimes(Vec<Span>),
    Macro(Macro),
    /// `%array`, `%e 2000` and the like, which only concern C.
    Ignored,
}

#[derive(Clone, Copy, Debug)]
pub struct Macro {
    pub name: Span,
    /// With its parentheses.
    pub matcher: Span,
    /// With its braces.
    pub body: Span,
}

/// One word of `%option`.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    /// With any `no` before it.
    pub name: Span,
    /// Without its quotes.
    pub value: Option<Span>,
}

#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// `pub`, `pub(crate)` and the like.
    pub visibility: Option<Span>,
    pub name: Span,
    pub ty: Span,
    /// A `%param` has none.
    pub value: Option<Span>,
}

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub place: Place,
    /// Without `%{ %}` or the braces of `%top`, but with those of `%init` and `%before`.
    pub code: Span,
    /// With its directive and delimiters.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Top,
    Definitions,
    Init,
    Before,
    /// In the rules section, before the first rule.
    Prelude,
    BetweenRules,
    /// After the second `%%`.
    Epilogue,
}

/// An index into [`Ast::prefixes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrefixId(pub usize);

#[derive(Debug)]
pub struct Prefix {
    /// `*` may be among them.
    pub names: Vec<Span>,
    /// The scope that it stands in.
    pub outer: Option<PrefixId>,
}

#[derive(Debug)]
pub struct Rule {
    /// Its own prefix, or else its scope's.
    pub prefix: Option<PrefixId>,
    /// Unread, but for finding its end.
    pub pattern: Span,
    /// Whether the pattern is `<<EOF>>`.
    pub eof: bool,
    pub action: Action,
}

#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// Without `%{ %}` or a comment behind it, and so perhaps empty. `|` has none.
    pub code: Option<Span>,
    /// All that stands behind the pattern and its blanks.
    pub span: Span,
}

/// A comment `allow(name, ..)`.
#[derive(Debug)]
pub struct Allow {
    pub names: Vec<Span>,
    /// The rule or declaration that it stands above or behind.
    pub target: Span,
}
