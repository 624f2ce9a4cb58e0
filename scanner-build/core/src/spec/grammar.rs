//! The grammar of patterns, from the loosest binding to the tightest:
//!
//! ```text
//! rule      = ("^" | "<<BOF>>")? union ("/" union)? "$"?
//! union     = series ("|" series)*
//! series    = (operation ("*" | "+" | "?" | "{n,m}")*)+
//! operation = operand (("{-}" | "{+}" | "{&}") operand)*
//! operand   = ("{!}" | "{~}") operand | ("(" | "(?<name>") union ")"
//!           | reference | string | class | character | "<<EOF>>"
//! ```

use super::definitions::Definitions;
use super::ends::{self, Pattern};
use super::options::Reading;
use super::part::Part;
use super::tokens::Tokens;
use super::unicode::Properties;
use super::{Anchor, captures, misplaced};
use crate::automata::alphabet::Alphabet;
use crate::automata::regex::Regex;
use crate::diagnostic::{Diagnostic, Failed, Report, Source, Span};
use crate::limits::{self, Limits};
use crate::syntax::pattern::{Item, Kind, Lexer, Token};

pub(super) type Lowered<T> = Result<T, Failed>;

/// A level of brackets can add a union, a series, a repeat and an operation.
const MAX_DEPTH: usize = 4 * limits::NESTING;

/// Lowers the patterns of one spec.
pub(super) struct Patterns<'a> {
    pub source: &'a Source,
    pub report: &'a mut Report,
    pub reading: Reading,
    pub definitions: Definitions<'a>,
    pub properties: Properties<'a>,
    /// Each ASCII letter in either case.
    pub letters: [Option<Part>; 32],
    limits: &'a Limits,
    /// The rule being lowered.
    current: Span,
    nesting: usize,
    /// The work that the text alone does not bound: pasted tokens, and large classes.
    spent: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub fold_case: bool,
    pub dot_all: bool,
}

impl Flags {
    fn with(self, changes: crate::syntax::pattern::FlagChanges) -> Self {
        Self {
            fold_case: changes.fold_case.unwrap_or(self.fold_case),
            dot_all: changes.dot_all.unwrap_or(self.dot_all),
        }
    }
}

impl<'a> Patterns<'a> {
    pub fn new(
        source: &'a Source,
        reading: Reading,
        limits: &'a Limits,
        report: &'a mut Report,
    ) -> Self {
        Self {
            source,
            report,
            reading,
            definitions: Definitions::default(),
            properties: Properties::default(),
            letters: Default::default(),
            limits,
            current: Span::default(),
            nesting: 0,
            spent: 0,
        }
    }

    pub fn pattern(&mut self, pattern: Span) -> Lowered<Pattern> {
        (self.current, self.nesting) = (pattern, 0);
        self.definitions.open.clear();
        let flags = Flags {
            fold_case: self.reading.fold_case,
            dot_all: false,
        };
        let tokens = &mut Tokens::new(self.lexer(pattern, false), true);
        self.advance(tokens)?;
        let anchor = match tokens.kind() {
            Some(Kind::Caret) => Anchor::Line,
            Some(Kind::Beginning) => Anchor::Input,
            _ => Anchor::None,
        };
        if anchor != Anchor::None {
            self.advance(tokens)?;
        }
        let head = self.union(tokens, flags)?;
        let mut tail = Vec::new();
        if matches!(tokens.kind(), Some(Kind::Slash)) {
            self.advance(tokens)?;
            tail.push(self.union(tokens, flags)?);
        }
        let ends_line = tokens.sees_anchor();
        if ends_line {
            self.advance(tokens)?;
            tail.push(self.line_end());
        }
        self.expect_end(tokens)?;
        let tail = (!tail.is_empty()).then(|| self.concat(tail)).transpose()?;
        Ok(Pattern {
            anchor,
            head,
            tail,
            ends_line,
        })
    }

    /// A pattern that is no rule, and so has neither anchors nor trailing context.
    pub fn alone(&mut self, pattern: Span) -> Lowered<Regex> {
        match self.pattern(pattern)? {
            Pattern {
                anchor: Anchor::None,
                head,
                tail: None,
                ..
            } => Ok(head.regex),
            _ => Err(self.fail(
                Diagnostic::error("only a rule can have anchors or trailing context")
                    .label(pattern, "")
                    .help("to match `^`, `$` or `/`, put it in quotes"),
            )),
        }
    }

