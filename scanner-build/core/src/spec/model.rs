//! The meaning of a spec, as data.

use std::num::NonZeroU16;

use scanner_rt::internal::{Entry, Style};

use super::captures::{Layout, Variable};
use crate::automata::alphabet::Alphabet;
use crate::automata::regex::{Node, Regex};
use crate::automata::symbols::Symbols;
use crate::diagnostic::Span;
use crate::syntax::Dialect;
use crate::syntax::ast::{Field, Macro};

/// An index into [`Spec::conditions`]; 0 is `INITIAL`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConditionId(pub usize);

/// An index into [`Spec::actions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ActionId(pub usize);

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub dialect: Dialect,
    pub options: Options,
    /// The names of the definitions.
    pub definitions: Vec<Span>,
    pub conditions: Vec<Condition>,
    /// First those that end with the input, and then the others, each in the order written. Rules
    /// that are only `<<EOF>>` are not among them. A `RuleId` is an index into this.
    pub rules: Vec<Rule>,
    /// Rust statements, without any `%{ %}` around them. A span may be empty.
    pub actions: Vec<Span>,
    /// For each action, the captures of its rules that it names.
    pub variables: Vec<Vec<Variable>>,
    pub macros: Vec<Macro>,
    pub lifetimes: Vec<Span>,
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
    /// If this is there, the rules have only the first character of each of these kinds.
    pub symbols: Option<Symbols>,
}

impl Spec {
    /// Cuts the rules down to one character of each kind, if they read text and tell few apart.
    pub fn narrow(&mut self) {
        let parts = (self.rules.iter())
            .flat_map(|rule| rule.tail.iter().chain([&rule.head]).chain(&rule.unless));
        self.symbols = (!self.options.bytes).then(|| Symbols::of(parts)).flatten();
        if let Some(symbols) = &self.symbols {
            let mut narrow = symbols.narrower();
            for rule in &mut self.rules {
                rule.head = narrow(&rule.head);
                rule.tail = rule.tail.as_ref().map(&mut narrow);
                rule.unless = rule.unless.as_ref().map(&mut narrow);
                if let Some(layout) = &mut rule.layout {
                    layout.map(&mut narrow);
                }
            }
        }
    }

    /// Whether some pattern has `<<EOF>>` in it.
    pub fn minds_end(&self) -> bool {
        self.rules.first().is_some_and(|rule| rule.at_end)
    }

    /// `regex` over what the scanner's automata read.
    pub fn spell(&self, regex: &Regex) -> Regex {
        match &self.symbols {
            Some(symbols) => symbols.spell(regex),
            None => regex.clone(),
        }
    }

    /// What the default rule matches: any one character or byte.
    pub fn any_unit(&self) -> Regex {
        let alphabet = Alphabet::new(self.options.bytes);
        let any = alphabet.regex(&alphabet.all());
        match &self.symbols {
            Some(symbols) => symbols.narrower()(&any),
            None => any,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Condition {
    /// As declared, so it may hold `-` or be a Rust keyword.
    pub name: String,
    pub exclusive: bool,
    /// The name in its declaration; `INITIAL` has none.
    pub declared: Option<Span>,
    /// Its own `<<EOF>>` action, or else the bare one.
    pub eof: Option<ActionId>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The part before any `/` or `$`.
    pub head: Regex,
    /// The trailing context; `$` is a newline here.
    pub tail: Option<Regex>,
    /// With trailing context, the bytes of the head and of the tail, where they are fixed.
    pub lengths: [Option<usize>; 2],
    /// What its head and tail together must not be.
    pub unless: Option<Regex>,
    /// Where its captures lie, if it has any.
    pub layout: Option<Layout>,
    pub anchor: Anchor,
    /// Whether it matches only up to the end of the input. There it wins over all that do not.
    pub at_end: bool,
    /// Every condition in which it is active, in order.
    pub conditions: Vec<ConditionId>,
    pub action: ActionId,
    /// The pattern as written, without its conditions.
    pub span: Span,
}

/// Where a match must start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    None,
    Line,
    Input,
}

impl Rule {
    /// The entries from which it can match in `condition`.
    pub fn entries(&self, condition: ConditionId) -> impl Iterator<Item = Entry> {
        Entry::of(condition.0)
            .into_iter()
            .filter(|entry| match self.anchor {
                Anchor::None => true,
                Anchor::Line => entry.at_bol,
                Anchor::Input => entry.at_bof,
            })
    }

    /// All that it matches, trailing context included.
    pub fn whole(&self) -> Regex {
        let whole = match &self.tail {
            Some(tail) => Regex::new(Node::Concat(vec![self.head.clone(), tail.clone()])),
            None => self.head.clone(),
        };
        match &self.unless {
            Some(unless) => Regex::new(Node::Difference(whole, unless.clone())),
            None => whole,
        }
    }
}

/// The options that still matter once patterns are lowered.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub bytes: bool,
    /// Where `%option stream` stands. `main`, `push` and `unput` also make a scanner stream.
    pub stream: Option<Span>,
    pub main: Option<Span>,
    pub push: Option<Span>,
    pub send: bool,
    pub any_newline: bool,
    pub bom: bool,
    pub tab_width: Option<NonZeroU16>,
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

impl Options {
    /// The option that makes the scanner stream, if one does.
    pub fn streaming(&self) -> Option<Span> {
        self.stream.or(self.main).or(self.push)
    }

    pub fn style(&self) -> Style {
        Style {
            any_newline: self.any_newline,
            bom: self.bom,
            tab_width: self.tab_width.map_or(1, NonZeroU16::get),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    #[default]
    Auto,
    Table,
    Direct,
    Lanes,
}
