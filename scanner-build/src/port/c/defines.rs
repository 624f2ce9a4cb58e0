//! A file's `#define` lines, and their expansion.

use std::collections::HashMap;

use scanner_core::diagnostic::Span;

use super::{Int, Token, literals, spelt};

/// The tokens that one expansion may make, and how deep macros may call macros.
const MOST_TOKENS: usize = 20_000;
const DEEPEST: usize = 40;

#[derive(Default)]
pub struct Defines {
    all: HashMap<String, Vec<Define>>,
    /// The conditions that are open.
    open: Vec<Branch>,
    /// What `#if 0` hides.
    hidden: Vec<Span>,
}

enum Branch {
    Taken,
    /// From this offset on.
    Hidden(usize),
    /// `#ifndef`, with its name.
    Unless(String),
    Unknown,
}

pub struct Define {
    /// `...` is `__VA_ARGS__`.
    pub parameters: Option<Vec<String>>,
    pub body: Vec<Token>,
    pub span: Span,
    /// Whether it holds however the file is compiled.
    is_sure: bool,
}

impl Defines {
    /// Takes the next line of the preprocessor.
    pub fn read(&mut self, line: &[Token]) {
        let word = |at: usize| line.get(at).map_or("", |token| &*token.text);
        let span = Span::new(line[0].span.start, line[line.len() - 1].span.end);
        let before = matches!(word(1), "else" | "elif" | "endif")
            .then(|| self.open.pop())
            .flatten();
        if let Some(Branch::Hidden(start)) = before {
            self.hidden.push(Span::new(start, span.start));
        }
        let is_hidden = self
            .open
            .iter()
            .any(|branch| matches!(branch, Branch::Hidden(_)));
        match (word(1), word(2), word(3), before) {
            ("if", "0", "", _) | ("else", _, _, Some(Branch::Taken)) => {
                self.open.push(Branch::Hidden(span.end))
            }
            ("if", "1", "", _) | ("else", _, _, Some(Branch::Hidden(_))) => {
                self.open.push(Branch::Taken)
            }
            ("ifndef", name, ..) => self.open.push(Branch::Unless(name.to_owned())),
            ("if" | "ifdef" | "elif" | "else", ..) => self.open.push(Branch::Unknown),
            ("undef", name, ..) if !is_hidden => self
                .all
                .get_mut(name)
                .into_iter()
                .flatten()
                .for_each(|own| own.is_sure = false),
            ("define", name, ..) if !is_hidden && !name.is_empty() => {
                let has_parameters = word(3) == "(" && !line[3].is_spaced;
                let close = (3..line.len()).find(|&at| has_parameters && word(at) == ")");
                let parameters =
                    close.map(|close| line[4..close].iter().filter(|own| own.text != ","));
                let parameters = parameters.map(|all| {
                    all.map(|own| own.text.replace("...", "__VA_ARGS__"))
                        .collect()
                });
                let is_sure = self.open.iter().all(|branch| match branch {
                    Branch::Unless(other) => other == name,
                    other => matches!(other, Branch::Taken),
                });
                let body = line[close.unwrap_or(2) + 1..].to_vec();
                self.all.entry(name.to_owned()).or_default().push(Define {
                    parameters,
                    body,
                    span,
                    is_sure,
                });
            }
            _ => {}
        }
    }

    pub fn hides(&self, token: &Token) -> bool {
        self.hidden
            .iter()
            .any(|span| span.contains(token.span.start))
    }

    pub fn all(&self, name: &str) -> &[Define] {
        self.all.get(name).map_or(&[], Vec::as_slice)
    }

    /// Its definition, if there is no doubt which.
    pub fn sure(&self, name: &str) -> Option<&Define> {
        match self.all(name) {
            [only] if only.is_sure => Some(only),
            _ => None,
        }
    }

    /// The value of a macro that is just a number.
    pub fn number(&self, name: &str) -> Option<(i128, Int)> {
        let body = spelt(&self.sure(name).filter(|own| own.parameters.is_none())?.body);
        literals::number(
            body.strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'))
                .unwrap_or(&body),
        )
    }

    /// Whether `tokens`, or any macro that they may call, have one of `words`.
    pub fn reach(&self, tokens: &[Token], words: &[&str]) -> bool {
        let mut pending: Vec<_> = tokens.iter().collect();
        let mut seen = std::collections::HashSet::new();
        while let Some(Token { text, .. }) = pending.pop() {
            if words.contains(&&**text) {
                return true;
            } else if seen.insert(text) {
                pending.extend(self.all(text).iter().flat_map(|own| &own.body));
            }
        }
        false
    }

    /// `tokens` with their macros expanded, but for numbers. With `keeps_statements`, a call that is a
    /// statement by itself stays, and is given a `;`.
    pub fn expand(&self, tokens: &[Token], keeps_statements: bool) -> Option<Vec<Token>> {
        let mut out = Vec::new();
        self.expand_into(
            tokens,
            keeps_statements,
            &mut Vec::new(),
            &mut out,
            &mut MOST_TOKENS.saturating_add(tokens.len()),
        )?;
        Some(out)
    }

