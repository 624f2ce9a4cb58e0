//! The reference scanner: at each position it lists every match of every rule, and runs the best.

use crate::captures::Splitter;
use crate::matcher::{Matcher, Term};
use crate::pattern::{Mode, Pattern, Symbol, class, literal};
use crate::places::{Position, ends_line, first_offset, positions};
use crate::spec::{Condition, Guard, Keep, Spec, Step, Tail};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::mem::replace;
use std::ops::{ControlFlow, Range};

/// One item from a scanner, and what its caller can see just after.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub outcome: Outcome,
    pub text: Vec<u8>,
    /// Left out if the spec has no positions.
    pub place: Option<Place>,
    pub condition: Condition,
    pub digest: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Token(usize),
    Unmatched,
    Failed,
    EmptyStack,
    BadOffset,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub span: Range<usize>,
    pub line: usize,
    pub column: usize,
}

/// Everything that `spec` yields on `input`, or `None` if that takes more than `budget` steps.
///
/// `start` is the first condition, and whether the input starts a line.
pub fn scan(
    spec: &Spec,
    input: &[u8],
    start: (Condition, bool),
    budget: usize,
) -> Option<Vec<Event>> {
    let mut scanner = Scanner::new(spec, input);
    (scanner.condition, scanner.at_bol) = start;
    while scanner.find_input() {
        scanner.scan_one();
        if scanner.matcher.work > budget {
            return None;
        }
    }
    scanner.finish();
    Some(scanner.events)
}

/// One way to read a rule. One with `<<EOF>>` in it has two.
struct Terms {
    rule: usize,
    at_end: bool,
    patterns: (Pattern, Option<Pattern>),
    head: Term,
    tail: Option<Term>,
    whole: Term,
}

/// How an action ends early.
enum Exit {
    Yield(Outcome),
    Reject,
}

/// A buffer that waits for an included one to end.
struct Outer {
    input: Vec<u8>,
    positions: Option<Vec<Position>>,
    next: usize,
    at_bol: bool,
}

struct Scanner<'spec> {
    spec: &'spec Spec,
    matcher: Matcher,
    terms: Vec<Terms>,
    positions: Option<Vec<Position>>,
    /// `unput` writes over the part already read.
    input: Vec<u8>,
    /// The offset of the first unread byte.
    next: usize,
    /// The offset of `text`.
    start: usize,
    text: Vec<u8>,
    /// The offsets of the first byte that is scanned, and of the newest match.
    first: usize,
    piece: usize,
    captures: BTreeMap<usize, Range<usize>>,
    more: bool,
    at_bol: bool,
    /// What `at_bol` was at `start`.
    start_at_bol: bool,
    condition: Condition,
    stack: Vec<Condition>,
    outer: Vec<Outer>,
    included: Option<Vec<u8>>,
    tests: usize,
    digest: u32,
    /// Each with whether its place is the end of the match.
    queue: Vec<(Outcome, bool)>,
    events: Vec<Event>,
}

impl<'spec> Scanner<'spec> {
    fn new(spec: &'spec Spec, input: &[u8]) -> Self {
        let mut matcher = Matcher::new(spec.mode);
        matcher.any_newline = spec.layout.any_newline;
        let mut terms = Vec::new();
        for (index, rule) in spec.rules.iter().enumerate() {
            let tail = rule.tail.as_ref().map(|tail| match tail {
                Tail::LineEnd if spec.layout.any_newline => class("\r\n"),
                Tail::LineEnd => literal("\n"),
                Tail::Pattern(pattern) => pattern.clone(),
            });
            let ending = match &tail {
                Some(tail) => tail
                    .before_end()
                    .map(|tail| (rule.head.clone(), Some(tail))),
                None => rule.head.before_end().map(|head| (head, None)),
            };
            let ending = ending.map(|patterns| (true, patterns));
            for (at_end, patterns) in ending
                .into_iter()
                .chain([(false, (rule.head.clone(), tail))])
            {
                let head = matcher.add(&patterns.0, spec.caseless);
                let tail = (patterns.1.as_ref()).map(|tail| matcher.add(tail, spec.caseless));
                let whole = tail.map_or(head, |tail| matcher.then(head, tail));
                terms.push(Terms {
                    rule: index,
                    at_end,
                    patterns,
                    head,
                    tail,
                    whole,
                });
            }
        }
        let first = first_offset(spec.layout, input);
        Scanner {
            spec,
            terms,
            first,
            piece: first,
            captures: BTreeMap::new(),
            matcher,
            positions: spec
                .has_positions()
                .then(|| positions(spec.mode, spec.layout, input)),
            input: input.to_vec(),
            next: first,
            start: first,
            text: Vec::new(),
            more: false,
            at_bol: true,
            start_at_bol: true,
            condition: 0,
            stack: Vec::new(),
            outer: Vec::new(),
            included: None,
            tests: 0,
            digest: 0,
            queue: Vec::new(),
            events: Vec::new(),
        }
    }

