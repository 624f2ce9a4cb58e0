//! The tokens of one pattern, with the definitions that flex pastes already in their place.
//!
//! A reference acts as a group, except where flex pastes the bare text: if the definition starts
//! with `^` or ends with `$`, if the reference ends a trailing context, and under `lex-compat`.

use super::definitions::DefinitionId;
use super::grammar::{Lowered, Patterns};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::syntax::pattern::{Kind, Lexer, Token};

pub(super) struct Tokens<'a> {
    /// The pattern itself, and then each definition that is being pasted into it.
    lexers: Vec<Lexer<'a>>,
    /// The next token.
    pub next: Option<Token>,
    /// Whether this is a whole rule, and not a definition as a group.
    is_rule: bool,
    in_context: bool,
    /// The last token before the next one.
    previous: Previous,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    /// Nothing, or a token after which a list of alternatives starts.
    Opening,
    Bar,
    /// `{!}`, `{~}` or an infix operator.
    Operator,
    Other,
}

impl<'a> Tokens<'a> {
    pub fn new(lexer: Lexer<'a>, is_rule: bool) -> Self {
        Self {
            lexers: vec![lexer],
            next: None,
            is_rule,
            in_context: false,
            previous: Previous::Opening,
        }
    }

    pub fn kind(&self) -> Option<&Kind> {
        self.next.as_ref().map(|token| &token.kind)
    }

    /// Whether the next token is a `$` that ends the rule.
    pub fn sees_anchor(&self) -> bool {
        matches!(self.kind(), Some(Kind::Dollar)) && self.is_rule && self.is_last()
    }

    /// Whether the next token is a `^` that starts a pasted definition, and so must be an anchor.
    pub fn sees_pasted_anchor(&self, pattern: Span) -> bool {
        self.lexers.len() > 1
            && self
                .next
                .as_ref()
                .is_some_and(|t| matches!(t.kind, Kind::Caret) && t.span.start == pattern.start)
    }

    pub fn is_extended(&self) -> bool {
        self.lexers.last().is_some_and(Lexer::is_extended)
    }

    fn is_last(&self) -> bool {
        self.lexers.iter().all(Lexer::is_finished)
    }
}

impl<'a> Patterns<'a> {
    /// Gives the next token, and reads the one after it.
    pub(super) fn advance(&mut self, tokens: &mut Tokens<'a>) -> Lowered<Option<Token>> {
        let taken = tokens.next.take();
        tokens.previous = match taken.as_ref().map(|token| &token.kind) {
            Some(Kind::Caret) if tokens.previous == Previous::Opening => Previous::Opening,
            None | Some(Kind::Open(_) | Kind::Capture(_) | Kind::Beginning | Kind::Slash) => {
                Previous::Opening
            }
            Some(Kind::Bar) => Previous::Bar,
            Some(Kind::Infix(_) | Kind::Not | Kind::UpTo) => Previous::Operator,
            Some(_) => Previous::Other,
        };
        tokens.in_context |= matches!(
            taken,
            Some(Token {
                kind: Kind::Slash,
                ..
            })
        );
        while let Some(token) = self.read(tokens)? {
            if tokens.lexers.len() > 1 {
                self.spend(1)?;
            }
            if !matches!(token.kind, Kind::Reference) || !self.paste(token.span, tokens)? {
                tokens.next = Some(token);
                break;
            }
        }
        Ok(taken)
    }

    fn read(&mut self, tokens: &mut Tokens<'a>) -> Lowered<Option<Token>> {
        loop {
            let depth = tokens.lexers.len();
            let lexer = &mut tokens.lexers[depth - 1];
            let token = lexer.next();
            while let Some(warning) = lexer.warnings.pop() {
                self.report.add(warning);
            }
            if token.is_some() || depth == 1 {
                return token.transpose().map_err(|error| self.fail(error));
            }
            tokens.lexers.pop();
            self.leave();
        }
    }

    /// Starts to read the definition as bare text, if flex would.
    fn paste(&mut self, reference: Span, tokens: &mut Tokens<'a>) -> Lowered<bool> {
        let id = self.resolve(reference)?;
        let text = self.source.slice(self.pattern_of(id));
        let why = match () {
            () if self.reading.pastes => "under `lex-compat`",
            () if text.starts_with('^') => "if it starts with `^`",
            () if text.starts_with("<<BOF>>") && self.reading.escapes.marks => {
                "if it starts with `<<BOF>>`"
            }
            () if text.ends_with('$') => "if it ends with `$`",
            () if tokens.in_context && tokens.is_rule && tokens.is_last() => {
                "if it ends a trailing context"
            }
            () => return Ok(false),
        };
        let lexer = self.lexer(self.pattern_of(id), tokens.is_extended());
        self.enter(id, reference)?;
        if regroups(lexer.clone(), tokens) {
            self.warn_of_paste(id, reference, why);
        }
        tokens.lexers.push(lexer);
        Ok(true)
    }

    fn warn_of_paste(&mut self, id: DefinitionId, reference: Span, why: &str) {
        let message = format!(
            "{} does not act as a group here",
            quote(self.source.slice(reference))
        );
        self.report.add(
            Diagnostic::warning("pasted-definition", message)
                .label(reference, "")
                .label(self.pattern_of(id), "this is pasted as bare text")
                .note(format!("as in flex, a definition is pasted {why}"))
                .help("put brackets in the definition, or write the pattern out"),
        );
    }
}

/// Whether pasting a definition as the next tokens means something else than a group of it.
fn regroups(definition: Lexer, tokens: &Tokens) -> bool {
    let (mut depth, mut parts, mut has_bar) = (0_usize, 0, false);
    let (mut anchors_start, mut anchors_end) = (false, false);
    for token in definition.map_while(Result::ok) {
        anchors_end = matches!(token.kind, Kind::Dollar);
        match token.kind {
            Kind::Caret if parts == 0 => anchors_start = true,
            Kind::Close => depth = depth.saturating_sub(1),
            Kind::Repeat { .. } => {}
            kind => {
                parts += usize::from(depth == 0);
                has_bar |= depth == 0 && matches!(kind, Kind::Bar);
                depth += usize::from(matches!(kind, Kind::Open(_) | Kind::Capture(_)));
            }
        }
    }
    let after = tokens.lexers.iter().rev().find_map(Lexer::peek_token);
    let is_operand = tokens.previous == Previous::Operator
        || matches!(after, Some(Kind::Repeat { .. } | Kind::Infix(_)));
    let has_neighbour = tokens.previous == Previous::Other
        || !matches!(
            after,
            None | Some(Kind::Bar | Kind::Close | Kind::Slash | Kind::Dollar)
        );
    parts > 1 && is_operand
        || has_bar && has_neighbour
        || anchors_start && matches!(after, Some(Kind::Bar))
        || anchors_end && after.is_none() && tokens.previous == Previous::Bar
}
