//! A spec as data: rules, and actions made of steps that both Rust and C can express.

use crate::pattern::{Mode, Pattern, Symbol};

/// A start condition; 0 is `INITIAL`.
pub type Condition = usize;

#[derive(Clone, Debug)]
pub struct Spec {
    pub mode: Mode,
    /// `%option case-insensitive`
    pub caseless: bool,
    /// Whether actions steer the scanner through helper methods, and not by flex's names.
    pub helpers: bool,
    /// Whether a `%before` block mixes `yyleng` into the digest.
    pub before: bool,
    /// Whether every other action is the body of a `%macro`.
    pub macros: bool,
    pub layout: Layout,
    /// For each condition, whether it is exclusive.
    pub exclusive: Vec<bool>,
    pub rules: Vec<Rule>,
    /// The `<<EOF>>` rules. One without a condition comes last.
    pub endings: Vec<(Option<Condition>, Vec<Step>)>,
}

/// The options `newline="any"`, `bom` and `tab-width`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    pub any_newline: bool,
    pub bom: bool,
    pub tab_width: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub scope: Scope,
    pub anchored: bool,
    /// `<<BOF>>`
    pub at_start: bool,
    pub head: Pattern,
    pub tail: Option<Tail>,
    pub action: Vec<Step>,
}

#[derive(Clone, Debug)]
pub enum Scope {
    /// No prefix: every inclusive condition.
    Inclusive,
    /// `<*>`
    All,
    Listed(Vec<Condition>),
}

#[derive(Clone, Debug)]
pub enum Tail {
    /// `$`
    LineEnd,
    Pattern(Pattern),
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Mixes this number and `yyleng` into the digest, which shows which actions ran in which order.
    Note(usize),
    /// Mixes `yylineno` and `yycolumn` into the digest.
    NotePosition,
    /// Mixes the span of this capture into the digest, or that it has none.
    NoteCapture(usize),
    /// Mixes the length of `piece()` and `column_utf16()` into the digest.
    NotePiece,
    /// `yybump(1)`, which fails at the end of the input and inside a character.
    Bump,
    /// `yyemit_at`, with an empty span at the end of the match.
    EmitAtEnd(usize),
    Return(usize),
    Emit(usize),
    /// `yyerror`
    Fail,
    Begin(Condition),
    Push(Condition),
    Pop,
    Less(Keep),
    More,
    Unput(Symbol),
    /// Mixes what `input()` gives into the digest.
    Input,
    /// `input()`, and `unput` of what it gave.
    Peek,
    SetBol(bool),
    Reject,
    /// Pushes a buffer with these symbols, unless two are pushed already.
    Include(String),
    If(Guard, Vec<Step>),
}

/// How many symbols `yyless` keeps.
#[derive(Clone, Copy, Debug)]
pub enum Keep {
    Nothing,
    First,
    AllButLast,
}

#[derive(Clone, Copy, Debug)]
pub enum Guard {
    EvenLength,
    /// Holds at every third test. Steps that give input back stand under it, so that scanning ends.
    ThirdTime,
}

impl Spec {
    pub fn new(mode: Mode) -> Self {
        Spec {
            mode,
            caseless: false,
            helpers: false,
            before: false,
            macros: false,
            layout: Layout::default(),
            exclusive: vec![false],
            rules: Vec::new(),
            endings: Vec::new(),
        }
    }

    pub fn is_active(&self, rule: &Rule, condition: Condition) -> bool {
        match &rule.scope {
            Scope::Inclusive => !self.exclusive[condition],
            Scope::All => true,
            Scope::Listed(conditions) => conditions.contains(&condition),
        }
    }

    /// Whether it uses `unput`, and so cannot scan in memory.
    pub fn must_stream(&self) -> bool {
        self.has(&|step| matches!(step, Step::Unput(_) | Step::Peek))
    }

    /// Whether it uses `input()` or `yybump`.
    pub fn reads_ahead(&self) -> bool {
        self.has(&|step| matches!(step, Step::Input | Step::Peek | Step::Bump))
    }

    /// Whether every match is a piece of the input, and so has a place in it.
    pub fn has_positions(&self) -> bool {
        !self.has(&|step| matches!(step, Step::Unput(_)))
    }

    /// Whether it reads nothing but its own input, in order.
    pub fn has_one_input(&self) -> bool {
        !self.must_stream() && !self.has(&|step| matches!(step, Step::Include(_)))
    }

    fn has(&self, wanted: &dyn Fn(&Step) -> bool) -> bool {
        let mut steps = self.rules.iter().flat_map(|rule| &rule.action);
        steps.any(|step| step.contains(wanted))
    }
}

impl Rule {
    pub fn new(head: Pattern, action: Vec<Step>) -> Self {
        Rule {
            scope: Scope::Inclusive,
            anchored: false,
            at_start: false,
            head,
            tail: None,
            action,
        }
    }
}

impl Step {
    fn contains(&self, wanted: &dyn Fn(&Step) -> bool) -> bool {
        match self {
            Step::If(_, steps) => steps.iter().any(|step| step.contains(wanted)),
            step => wanted(step),
        }
    }
}
