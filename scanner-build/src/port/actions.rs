//! C actions as Rust. A statement that means the same in both stays; each run of others becomes
//! `todo!();` with the C in a comment.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use super::comments;
use super::edits::Edits;
use scanner_core::diagnostic::{Source, Span};
use scanner_core::spec::Spec;
use scanner_core::syntax::Dialect;
use scanner_core::syntax::rust::{Kind, Lexer, Token};

/// Names with a capital that cannot stand for a token in the generated module.
const NOT_TOKENS: [&str; 13] = [
    "EOF", "NULL", "Self", "Token", "Start", "Scanner", "Some", "None", "Ok", "Err", "ECHO",
    "REJECT", "YYSTATE",
];

pub(super) struct Actions<'a> {
    text: &'a str,
    conditions: HashSet<&'a str>,
    bytes: bool,
    /// The names that the carried statements return, in order of first use.
    pub tokens: Vec<&'a str>,
    known_tokens: BTreeSet<&'a str>,
}

/// What becomes of one statement.
#[derive(PartialEq, Eq)]
enum Port {
    Keep,
    Replace(String),
    Todo,
}

impl<'a> Actions<'a> {
    pub fn new(source: &'a Source, spec: &'a Spec, bytes: bool) -> Self {
        let names = spec
            .conditions
            .iter()
            .map(|condition| condition.name.as_str());
        Self {
            text: &source.text,
            conditions: names.chain(["0"]).collect(),
            bytes,
            tokens: Vec::new(),
            known_tokens: BTreeSet::new(),
        }
    }

    /// Ports the action `code`, which has only delimiters and comments around it in `whole`.
    pub fn port(&mut self, code: Span, whole: Span, edits: &mut Edits) {
        let all: Vec<Token> =
            Lexer::new(&self.text[..whole.end], whole.start, Dialect::C).collect();
        let is_code = |token: &&Token| (code.start..code.end).contains(&token.start);
        let tokens = all
            .iter()
            .filter(is_code)
            .filter(|token| token.kind != Kind::Comment);
        let tokens: Vec<Token> = tokens.copied().collect();
        let words: Vec<&str> = tokens.iter().map(|t| &self.text[t.start..t.end]).collect();
        let mut todos: Vec<Span> = Vec::new();
        let mut follows_todo = false;
        for statement in statements(&words) {
            let span = Span::new(tokens[statement.start].start, tokens[statement.end - 1].end);
            let port = self.statement(&words[statement]);
            match (&port, todos.last_mut()) {
                (Port::Keep, _) => {}
                (Port::Replace(text), _) => edits.replace(span, text),
                (Port::Todo, Some(last)) if follows_todo => last.end = span.end,
                (Port::Todo, _) => todos.push(span),
            }
            follows_todo = port == Port::Todo;
        }
        for span in &todos {
            let code = &self.text[span.start..span.end];
            edits.task(span.start, format!("port {}", super::excerpt(code)));
            edits.replace(*span, format!("todo!(); {}", comments::block(code)));
        }
        for comment in all.iter().filter(|token| token.kind == Kind::Comment) {
            let before = todos.partition_point(|todo| todo.start < comment.start);
            if todos[..before]
                .last()
                .is_none_or(|todo| todo.end <= comment.start)
            {
                comments::make_plain(self.text, Span::new(comment.start, comment.end), edits);
            }
        }
    }

    fn statement(&mut self, words: &[&'a str]) -> Port {
        let is_count = |word: &str| word.parse::<u32>().is_ok_and(|n| n.to_string() == word);
        let is_plain_char = |word: &str| matches!(word.as_bytes(), [b'\'', b' '..=b'~', b'\'']);
        let keep = match *words.strip_suffix(&[";"]).unwrap_or(words) {
            [] | ["ECHO" | "REJECT"] => true,
            ["yymore" | "yyterminate" | "yy_pop_state", "(", ")"] => true,
            ["BEGIN", name] | ["BEGIN" | "yy_push_state", "(", name, ")"] => {
                self.conditions.contains(name)
            }
            ["yyless", "(", count, ")"] | ["yyless", "(", "yyleng", "-", count, ")"] => {
                is_count(count)
            }
            ["unput", "(", unit, ")"] => is_plain_char(unit) && !self.bytes,
            ["return", "0" | "YY_NULL"] | ["return", "(", "0" | "YY_NULL", ")"] => {
                return Port::Replace("yyterminate();".into());
            }
            ["return", name] => self.token(name),
            // Rust would warn of the brackets.
            ["return", "(", name, ")"] if self.token(name) => {
                return Port::Replace(format!("return {name};"));
            }
            _ => false,
        };
        if keep { Port::Keep } else { Port::Todo }
    }

    /// Records `name` as a token, if it looks like a constant and not like a variable.
    fn token(&mut self, name: &'a str) -> bool {
        let is_token = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && name.contains(|c: char| c.is_ascii_uppercase())
            && !name.starts_with("YY_")
            && !NOT_TOKENS.contains(&name);
        if is_token && self.known_tokens.insert(name) {
            self.tokens.push(name);
        }
        is_token
    }
}

/// The statements of an action, inside any braces around them all.
fn statements(words: &[&str]) -> Vec<Range<usize>> {
    let mut body = 0..words.len();
    let mut all = split(words, body.clone());
    while let Some([first, rest @ ..]) = all.as_deref()
        && words[first.start] == "{"
        && rest
            .iter()
            .all(|statement| words[statement.clone()] == [";"])
    {
        body = first.start + 1..first.end - 1;
        all = split(words, body.clone());
    }
    // Under the preprocessor, no statement can be trusted to run.
    all.filter(|_| !words.contains(&"#"))
        .unwrap_or_else(|| vec![body])
}

/// Cuts after each `;` and `}` outside all brackets, unless the brackets do not pair.
fn split(words: &[&str], body: Range<usize>) -> Option<Vec<Range<usize>>> {
    let (mut statements, mut start, mut depth) = (Vec::new(), body.start, 0_usize);
    for at in body.clone() {
        match words[at] {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 && (matches!(words[at], ";" | "}") || at + 1 == body.end) {
            statements.push(start..at + 1);
            start = at + 1;
        }
    }
    (depth == 0).then_some(statements)
}
