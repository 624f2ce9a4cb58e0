//! A scanner run straight from its automaton. Of an action it does only what always happens and
//! is plainly written: `BEGIN`, push, pop, `yyless(2)`, `yymore()`, `REJECT` and `yyterminate()`.

use std::collections::HashSet;
use std::ops::{ControlFlow, Range};

use scanner_rt::internal::Entry;

use super::Scanner;
use super::trailing::Trailing;
use crate::action::{Effect, Form, Switch};
use scanner_core::automata::{RuleId, StateId};
use scanner_core::spec::{ActionId, ConditionId};

/// Matches in a row that read nothing, beyond those that only pop, before that is called a loop.
const MAX_STALLS: usize = 1_000;

pub struct Event {
    pub condition: ConditionId,
    pub text: Range<usize>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The default rule is one of them.
    Match(RuleId),
    Rejected(RuleId),
    Eof(ActionId),
    InvalidUtf8,
    EmptyStack,
    /// Nothing follows these. The second only seems to be a loop, as an action may do more than it shows.
    Loop,
    Lost,
}

pub struct Scan<'a> {
    scanner: &'a Scanner,
    trailing: &'a Trailing,
    input: &'a [u8],
    pub condition: ConditionId,
    pub at_line_start: bool,
    /// Where the input starts, after any byte-order mark that is passed over.
    first: usize,
    stack: Vec<ConditionId>,
    at: usize,
    /// Where the text begins, which is before `at` after `yymore`.
    text_start: usize,
    /// Whether an action that may do more than it shows has run since anything was read.
    is_in_doubt: bool,
    /// States and places from which no rule matches. They keep the scan linear.
    failures: HashSet<(StateId, usize)>,
}

type Listener<'a> = &'a mut dyn FnMut(Event) -> ControlFlow<()>;

impl<'a> Scan<'a> {
    pub fn new(scanner: &'a Scanner, trailing: &'a Trailing, input: &'a [u8]) -> Self {
        let first = first_offset(scanner, input);
        Self {
            first,
            scanner,
            trailing,
            input,
            condition: ConditionId(0),
            at_line_start: true,
            stack: Vec::new(),
            at: first,
            text_start: first,
            is_in_doubt: false,
            failures: HashSet::new(),
        }
    }

    /// Tells `listener` all that happens, until the input ends or it has heard enough.
    pub fn run(&mut self, listener: Listener) -> ControlFlow<()> {
        let (mut stalls, mut furthest, mut depth) = (HashSet::new(), 0, 0);
        loop {
            if self.at > furthest {
                (stalls, furthest, depth) = (HashSet::new(), self.at, self.stack.len());
                self.is_in_doubt = false;
            }
            let top = self.stack.last().copied();
            let situation = (
                self.at,
                self.text_start,
                self.condition,
                self.stack.len(),
                top,
            );
            if !stalls.insert(situation) || stalls.len() > depth + MAX_STALLS {
                let kind = if self.is_in_doubt {
                    Kind::Lost
                } else {
                    Kind::Loop
                };
                return self.tell(listener, self.at..self.at, kind);
            }
            if self.at < self.input.len() {
                self.token(listener)?;
                continue;
            }
            let Some(action) = self.scanner.spec.conditions[self.condition.0].eof else {
                return ControlFlow::Continue(());
            };
            let before = (self.condition, self.stack.len());
            self.tell(listener, self.text_start..self.at, Kind::Eof(action))?;
            self.text_start = self.at;
            self.follow(&self.scanner.effects.actions[action.0], listener)?;
            if before == (self.condition, self.stack.len()) {
                return ControlFlow::Continue(());
            }
        }
    }

    /// Each end of a match at the present place, shortest first, with its state.
    pub fn matches(&mut self) -> Vec<(usize, StateId)> {
        let dfa = &self.scanner.dfa;
        let mut state = dfa.starts[Entry {
            condition: self.condition.0,
            at_bol: self.at_line_start,
            at_bof: self.at_line_start && self.at == self.first,
        }
        .index()];
        let (mut matches, mut beyond) = (Vec::new(), Vec::new());
        for (end, &byte) in (self.at + 1..).zip(&self.input[self.at..]) {
            state = dfa.step(state, byte);
            let is_possible =
                |&rule: &RuleId| end == self.input.len() || !self.scanner.needs_end(rule);
            if dfa.accepts[state.index()].iter().any(is_possible) {
                matches.push((end, state));
                beyond.clear();
            } else if state == StateId::DEAD || self.failures.contains(&(state, end)) {
                break;
            } else {
                beyond.push((state, end));
            }
        }
        self.failures.extend(beyond);
        matches
    }

