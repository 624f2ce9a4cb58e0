//! Syntax trees, by tree-sitter. The kinds and roles of nodes are those of its C++ grammar.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use scanner_core::diagnostic::Span;
use scanner_core::limits::NESTING;

use super::{Token, spelt};

pub struct Node {
    pub kind: &'static str,
    role: Option<&'static str>,
    pub children: Vec<Rc<Node>>,
    /// Whether all of it parsed.
    pub is_sound: bool,
    all: Rc<[Token]>,
    range: Range<usize>,
}

pub struct Parser {
    inner: tree_sitter::Parser,
    known: HashMap<Vec<Token>, Option<Rc<Node>>>,
}

impl Node {
    pub fn get(&self, role: &str) -> Option<&Rc<Node>> {
        self.children.iter().find(|child| child.role == Some(role))
    }

    pub fn each(&self, role: &str) -> impl Iterator<Item = &Rc<Node>> {
        self.children
            .iter()
            .filter(move |child| child.role == Some(role))
    }

    pub fn tokens(&self) -> &[Token] {
        &self.all[self.range.clone()]
    }

    /// The tokens before and after some `part` of it.
    pub fn around(&self, part: &Node) -> [&[Token]; 2] {
        [
            &self.all[self.range.start..part.range.start],
            &self.all[part.range.end..self.range.end],
        ]
    }

    pub fn text(&self) -> String {
        spelt(self.tokens())
    }

    pub fn operator(&self) -> &str {
        self.get("operator").map_or("", |operator| operator.kind)
    }

    pub fn span(&self) -> Span {
        let ends = self.tokens().first().zip(self.tokens().last());
        ends.map_or(Span::default(), |(first, last)| {
            Span::new(first.span.start, last.span.end.max(first.span.end))
        })
    }

    /// What is inside any parentheses.
    pub fn bare(&self) -> &Node {
        match (self.kind, &self.children[..]) {
            ("parenthesized_expression" | "condition_clause", [inner]) => inner.bare(),
            _ => self,
        }
    }

    pub fn is_empty_statement(&self) -> bool {
        self.kind == "expression_statement" && self.children.is_empty()
    }

    /// It and all below it.
    pub fn walk(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children.iter().rev().map(|child| &**child));
            Some(node)
        })
    }
}

impl Parser {
    pub fn new() -> Self {
        let mut inner = tree_sitter::Parser::new();
        inner
            .set_language(&tree_sitter_cpp::LANGUAGE.into())
            .expect("the grammar suits its library");
        Self {
            inner,
            known: HashMap::new(),
        }
    }

    /// A block of `tokens`, if all of them parse.
    pub fn statements(&mut self, tokens: &[Token]) -> Option<Rc<Node>> {
        if !self.known.contains_key(tokens) {
            let end = tokens.last().map_or(0, |last| last.span.end);
            let own = |words: &[&str], at| {
                Vec::from_iter(words.iter().map(|word| Token::new(word, Span::new(at, at))))
            };
            let start = tokens.first().map_or(0, |first| first.span.start);
            let all = [
                own(&["void", "f", "(", ")", "{"], start),
                with_begin_called(tokens),
                own(&[";", "}"], end),
            ];
            let unit = self
                .unit(all.concat())
                .filter(|unit| unit.is_sound && unit.children.len() == 1);
            self.known.insert(
                tokens.to_vec(),
                unit.and_then(|unit| unit.children[0].get("body").cloned()),
            );
        }
        self.known[tokens].clone()
    }

    /// Declarations, of which some may not parse.
    pub fn unit(&mut self, tokens: Vec<Token>) -> Option<Rc<Node>> {
        let mut text = String::new();
        let mut starts = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            let is_joined =
                !token.is_spaced && at > 0 && tokens[at - 1].span.end == token.span.start;
            text += if is_joined { "" } else { " " };
            starts.push(text.len());
            text += &token.text;
        }
        let tree = self.inner.parse(&text, None)?;
        Some(convert(&mut tree.walk(), &tokens.into(), &starts, 0))
    }
}

fn convert(
    cursor: &mut tree_sitter::TreeCursor,
    all: &Rc<[Token]>,
    starts: &[usize],
    depth: usize,
) -> Rc<Node> {
    let (node, role) = (cursor.node(), cursor.field_id());
    let mut children = Vec::new();
    if depth < NESTING && cursor.goto_first_child() {
        loop {
            if cursor.node().is_named() || cursor.field_id().is_some() {
                children.push(convert(cursor, all, starts, depth + 1));
            }
            if !cursor.goto_next_sibling() {
                break;
            }
        }
        cursor.goto_parent();
    }
    static LANGUAGE: std::sync::LazyLock<tree_sitter::Language> =
        std::sync::LazyLock::new(|| tree_sitter_cpp::LANGUAGE.into());
    let [start, end] =
        [node.start_byte(), node.end_byte()].map(|at| starts.partition_point(|&start| start < at));
    Rc::new(Node {
        kind: LANGUAGE.node_kind_for_id(node.kind_id()).unwrap_or(""),
        role: role.and_then(|id| LANGUAGE.field_name_for_id(id.get())),
        is_sound: !node.has_error()
            && depth < NESTING
            && children.iter().all(|child| child.is_sound),
        children,
        all: all.clone(),
        range: start..end,
    })
}

/// `BEGIN X` as `BEGIN(X)`, which is C.
fn with_begin_called(tokens: &[Token]) -> Vec<Token> {
    let mut out = Vec::new();
    let mut rest = tokens;
    while let [first, after @ ..] = rest {
        out.push(first.clone());
        let is_in_operand =
            |token: &&Token| token.is_name() || matches!(&*token.text, "0" | "." | "->");
        let len =
            after.iter().take_while(is_in_operand).count() * usize::from(first.text == "BEGIN");
        if let Some(last) = after[..len].last() {
            out.push(Token::new("(", first.span));
            out.extend_from_slice(&after[..len]);
            out.push(Token::new(")", last.span));
        }
        rest = &after[len..];
    }
    out
}