    /// The definition, the arguments and the number of tokens of the call that starts `tokens`.
    pub fn call<'t>(&self, tokens: &'t [Token]) -> Option<(&Define, Vec<&'t [Token]>, usize)> {
        let define = self.sure(&tokens.first()?.text)?;
        let Some(parameters) = &define.parameters else {
            return Some((define, Vec::new(), 1));
        };
        tokens.get(1).filter(|open| open.text == "(")?;
        let takes_rest =
            |count: usize| count + 1 == parameters.len() && parameters[count] == "__VA_ARGS__";
        let (mut arguments, mut start, mut depth) = (Vec::new(), 2, 0);
        for (at, token) in tokens.iter().enumerate().skip(2) {
            match &*token.text {
                "(" => depth += 1,
                ")" if depth > 0 => depth -= 1,
                "," if depth == 0 && !takes_rest(arguments.len()) => {
                    arguments.push(&tokens[std::mem::replace(&mut start, at + 1)..at])
                }
                ")" => {
                    arguments
                        .extend((at > 2 || !parameters.is_empty()).then(|| &tokens[start..at]));
                    arguments.extend(takes_rest(arguments.len()).then_some(&[][..]));
                    return (arguments.len() == parameters.len()).then_some((
                        define,
                        arguments,
                        at + 1,
                    ));
                }
                _ => {}
            }
        }
        None
    }

    fn expand_into(
        &self,
        tokens: &[Token],
        keeps: bool,
        open: &mut Vec<String>,
        out: &mut Vec<Token>,
        room: &mut usize,
    ) -> Option<()> {
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            *room = room.checked_sub(1).filter(|_| open.len() < DEEPEST)?;
            let is_plain = open.contains(&token.text) || self.number(&token.text).is_some();
            let Some((define, arguments, len)) = self.call(&tokens[at..]).filter(|_| !is_plain)
            else {
                out.push(token.clone());
                at += 1;
                continue;
            };
            let call = &tokens[at..at + len];
            at += len;
            let span = Span::new(token.span.start, call[len - 1].span.end);
            let next = tokens.get(at).map_or(";", |next| &*next.text);
            let is_whole = define
                .body
                .last()
                .is_none_or(|last| matches!(&*last.text, ";" | "}"));
            if keeps
                && starts_statement(out)
                && (next == ";" || is_whole && !define.body.is_empty())
            {
                out.extend_from_slice(call);
                out.extend((next != ";").then(|| Token::new(";", span)));
                continue;
            }
            let mut expanded = Vec::new();
            for argument in &arguments {
                expanded.push(Vec::new());
                self.expand_into(argument, false, open, expanded.last_mut()?, room)?;
            }
            let mut body = define.filled(&arguments, &expanded);
            body.iter_mut().for_each(|own| own.span = span);
            body.iter_mut()
                .take(1)
                .for_each(|first| first.is_spaced = token.is_spaced);
            open.push(token.text.clone());
            self.expand_into(&body, false, open, out, room)?;
            open.pop();
        }
        Some(())
    }
}

impl Define {
    /// The body with its arguments in it. `#` and `##` take them as they were `written`.
    fn filled(&self, written: &[&[Token]], expanded: &[Vec<Token>]) -> Vec<Token> {
        let word = |at: usize| self.body.get(at).map_or("", |token| &*token.text);
        let mut out: Vec<Token> = Vec::new();
        for (at, token) in self
            .body
            .iter()
            .enumerate()
            .filter(|(_, own)| !matches!(&*own.text, "#" | "##"))
        {
            let before = word(at.wrapping_sub(1));
            let mut new = match self
                .parameters
                .iter()
                .flatten()
                .position(|own| *own == token.text)
            {
                Some(index) if before == "#" => vec![Token::new(
                    &format!("{:?}", spelt(written[index])),
                    token.span,
                )],
                Some(index) if before == "##" || word(at + 1) == "##" => written[index].to_vec(),
                Some(index) => expanded[index].clone(),
                None => vec![token.clone()],
            };
            new.iter_mut()
                .take(1)
                .for_each(|first| first.is_spaced = token.is_spaced);
            match out.last_mut().filter(|_| before == "##") {
                Some(comma) if comma.text == "," => drop(out.pop_if(|_| new.is_empty())),
                Some(last) if !new.is_empty() => last.text += &new.remove(0).text,
                _ => {}
            }
            out.extend(new);
        }
        out
    }
}

/// Whether a statement can start after `before`.
fn starts_statement(before: &[Token]) -> bool {
    let mut depth = 0;
    let mut words = before.iter().rev().map(|token| &*token.text);
    let is_opener = |word: &str| {
        depth += i32::from(word == ")") - i32::from(word == "(");
        depth == 0
    };
    match before.last().map_or(";", |token| &*token.text) {
        ")" => words.any(is_opener) && matches!(words.next(), Some("if" | "while" | "for")),
        last => matches!(last, ";" | "{" | "}" | "else"),
    }
}
