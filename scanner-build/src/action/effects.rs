//! What each action can do to the scanner. It is read from tokens alone, so C will do as well.

use std::collections::HashSet;

use super::code::Code;
use super::forms::{self, Form, Style, Use};
use super::names::Names;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::sort;
use scanner_core::spec::{ActionId, ConditionId, Spec};
use scanner_core::syntax::Dialect;
use scanner_core::syntax::rust::Kind;

/// Macros that call macros could multiply their switches. Past so many, their order is forgotten.
const MOST_SWITCHES: usize = 64;

/// What a `%macro` does counts for the code that calls it.
#[derive(Debug)]
pub(crate) struct Effects {
    /// One for each of [`Spec::actions`].
    pub actions: Vec<Effect>,
    /// The `%before` blocks together.
    pub before: Effect,
    /// All other code together: items with their helpers, `%init`, and code before the first rule.
    pub elsewhere: Effect,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Effect {
    forms: u32,
    /// The forms that it uses whenever it runs.
    certain: u32,
    /// The `n` of its one `yyless(n)`, if that always runs and is a plain number.
    pub keeps: Option<usize>,
    /// Its changes of condition in order, each with whether it always happens.
    pub switches: Vec<(Switch, bool)>,
    /// The conditions that it names, in any way.
    pub conditions: Vec<ConditionId>,
    /// Whether it calls a method of the scanner or hands the scanner on, and so may do anything
    /// that [`Effects::elsewhere`] does.
    pub calls_helper: bool,
    /// Whether it calls a `%macro`.
    pub calls_macro: bool,
    /// Whether it has a `return`.
    pub returns: bool,
    /// Whether it has a `break` or a `continue`, or calls a macro, which may have either.
    may_jump: bool,
    /// Whether it has a `?`, or a form that can fail.
    pub may_fail: bool,
    /// Whether it may do anything at all, through a `todo!` or through C that is not in sight.
    pub is_unread: bool,
    /// Whether it has no code at all.
    pub is_empty: bool,
}

/// A `BEGIN`, push or pop. The condition is missing where it is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Switch {
    Begin(Option<ConditionId>),
    Push(Option<ConditionId>),
    Pop,
}

impl Effects {
    pub fn of(spec: &Spec, source: &Source) -> Self {
        let names = Names::of(spec, source);
        let macros = of_macros(spec, source, &names);
        let read = |spans: &[Span]| Effect::of(spans, spec, source, &names, &macros);
        let values: Vec<_> = spec.fields.iter().filter_map(|field| field.value).collect();
        let elsewhere = read(&[&spec.items[..], &spec.init, &spec.prelude, &values].concat());
        let is_unread =
            |effect: &Effect| effect.is_unread || effect.calls_helper && elsewhere.is_unread;
        let before = read(&spec.before);
        let action = |&span: &Span| {
            let effect = read(&[span]);
            Effect {
                is_unread: is_unread(&effect) || is_unread(&before),
                ..effect
            }
        };
        Self {
            actions: spec.actions.iter().map(action).collect(),
            before,
            elsewhere,
        }
    }

    /// Whether any code in the spec uses `form`.
    pub fn uses(&self, form: Form) -> bool {
        self.actions
            .iter()
            .chain([&self.before, &self.elsewhere])
            .any(|effect| effect.uses(form))
    }

    /// Whether running `action` may use `form`: itself, in a helper, or in `%before`.
    pub fn may_use(&self, action: ActionId, form: Form) -> bool {
        let may =
            |effect: &Effect| effect.uses(form) || effect.calls_helper && self.elsewhere.uses(form);
        may(&self.actions[action.0]) || may(&self.before)
    }
}

/// The effect of each `%macro`, with all that it calls.
fn of_macros(spec: &Spec, source: &Source, names: &Names) -> Vec<Effect> {
    let read = |index: usize, known: &[Effect]| {
        Effect::of(&[spec.macros[index].body], spec, source, names, known)
    };
    let calls = spec.macros.iter().map(|own| {
        let code = Code::new(source, own.body);
        (0..code.len())
            .filter_map(|at| names.called_macro(&code, at))
            .collect()
    });
    let calls: Vec<Vec<usize>> = calls.collect();
    // A call that closes a cycle is taken to do anything that some macro does.
    let nothing = vec![Effect::default(); calls.len()];
    let mut any = Effect::default();
    (0..calls.len()).for_each(|index| any.add_call(&read(index, &nothing), false));
    let mut effects = vec![any; calls.len()];
    let mut is_begun = vec![false; calls.len()];
    let mut pending: Vec<_> = (0..calls.len()).map(|index| (index, false)).collect();
    while let Some((index, is_ready)) = pending.pop() {
        if is_ready {
            effects[index] = read(index, &effects);
        } else if !std::mem::replace(&mut is_begun[index], true) {
            pending.push((index, true));
            pending.extend(calls[index].iter().map(|&callee| (callee, false)));
        }
    }
    effects
}

impl Effect {
    fn of(spans: &[Span], spec: &Spec, source: &Source, names: &Names, macros: &[Self]) -> Self {
        let mut effect = Self {
            is_empty: true,
            ..Self::default()
        };
        for &span in spans {
            let code = Code::new(source, span);
            let uses = forms::find(&code, names);
            effect.add(&code, &uses, names, macros);
            effect.is_unread |= is_unread(&code, &uses, names, spec.dialect);
        }
        effect
    }

