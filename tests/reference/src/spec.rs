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
    /// For each condition, whether it is exclusive.
    pub exclusive: Vec<bool>,
    pub rules: Vec<Rule>,
    /// The `<<EOF>>` rules. One without a condition comes last.
    pub endings: Vec<(Option<Condition>, Vec<Step>)>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub scope: Scope,
    pub anchored: bool,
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

    /// Whether it uses `input()`.
    pub fn reads_ahead(&self) -> bool {
        self.has(&|step| matches!(step, Step::Input | Step::Peek))
    }

    /// Whether every match is a piece of the input, and so has a place in it.
    pub fn has_positions(&self) -> bool {
        !self.has(&|step| matches!(step, Step::Unput(_)))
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