    /// Enters the buffer that the last action pushed, and leaves those that have ended.
    fn find_input(&mut self) -> bool {
        if let Some(input) = self.included.take() {
            let positions = self
                .positions
                .as_ref()
                .map(|_| positions(self.spec.mode, self.spec.layout, &input));
            self.outer.push(Outer {
                input: replace(&mut self.input, input),
                positions: replace(&mut self.positions, positions),
                next: replace(&mut self.next, 0),
                at_bol: replace(&mut self.at_bol, true),
            });
        }
        while self.next == self.input.len()
            && let Some(outer) = self.outer.pop()
        {
            (self.input, self.positions) = (outer.input, outer.positions);
            (self.next, self.at_bol, self.more) = (outer.next, outer.at_bol, false);
        }
        self.next < self.input.len()
    }

    fn scan_one(&mut self) {
        let spec = self.spec;
        let from = self.next;
        if !std::mem::take(&mut self.more) {
            (self.start, self.start_at_bol) = (from, self.at_bol);
        }
        self.piece = from;
        for (Reverse(rank), reading) in self.candidates() {
            let Terms { rule, at_end, .. } = self.terms[reading];
            let end = from + rank - usize::from(at_end);
            let head = self.head_length(reading, from..end);
            self.find_captures(reading, [from, from + head, end]);
            self.set_end(from + head);
            self.before_action();
            match self.run(&spec.rules[rule].action).break_value() {
                Some(Exit::Reject) => self.deliver(None),
                Some(Exit::Yield(outcome)) => return self.deliver(Some(outcome)),
                None => return self.deliver(None),
            }
        }
        self.set_end(from + self.symbol_at(from).map_or(0, |(_, width)| width));
        self.before_action();
        self.deliver(Some(Outcome::Unmatched));
    }

    fn before_action(&mut self) {
        if self.spec.before {
            self.note(self.text.len());
        }
    }

    /// Every (length, reading) that matches here, best first. Trailing context counts towards
    /// length, and so does the end of the input.
    fn candidates(&mut self) -> Vec<(Reverse<usize>, usize)> {
        let mut found = Vec::new();
        let rest = &self.input[self.next..];
        for (index, terms) in self.terms.iter().enumerate() {
            let rule = &self.spec.rules[terms.rule];
            let is_placed = match rule.at_start {
                true => self.at_bol && self.next == self.first,
                false => self.at_bol || !rule.anchored,
            };
            if !self.spec.is_active(rule, self.condition) || !is_placed {
                continue;
            }
            let ends_line =
                self.spec.layout.any_newline && matches!(rule.tail, Some(Tail::LineEnd));
            for len in self.matcher.prefixes(terms.whole, rest) {
                let splits_pair = ends_line && rest[..len].ends_with(b"\r\n");
                if len > 0 && !splits_pair && (!terms.at_end || len == rest.len()) {
                    found.push((Reverse(len + usize::from(terms.at_end)), index));
                }
            }
        }
        found.sort();
        found
    }

    fn find_captures(&mut self, reading: usize, [start, middle, end]: [usize; 3]) {
        let Terms {
            rule,
            patterns: (head, tail),
            ..
        } = &self.terms[reading];
        if matches!(
            self.spec.rules[*rule].action.first(),
            Some(Step::NoteCapture(_))
        ) {
            let mut splitter = Splitter {
                matcher: &mut self.matcher,
                input: &self.input,
                found: BTreeMap::new(),
            };
            splitter.split(head, self.spec.caseless, start..middle);
            tail.iter()
                .for_each(|tail| splitter.split(tail, self.spec.caseless, middle..end));
            self.captures = splitter.found;
        }
    }

    /// The longest prefix in the head whose rest is in the tail.
    fn head_length(&mut self, rule: usize, matched: Range<usize>) -> usize {
        let text = &self.input[matched];
        let Terms {
            head,
            tail: Some(tail),
            ..
        } = self.terms[rule]
        else {
            return text.len();
        };
        let heads = self.matcher.prefixes(head, text);
        let fits = |&len: &usize| self.matcher.matches(tail, &text[len..]);
        heads.into_iter().rfind(fits).expect("a match has a split")
    }

    /// Runs the `<<EOF>>` action, and again for as long as it changes the condition or its stack.
    fn finish(&mut self) {
        let spec = self.spec;
        loop {
            let before = (self.condition, self.stack.clone());
            let applies = |condition: Option<_>| condition.is_none_or(|c| c == self.condition);
            let Some((_, action)) = spec.endings.iter().find(|ending| applies(ending.0)) else {
                return;
            };
            if !std::mem::take(&mut self.more) {
                self.start = self.next;
            }
            self.text = self.input[self.start..self.next].to_vec();
            match self.run(action).break_value() {
                Some(Exit::Yield(outcome)) => self.deliver(Some(outcome)),
                _ => self.deliver(None),
            }
            if before == (self.condition, self.stack.clone()) {
                return;
            }
        }
    }

