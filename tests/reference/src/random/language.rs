//! Random specs shaped like those of real languages, which is what the fast paths look for:
//! keywords under a name rule, runs, comments with two-byte closers, strings and constant actions.

use super::{Dialect, below, one_in, pick};
use crate::pattern::{Mode, Pattern, class, literal};
use crate::spec::{Condition, Guard, Rule, Scope, Spec, Step, Tail};
use fastrand::Rng;

pub fn language(rng: &mut Rng, dialect: Dialect) -> Spec {
    let mut language = Language {
        spec: Spec::new(dialect.mode()),
        rng,
        dialect,
    };
    language.spec.helpers = one_in(language.rng, 4);
    language.spec.before = one_in(language.rng, 6);
    language.words();
    language.numbers();
    language.comments();
    language.strings();
    language.punctuation();
    language.spec
}

struct Language<'a> {
    spec: Spec,
    rng: &'a mut Rng,
    dialect: Dialect,
}

impl Language<'_> {
    fn words(&mut self) {
        let folding = below(self.rng, 4);
        self.spec.caseless = folding == 0;
        let mut keyword = String::new();
        for _ in 0..pick(self.rng, &[3, 12, 40]) {
            // Keywords share prefixes and suffixes, and some are longer than a vector.
            keyword.truncate(below(self.rng, keyword.len() + 1));
            for _ in 0..pick(self.rng, &[1, 2, 2, 3, 4, 6, 9, 15]) {
                keyword.push(pick(self.rng, &['a', 'e', 'i', 'k', 'n', 's', 't', '_']));
            }
            let folded = folding == 1 && !one_in(self.rng, 8);
            let word = literal(&keyword);
            let steps = match below(self.rng, 16) {
                0 => vec![],
                1 => vec![Step::Note(7), self.token()],
                _ => vec![self.token()],
            };
            self.rule(if folded { word.caseless() } else { word }, steps);
        }
        let letters = match (self.spec.mode, self.rng.bool()) {
            (_, false) => "a-zA-Z_",
            (Mode::Text, true) => "a-zA-Z_à-öÀ-Ö一-龥",
            (Mode::Bytes, true) => "a-zA-Z_\u{80}-\u{ff}",
        };
        let name = class(letters).then(class(&format!("{letters}0-9")).star());
        if one_in(self.rng, 4) {
            self.yields(name.clone()).tail = Some(Tail::Pattern(literal("(")));
        }
        self.yields(name);
        self.yields(literal("late"));
    }

    fn numbers(&mut self) {
        let digits = || class("0-9").plus();
        let exponent = class("eE").then(class("+-").optional()).then(digits());
        self.yields(literal("0x").then(class("0-9a-fA-F").plus()));
        self.yields(digits());
        self.yields(
            digits()
                .then(literal(".").then(digits()).optional())
                .then(exponent.optional()),
        );
    }

    fn comments(&mut self) {
        let kept = if one_in(self.rng, 3) {
            vec![self.token()]
        } else {
            vec![]
        };
        self.rule(literal("//").then(Pattern::Dot.star()), kept.clone());
        let stars = || literal("*").plus();
        match below(self.rng, 5) {
            0 if self.dialect != Dialect::Flex => {
                self.rule(literal("/*").then(literal("*/").up_to()), kept);
            }
            0..3 => {
                let body = class("^*").or(stars().then(class("^*/"))).star();
                self.rule(
                    literal("/*").then(body).then(stars()).then(literal("/")),
                    kept,
                );
            }
            3 => {
                let inside = self.condition();
                self.rule(literal("/*"), vec![Step::Begin(inside)]);
                self.within(inside, class("^*").plus(), vec![]);
                self.within(inside, stars().then(class("^*/").star()), vec![]);
                self.within(inside, stars().then(literal("/")), vec![Step::Begin(0)]);
                self.spec.endings.push((Some(inside), vec![Step::Fail]));
            }
            _ => {
                let inside = self.condition();
                self.rule(literal("/*"), vec![Step::Push(inside)]);
                self.within(inside, literal("*/"), vec![Step::Pop]);
                self.within(inside, literal("/*/*"), vec![Step::Push(inside)]);
                self.within(inside, Pattern::Any, vec![]);
            }
        }
    }

    fn strings(&mut self) {
        let quote = || literal("\"");
        let plain = || class("^\"\\\n");
        let escape = || literal("\\").then(Pattern::Any);
        self.yields(
            literal("'")
                .then(class("^'\\").or(escape()))
                .then(literal("'")),
        );
        if self.rng.bool() {
            self.yields(quote().then(plain().or(escape()).star()).then(quote()));
            return;
        }
        let inside = self.condition();
        let piece = if one_in(self.rng, 3) {
            Step::More
        } else {
            self.token()
        };
        self.rule(quote(), vec![Step::Begin(inside)]);
        self.within(inside, plain().plus(), vec![piece.clone()]);
        self.within(inside, escape(), vec![piece]);
        self.within(inside, quote(), vec![Step::Begin(0), self.token()]);
        self.within(inside, literal("\n"), vec![Step::Begin(0), Step::Fail]);
    }

    fn punctuation(&mut self) {
        for operator in "( ) { } ; , + - * / = < . == -> ++ <<= ...".split(' ') {
            self.yields(literal(operator));
        }
        if self.rng.bool() {
            self.yields(
                class(" \t")
                    .star()
                    .then(literal("#"))
                    .then(Pattern::Dot.star()),
            )
            .anchored = true;
        }
        if self.rng.bool() {
            // Only the action knows whether this condition is entered.
            let inside = self.condition();
            self.spec.exclusive[inside] = self.rng.bool();
            let enter = Step::If(Guard::EvenLength, vec![Step::Begin(inside)]);
            self.rule(literal("@").plus(), vec![enter]);
            self.within(inside, class("a-z ").plus(), vec![self.token()]);
            self.within(inside, class("!\n"), vec![Step::Begin(0)]);
        }
        match below(self.rng, 3) {
            0 => self.rule(class(" \t\r\n").plus(), vec![]),
            1 => self.rule(class(" \t\r\n"), vec![]),
            _ => {
                self.rule(class(" \t").plus(), vec![]);
                self.yields(literal("\n"))
            }
        };
        if one_in(self.rng, 3) {
            self.yields(Pattern::Dot);
        }
        if self.rng.bool() {
            self.spec.endings.push((None, vec![Step::Return(999)]));
        }
    }

    fn condition(&mut self) -> Condition {
        self.spec.exclusive.push(true);
        self.spec.exclusive.len() - 1
    }

    /// Returns the number of the rule that is added next.
    fn token(&self) -> Step {
        Step::Return(self.spec.rules.len() + 1)
    }

    fn rule(&mut self, pattern: Pattern, action: Vec<Step>) -> &mut Rule {
        self.spec.rules.push(Rule::new(pattern, action));
        self.spec.rules.last_mut().expect("the rule just added")
    }

    fn yields(&mut self, pattern: Pattern) -> &mut Rule {
        self.rule(pattern, vec![self.token()])
    }

    fn within(&mut self, condition: Condition, pattern: Pattern, action: Vec<Step>) {
        self.rule(pattern, action).scope = Scope::Listed(vec![condition]);
    }
}