    fn token(&mut self, listener: Listener) -> ControlFlow<()> {
        let (scanner, nothing) = (self.scanner, Effect::default());
        for (end, state) in self.matches().into_iter().rev() {
            for &rule in &scanner.dfa.accepts[state.index()] {
                if end < self.input.len() && scanner.needs_end(rule) {
                    continue;
                }
                let matched = &self.input[self.at..end];
                let mut end = self.at + self.trailing.token_len(self.condition.0, rule, matched);
                let effect = scanner.effect(rule).unwrap_or(&nothing);
                self.is_in_doubt |= effect.is_unread
                    || scanner
                        .rule(rule)
                        .is_some_and(|own| unfollowed(scanner, own.action).is_some());
                if effect.always(Form::Reject) {
                    self.tell(listener, self.text_start..end, Kind::Rejected(rule))?;
                    self.follow(effect, listener)?;
                    continue;
                }
                if let Some(kept) = effect.keeps {
                    end = end.min(self.text_start.saturating_add(kept));
                }
                self.tell(listener, self.text_start..end, Kind::Match(rule))?;
                self.advance(end, effect.always(Form::More));
                return self.follow(effect, listener);
            }
        }
        let rest = &self.input[self.at..self.input.len().min(self.at + 4)];
        let invalid = rest
            .utf8_chunks()
            .next()
            .map_or(0, |chunk| chunk.invalid().len());
        let end = self.at + invalid.max(1);
        self.tell(listener, self.at..end, Kind::InvalidUtf8)?;
        self.advance(end, false);
        ControlFlow::Continue(())
    }

    fn advance(&mut self, end: usize, keeps_text: bool) {
        self.at = end;
        self.at_line_start = end == self.first
            || self
                .scanner
                .spec
                .options
                .style()
                .starts_line(self.input, end);
        if !keeps_text {
            self.text_start = end;
        }
    }

    fn follow(&mut self, effect: &Effect, listener: Listener) -> ControlFlow<()> {
        for (switch, _) in effect.switches.iter().filter(|(_, always)| *always) {
            match *switch {
                Switch::Begin(to) => self.condition = to.unwrap_or(self.condition),
                Switch::Push(to) => {
                    self.stack.push(self.condition);
                    self.condition = to.unwrap_or(self.condition);
                }
                Switch::Pop => match self.stack.pop() {
                    Some(outer) => self.condition = outer,
                    None => return self.tell(listener, self.at..self.at, Kind::EmptyStack),
                },
            }
        }
        match effect.always(Form::Terminate) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    fn tell(&self, listener: Listener, text: Range<usize>, kind: Kind) -> ControlFlow<()> {
        let condition = self.condition;
        listener(Event {
            condition,
            text,
            kind,
        })
    }
}

pub fn first_offset(scanner: &Scanner, input: &[u8]) -> usize {
    let mark = "\u{feff}".as_bytes();
    if scanner.spec.options.bom && input.starts_with(mark) {
        mark.len()
    } else {
        0
    }
}

/// What `action` may do to the scan that a [`Scan`] does not follow.
pub fn unfollowed(scanner: &Scanner, action: ActionId) -> Option<&'static str> {
    let (effects, effect) = (&scanner.effects, &scanner.effects.actions[action.0]);
    let is_plain = |&(switch, always): &(Switch, bool)| {
        always && !matches!(switch, Switch::Begin(None) | Switch::Push(None))
    };
    let by_helper = effect.calls_helper && !effects.elsewhere.switches.is_empty();
    if by_helper
        || !effect
            .switches
            .iter()
            .chain(&effects.before.switches)
            .all(is_plain)
    {
        return Some("change the condition");
    }
    let forms = [
        (
            Form::Reject,
            effect.always(Form::Reject),
            "reject the match",
        ),
        (Form::Less, effect.keeps.is_some(), "give back text"),
        (Form::More, effect.always(Form::More), "keep its text"),
        (
            Form::Terminate,
            effect.always(Form::Terminate),
            "end the scan",
        ),
        (Form::Bump, false, "lengthen the match"),
        (Form::Input, false, "read input"),
        (Form::Unput, false, "put text back"),
        (Form::SetBol, false, "set the start of a line"),
        (Form::PushBuffer, false, "change the input"),
        (Form::PopBuffer, false, "change the input"),
    ];
    let mut unfollowed = forms.into_iter().filter(|&(_, followed, _)| !followed);
    unfollowed
        .find(|&(form, ..)| effects.may_use(action, form))
        .map(|(.., what)| what)
}