    fn run(&mut self, steps: &[Step]) -> ControlFlow<Exit> {
        let stop = |outcome| ControlFlow::Break(Exit::Yield(outcome));
        for step in steps {
            match step {
                Step::Return(token) => return stop(Outcome::Token(*token)),
                Step::Fail => return stop(Outcome::Failed),
                Step::Reject => return ControlFlow::Break(Exit::Reject),
                Step::Emit(token) => self.queue.push((Outcome::Token(*token), false)),
                Step::EmitAtEnd(token) => self.queue.push((Outcome::Token(*token), true)),
                Step::NoteCapture(number) => {
                    let range = self.captures.get(number);
                    self.note(range.map_or(0, |range| range.start * 100 + range.len() + 1));
                }
                Step::NotePiece => {
                    let positions = self.positions.as_ref().expect("a spec with positions");
                    self.note((self.next - self.piece) * 1000 + positions[self.start].column_utf16);
                }
                Step::Bump => match self.symbol_at(self.next) {
                    Some((_, 1)) => self.set_end(self.next + 1),
                    _ => return stop(Outcome::BadOffset),
                },
                Step::Note(number) => self.note(number * 1000 + self.text.len()),
                Step::NotePosition => {
                    let positions = self.positions.as_ref().expect("a spec with positions");
                    self.note(positions[self.next].line * 1000 + positions[self.start].column);
                }
                Step::Begin(condition) => self.condition = *condition,
                Step::Push(condition) => {
                    self.stack.push(self.condition);
                    self.condition = *condition;
                }
                Step::Pop => match self.stack.pop() {
                    Some(condition) => self.condition = condition,
                    None => return stop(Outcome::EmptyStack),
                },
                Step::Less(keep) => self.set_end(self.start + self.kept(*keep)),
                Step::More => self.more = true,
                Step::Unput(symbol) => self.unput(*symbol),
                Step::Input => {
                    let symbol = self.input();
                    self.note(symbol.map_or(0, |symbol| symbol as usize + 1));
                }
                Step::Peek => self
                    .input()
                    .into_iter()
                    .for_each(|symbol| self.unput(symbol)),
                Step::SetBol(at_bol) => self.at_bol = *at_bol,
                Step::Include(text) => {
                    self.included = (self.outer.len() < 2).then(|| self.spec.mode.encode(text));
                }
                Step::If(guard, steps) if self.test(*guard) => self.run(steps)?,
                Step::If(..) => {}
            }
        }
        ControlFlow::Continue(())
    }

    /// Makes the match, and all that has been read, end at `end`.
    fn set_end(&mut self, end: usize) {
        self.next = end;
        self.text = self.input[self.start..end].to_vec();
        self.matcher.work += self.text.len() / 16;
        self.at_bol = self.text.last().map_or(self.start_at_bol, |_| {
            ends_line(self.spec.layout, &self.input, end)
        });
    }

    fn kept(&self, keep: Keep) -> usize {
        let starts_symbol = |&at: &usize| self.spec.mode == Mode::Bytes || self.text[at] >> 6 != 2;
        let len = self.text.len();
        match keep {
            Keep::Nothing => 0,
            Keep::First => (1..len).find(starts_symbol).unwrap_or(len),
            Keep::AllButLast => (0..len).rfind(starts_symbol).unwrap_or(0),
        }
    }

    fn symbol_at(&self, offset: usize) -> Option<(Symbol, usize)> {
        self.spec.mode.decode(&self.input[offset..])
    }

    fn input(&mut self) -> Option<Symbol> {
        let (symbol, width) = self.symbol_at(self.next)?;
        self.next += width;
        self.at_bol = ends_line(self.spec.layout, &self.input, self.next);
        Some(symbol)
    }

    fn unput(&mut self, symbol: Symbol) {
        for byte in self.spec.mode.encode(&symbol.to_string()).into_iter().rev() {
            match self.next.checked_sub(1) {
                Some(before) => (self.next, self.input[before]) = (before, byte),
                None => self.input.insert(0, byte),
            }
        }
    }

    fn test(&mut self, guard: Guard) -> bool {
        match guard {
            Guard::EvenLength => self.text.len().is_multiple_of(2),
            Guard::ThirdTime => {
                self.tests = (self.tests + 1) % 3;
                self.tests == 0
            }
        }
    }

    fn note(&mut self, value: usize) {
        self.digest = self.digest.wrapping_mul(31).wrapping_add(value as u32);
    }

    /// Records what the action emitted, and then what it returned.
    fn deliver(&mut self, returned: Option<Outcome>) {
        for (outcome, is_at_end) in self.queue.drain(..).chain(returned.map(|own| (own, false))) {
            let passed = if is_at_end { self.text.len() } else { 0 };
            let place = self.positions.as_ref().map(|positions| Place {
                span: self.start + passed..self.start + self.text.len(),
                line: positions[self.start + passed].line,
                column: positions[self.start + passed].column,
            });
            self.events.push(Event {
                outcome,
                text: self.text[passed..].to_vec(),
                place,
                condition: self.condition,
                digest: self.digest,
            });
        }
    }
}