    /// Whether it uses `form`, as a form or as a method.
    pub fn uses(&self, form: Form) -> bool {
        self.forms >> form as u32 & 1 == 1
    }

    /// Whether it uses `form` whenever it runs.
    pub fn always(&self, form: Form) -> bool {
        self.certain >> form as u32 & 1 == 1
    }

    /// Whether nothing but an error keeps it from running to its end.
    pub fn runs_through(&self) -> bool {
        let leaves = [Form::Reject, Form::Error, Form::Terminate];
        !self.returns && !self.may_jump && !leaves.into_iter().any(|form| self.uses(form))
    }

    fn add(&mut self, code: &Code, uses: &[Use], names: &Names, macros: &[Self]) {
        let mut first_return = usize::MAX;
        for at in (0..code.len()).filter(|&at| code.is(at, Kind::Ident)) {
            match code.word(at) {
                word @ ("return" | "continue") => {
                    self.returns |= word == "return";
                    first_return = first_return.min(at);
                }
                "self" => self.calls_helper |= is_helper_call(code, at),
                word => self.conditions.extend(names.condition(word)),
            }
        }
        for at in 0..code.len() {
            self.may_jump |= matches!(code.word(at), "break" | "continue") || code.is_macro(at);
            self.may_fail |= code.word(at) == "?";
        }
        self.may_fail |= uses.iter().any(|found| found.form.can_fail());
        self.is_empty &= code.core().is_empty();
        let mut uses = uses.iter().peekable();
        for at in 0..code.len() {
            while let Some(found) = uses.next_if(|found| found.tokens.start == at) {
                self.add_form(
                    code,
                    found,
                    names,
                    at < first_return && code.always_runs(at),
                );
                if matches!(found.form, Form::Reject | Form::Error | Form::Terminate) {
                    first_return = first_return.min(at);
                }
            }
            if let Some(called) = names.called_macro(code, at).map(|index| &macros[index]) {
                self.add_call(called, at < first_return && code.always_runs(at));
                if !called.runs_through() {
                    first_return = first_return.min(at);
                }
            }
        }
    }

    fn add_form(&mut self, code: &Code, found: &Use, names: &Names, always: bool) {
        let argument = match &found.style {
            Style::Call(argument) => Some(code.slice(argument.clone())),
            _ => None,
        };
        if found.form == Form::Less {
            let only = argument.filter(|_| always && !self.uses(Form::Less));
            self.keeps = only.and_then(|count| count.parse().ok());
        }
        self.forms |= 1 << found.form as u32;
        self.forms |= u32::from(found.form == Form::EmitAt) << Form::Emit as u32;
        self.certain |= u32::from(always) << found.form as u32;
        let target = argument.and_then(|name| names.target(name));
        let switch = match found.form {
            Form::Begin => Switch::Begin(target),
            Form::Push => Switch::Push(target),
            Form::Pop => Switch::Pop,
            _ => return,
        };
        self.conditions.extend(target);
        self.switches.push((switch, always));
    }

    fn add_call(&mut self, called: &Self, always: bool) {
        if called.uses(Form::Less) {
            self.keeps = called.keeps.filter(|_| always && !self.uses(Form::Less));
        }
        self.forms |= called.forms;
        self.certain |= if always { called.certain } else { 0 };
        let switches = called.switches.iter();
        self.switches
            .extend(switches.map(|&(switch, own)| (switch, always && own)));
        if self.switches.len() > MOST_SWITCHES {
            let mut seen = HashSet::new();
            self.switches.retain(|own| seen.insert(own.0));
            self.switches.iter_mut().for_each(|own| own.1 = false);
        }
        self.conditions.extend(&called.conditions);
        sort::by_key(&mut self.conditions, Clone::clone);
        self.conditions.dedup();
        self.calls_macro = true;
        self.calls_helper |= called.calls_helper;
        self.returns |= called.returns;
        self.may_fail |= called.may_fail;
        self.is_unread |= called.is_unread;
    }
}

fn is_unread(code: &Code, uses: &[Use], names: &Names, dialect: Dialect) -> bool {
    let is_form = |at| {
        uses.binary_search_by_key(&at, |own| own.tokens.start)
            .is_ok()
    };
    (0..code.len()).any(|at| match (dialect, code.word(at)) {
        (Dialect::Rust, word) => code.is_macro(at) && matches!(word, "todo" | "unimplemented"),
        (Dialect::C, "if" | "while" | "for" | "switch" | "return" | "break" | "continue") => false,
        (Dialect::C, _) if names.called_macro(code, at).is_some() => false,
        // A call, or a name that stands alone, may be a macro.
        (Dialect::C, _) => {
            let is_alone = matches!(code.before(at, 1), "" | ";" | "{" | "}")
                && matches!(code.word(at + 1), "" | ";" | "}");
            code.is(at, Kind::Ident) && (code.word(at + 1) == "(" || is_alone) && !is_form(at)
        }
    })
}

/// Whether the `self` at `at` is more than the way to a field.
pub(super) fn is_helper_call(code: &Code, at: usize) -> bool {
    let is_path = code.has(at + 1, "::");
    !is_path && (code.word(at + 1) != "." || code.word(at + 3) == "(" || code.has(at + 3, "::"))
}
