//! `yyless` and `unput`. An `unput` of what was just matched becomes a `yyless`, so that the scanner
//! need not stream.

use scanner_core::automata::{self, RuleId, StateId};
use scanner_core::limits::Limits;
use scanner_core::spec::Anchor;

use super::value::{Known, Value};
use super::{Place, Translator, Within};
use crate::port::c::{Int, Node, Token, Ty};

/// What has become of `yytext` in an action so far.
#[derive(Clone, Copy, Default)]
pub struct Text {
    /// It may be other than its pattern says.
    is_changed: bool,
    /// An `unput` has shortened it, which in C it would not.
    is_cut: bool,
    /// Code that is left to port writes to it.
    pub is_lost: bool,
    /// It was wanted after it was cut, so the action must be translated again.
    pub was_missed: bool,
}

/// What holds for all matches of an action's rules.
struct Matches {
    is_one_unit: bool,
    /// The bytes that they may end in.
    last: Vec<u8>,
}

impl Text {
    pub fn change(&mut self) {
        self.is_changed = true;
    }

    /// For an action in which `unput` must stay.
    pub fn kept() -> Self {
        Self {
            is_changed: true,
            ..Self::default()
        }
    }
}

impl Translator<'_> {
    pub(super) fn may_read_text(&mut self) -> bool {
        self.frame.text.was_missed |= self.frame.text.is_cut;
        !self.frame.text.is_lost && (self.is_matching() || self.is_method())
    }

    /// Takes note of a call of C that may read `yytext`.
    pub(super) fn may_read_text_in(&mut self, code: &[Token], callee: Option<&str>) {
        if !self.frame.text.is_cut {
            return;
        }
        let spans = callee
            .and_then(|name| self.file.functions.get(name))
            .map_or(&[][..], |own| &own.spans);
        let is_inside = |token: &&Token| spans.iter().any(|span| span.contains(token.span.start));
        let all: Vec<_> = self
            .file
            .code
            .iter()
            .filter(is_inside)
            .chain(code)
            .cloned()
            .collect();
        let calls_another = all.iter().any(|token| {
            Some(&*token.text) != callee && self.file.functions.contains_key(&token.text)
        });
        if calls_another
            || self
                .file
                .defines
                .reach(&all, &["yytext", "yyleng", "YYText", "YYLeng"])
        {
            self.may_read_text();
        }
    }

    pub(super) fn less(&mut self, count: &Node) -> Option<String> {
        let count = self.may_read_text().then(|| self.count(count))??;
        self.frame.text.is_changed = true;
        // In C, a pointer into the match would see its new end.
        for local in &mut self.frame.locals {
            local.value.take_if(|value| value.ty == Ty::Text);
        }
        Some(format!("yyless({})", count.text))
    }

    pub(super) fn unput(&mut self, node: &Node) -> Option<String> {
        let unit = self.may_read_text().then(|| self.value(node))??;
        let words = node.bare().text().replace(' ', "");
        let kept = self.matches().and_then(|Matches { is_one_unit, last }| {
            let is_last = match unit.known {
                Known::First => is_one_unit,
                Known::Number(byte) => last.iter().all(|&own| byte == own.into()),
                _ => words == "yytext[yyleng-1]" && (is_one_unit || self.bytes || last.is_ascii()),
            };
            is_last.then_some(if is_one_unit { "0" } else { "yyleng - 1" })
        });
        let text = match kept {
            Some(kept) => self.give_back(kept),
            None => format!("unput({})", self.unit(unit)?),
        };
        self.frame.text.is_changed = true;
        Some(text)
    }

    /// The loop that gives back all of the match, one byte at a time.
    pub(super) fn unput_all(&mut self, node: &Node) -> Option<String> {
        let counter = crate::port::c::declared(node.get("initializer")?)
            .pop()?
            .name;
        let words = node
            .text()
            .replace([' ', '{', '}'], "")
            .replace("(int)", "")
            .replace(&format!("--{counter}"), &format!("{counter}--"));
        let idiom =
            format!("for(int{counter}=yyleng-1;{counter}>=0;{counter}--)unput(yytext[{counter}]);");
        let is_plain = |name: &str, known| {
            self.local(name).is_none_or(|own| {
                own.value.as_ref().is_some_and(|own| {
                    own.known == known && crate::port::draft::inside(&own.text) == name
                })
            })
        };
        let is_it =
            words == idiom && is_plain("yytext", Known::Match) && is_plain("yyleng", Known::Count);
        (is_it && self.may_read_text() && self.matches().is_some())
            .then(|| self.give_back("0") + ";")
    }

    /// `value` as a `char`, or under `bytes` as a `u8`.
    pub(super) fn unit(&mut self, value: Value) -> Option<String> {
        match value.known {
            _ if self.bytes => Some(self.convert(value, Ty::Int(Int::Char))?.text),
            Known::Number(byte @ 0..0x80) => Some(
                value
                    .respelt(&format!("{:?}", char::from(byte as u8)), value.ty)
                    .text,
            ),
            // Where flex takes the bytes of a character one by one, we take them at once.
            Known::First if !self.is_method() => {
                Some(format!("{}(yytext)", self.helper("first_char")))
            }
            _ => None,
        }
    }

    fn give_back(&mut self, kept: &str) -> String {
        (self.frame.text.is_cut, self.frame.text.is_changed) = (true, true);
        // `unput` does not change whether a line starts.
        match self
            .spec
            .rules
            .iter()
            .any(|rule| rule.anchor == Anchor::Line)
        {
            true => format!("let yy_bol = YY_AT_BOL(); yyless({kept}); yy_set_bol(yy_bol)"),
            false => format!("yyless({kept})"),
        }
    }

    fn matches(&self) -> Option<Matches> {
        let Place::Action(Some(action)) = self.frame.place else {
            return None;
        };
        let steers_early = self
            .file
            .defines
            .all("YY_USER_ACTION")
            .iter()
            .any(|own| self.file.defines.reach(&own.body, &super::forms::STEERING));
        let is_at_end = self
            .spec
            .conditions
            .iter()
            .any(|condition| condition.eof == Some(action));
        if self.frame.text.is_changed
            || matches!(self.frame.within, Within::Loop { .. })
            || steers_early
            || is_at_end
        {
            return None;
        }
        let own = self.spec.rules.iter().filter(|rule| rule.action == action);
        let rules: Vec<_> = own
            .map(|rule| automata::Rule {
                regex: rule.head.clone(),
                rejects: false,
            })
            .collect();
        let dfa = automata::compile(
            &rules,
            &[(0..rules.len() as u32).map(RuleId).collect()],
            &Limits::default(),
        )
        .ok()?
        .minimize();
        // After `yymore`, only the end of `yytext` is known.
        let joins = self.file.code.iter().any(|token| token.text == "yymore");
        let start = Some(dfa.starts[0]).filter(|&start| !dfa.is_accepting(start))?;
        let states = (0..dfa.state_count() as u32).map(StateId);
        Some(Matches {
            is_one_unit: !joins
                && dfa
                    .row(start)
                    .iter()
                    .all(|&next| dfa.row(next).iter().all(|&after| after == StateId::DEAD)),
            last: (0..=255)
                .filter(|&byte| {
                    states
                        .clone()
                        .any(|state| dfa.is_accepting(dfa.step(state, byte)))
                })
                .collect(),
        })
    }
}