    /// All of a definition.
    pub(super) fn whole(&mut self, pattern: Span, flags: Flags, extended: bool) -> Lowered<Part> {
        let mut lexer = self.lexer(pattern, extended);
        let flags = match self.definitions.open.is_empty() {
            true => flags,
            false => flags.with(lexer.leading_flags()),
        };
        let tokens = &mut Tokens::new(lexer, false);
        self.advance(tokens)?;
        let part = self.union(tokens, flags)?;
        self.expect_end(tokens).map(|()| part)
    }

    pub(super) fn lexer(&self, pattern: Span, extended: bool) -> Lexer<'a> {
        Lexer::new(&self.source.text, pattern, self.reading.escapes, extended)
    }

    pub(super) fn spend(&mut self, work: usize) -> Lowered<()> {
        let was_over = self.spent > self.limits.expansion;
        self.spent += work;
        match self.spent > self.limits.expansion {
            true if was_over => Err(Failed),
            true => Err(self.too_large("the rules up to this one expand")),
            false => Ok(()),
        }
    }

    fn union(&mut self, tokens: &mut Tokens<'a>, flags: Flags) -> Lowered<Part> {
        let mut choices = vec![self.series(tokens, flags)?];
        while matches!(tokens.kind(), Some(Kind::Bar)) {
            self.advance(tokens)?;
            choices.push(self.series(tokens, flags)?);
        }
        self.checked(Part::union(choices))
    }

    fn series(&mut self, tokens: &mut Tokens<'a>, flags: Flags) -> Lowered<Part> {
        let mut parts = Vec::new();
        loop {
            let wide = match tokens.kind() {
                Some(&Kind::Item(Item::Char(c)))
                    if c > '\x7f' && self.reading.alphabet == Alphabet::Bytes =>
                {
                    Some(c)
                }
                _ => None,
            };
            let mut part = self.operand(tokens, flags)?;
            // Under `bytes` such a character is several, and flex repeats only the last.
            if let (Some(c), Some(Kind::Repeat { .. })) = (wide, tokens.kind()) {
                let bytes = c.to_string().into_bytes();
                parts.push(Part::literal(&bytes[..bytes.len() - 1]));
                part = Part::literal(&bytes[bytes.len() - 1..]);
            }
            let part = self.suffixes(part, &mut parts, tokens, flags)?;
            parts.push(part);
            if matches!(
                tokens.kind(),
                None | Some(Kind::Bar | Kind::Close | Kind::Slash)
            ) || tokens.sees_anchor()
            {
                let series = self.concat(parts)?;
                return self.checked(series);
            }
        }
    }

    /// Applies the operators behind `part`. A loose count takes the `earlier` parts with it.
    fn suffixes(
        &mut self,
        mut part: Part,
        earlier: &mut Vec<Part>,
        tokens: &mut Tokens<'a>,
        flags: Flags,
    ) -> Lowered<Part> {
        let mut greedy: Option<Span> = None;
        loop {
            part = match tokens.next {
                Some(Token {
                    kind: Kind::Infix(operator),
                    span,
                }) => {
                    self.advance(tokens)?;
                    greedy = None;
                    let other = self.operand(tokens, flags)?;
                    self.check_operand(&part, span, "a set operator")?;
                    self.check_operand(&other, span, "a set operator")?;
                    part.combine(operator, other, self.reading.alphabet)
                }
                Some(Token {
                    kind: Kind::Repeat { min, max, counted },
                    span,
                }) => {
                    self.check_count(min, max, span)?;
                    if let Some(repeat) = greedy
                        .filter(|repeat| repeat.end == span.start && !counted && max.is_some())
                    {
                        self.report.add(misplaced::lazy_repeat(
                            Span::new(repeat.start, span.end),
                            self.source,
                        ));
                    }
                    greedy = max.is_none().then_some(span);
                    self.advance(tokens)?;
                    if counted && self.reading.loose_counts {
                        part = self.concat(earlier.drain(..).chain([part]).collect())?;
                    }
                    if !Part::is_choice(max) {
                        self.check_operand(&part, span, "a repeat")?;
                    }
                    part.repeat(min, max)
                }
                _ => return Ok(part),
            };
            part = self.checked(part)?;
        }
    }

    fn operand(&mut self, tokens: &mut Tokens<'a>, flags: Flags) -> Lowered<Part> {
        let open = self
            .definitions
            .open
            .last()
            .map(|&(id, _)| self.pattern_of(id));
        let is_anchor =
            tokens.sees_anchor() || open.is_some_and(|pattern| tokens.sees_pasted_anchor(pattern));
        let Some(&Token { ref kind, span }) = tokens.next.as_ref() else {
            let end = open.unwrap_or(self.current).end;
            return Err(self.fail(misplaced::end(end)));
        };
        let part = match kind {
            &Kind::Item(item) => self.item(item, span, flags)?,
            Kind::Caret | Kind::Dollar if !is_anchor => {
                Part::literal(self.source.slice(span).as_bytes())
            }
            Kind::Dot => self.dot(flags),
            Kind::Class { negated, members } => self.class(*negated, members, flags)?,
            Kind::Quoted(items) => {
                let parts = items
                    .iter()
                    .map(|&(item, span)| self.item(item, span, flags));
                Part::concat(parts.collect::<Lowered<_>>()?)
            }
            Kind::Reference => {
                self.nested(span, |this| this.group(span, flags, tokens.is_extended()))?
            }
            Kind::Open(changes) => {
                let flags = flags.with(*changes);
                self.nested(span, |this| this.bracketed(span, tokens, flags))?
            }
            &Kind::Capture(name) => {
                captures::check_name(name, self.source).map_err(|error| self.fail(error))?;
                let inner = self.nested(span, |this| this.bracketed(span, tokens, flags))?;
                inner.capture(name)
            }
            Kind::End => Part::end(span),
            Kind::Beginning => return Err(self.fail(ends::misplaced_beginning(span))),
            Kind::Not | Kind::UpTo => {
                let apply = if matches!(kind, Kind::Not) {
                    Part::complement
                } else {
                    Part::up_to
                };
                self.advance(tokens)?;
                let operand = self.nested(span, |this| this.operand(tokens, flags))?;
                self.check_operand(&operand, span, "a set operator")?;
                return self.checked(apply(operand, self.reading.alphabet));
            }
            _ => return Err(self.fail(misplaced::operand(kind, span, self.source))),
        };
        self.advance(tokens).map(|_| part)
    }

    /// Reads from an opening bracket up to the one that closes it.
    fn bracketed(&mut self, opener: Span, tokens: &mut Tokens<'a>, flags: Flags) -> Lowered<Part> {
        self.advance(tokens)?;
        let part = if tokens.next.is_some() {
            self.union(tokens, flags)?
        } else {
            Part::empty()
        };
        match &tokens.next {
            Some(Token {
                kind: Kind::Close, ..
            }) => Ok(part),
            Some(Token {
                kind: Kind::Slash,
                span,
            }) => Err(self.fail(misplaced::slash(*span))),
            _ => Err(self.fail(misplaced::unclosed(opener))),
        }
    }

    fn expect_end(&mut self, tokens: &Tokens) -> Lowered<()> {
        match &tokens.next {
            None => Ok(()),
            Some(Token {
                kind: Kind::Slash,
                span,
            }) => Err(self.fail(misplaced::slash(*span))),
            Some(token) => Err(self.fail(misplaced::unopened(token.span))),
        }
    }

    fn nested(
        &mut self,
        span: Span,
        read: impl FnOnce(&mut Self) -> Lowered<Part>,
    ) -> Lowered<Part> {
        if self.nesting == limits::NESTING {
            return Err(self.fail(limits::too_deep("groups and definitions", span)));
        }
        self.nesting += 1;
        let part = read(self);
        self.nesting -= 1;
        part
    }

    fn check_count(&mut self, min: u32, max: Option<u32>, span: Span) -> Lowered<()> {
        let limit = self.limits.repeat;
        let (message, help) = match max.unwrap_or(min) {
            max if max < min => (
                "this count runs backwards".into(),
                "write the smaller number first",
            ),
            max if max as usize > limit.max(1) => (
                format!("this count is larger than the limit of {limit}"),
                "use `+` and check `yyleng` in the action, or raise `Config::max_repeat`",
            ),
            _ => return Ok(()),
        };
        Err(self.fail(Diagnostic::error(message).label(span, "").help(help)))
    }

    fn checked(&mut self, part: Part) -> Lowered<Part> {
        let ending = part.ending.as_ref().map_or(&part, |own| &own.part);
        if part.size.max(ending.size) > self.limits.expansion {
            return Err(self.too_large("this rule expands"));
        }
        if part.depth.max(ending.depth) > MAX_DEPTH {
            let error = Diagnostic::error(format!("operators nest more than {MAX_DEPTH} deep"));
            self.report.add(error.label(self.current, ""));
            return Err(Failed);
        }
        Ok(part)
    }

    fn too_large(&mut self, what: &str) -> Failed {
        let limit = self.limits.expansion;
        self.report.add(
            Diagnostic::error(format!("{what} to more than {limit} parts"))
                .label(self.current, "")
                .note("each use of a definition counts as a copy of it")
                .help("simplify the definitions, or raise `Config::max_expansion`"),
        );
        Failed
    }
}
