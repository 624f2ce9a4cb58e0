//! All that a flex file declares outside its actions.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use scanner_core::diagnostic::{Source, Span};
use scanner_core::syntax::ast::{Ast, DeclarationKind, Place};

use super::{Declared, Defines, Int, Node, Parser, Token, Tokens, Ty, declared, literals};

#[derive(Default)]
pub struct File {
    pub defines: Defines,
    /// The globals, and as `yyextra->name` the members of that.
    pub variables: Vec<Declared>,
    pub functions: HashMap<String, Function>,
    /// Enumerators and constants, with their values where those are plain.
    constants: HashMap<String, Option<i128>>,
    /// The names that something is assigned to.
    pub assigned: HashSet<String>,
    /// Every token but those of patterns.
    pub code: Vec<Token>,
    options: HashMap<String, String>,
}

pub struct Function {
    pub key: String,
    pub returns: Option<Ty>,
    /// Each with its declaration, if it has a name.
    pub parameters: Vec<(Rc<Node>, Option<Declared>)>,
    /// The statements, without macros expanded, if it has one definition and no `#if` in it.
    pub body: Option<Vec<Token>>,
    /// Its definitions, or else its first declaration.
    pub spans: Vec<Span>,
    is_defined: bool,
}

impl File {
    pub fn of(source: &Source, ast: &Ast, parser: &mut Parser) -> Self {
        let mut file = Self::default();
        for declaration in &ast.declarations {
            let DeclarationKind::Options(settings) = &declaration.kind else {
                continue;
            };
            let text = |span: Option<Span>| span.map_or("", |span| source.slice(span)).to_owned();
            file.options.extend(
                settings
                    .iter()
                    .map(|own| (text(Some(own.name)), text(own.value))),
            );
        }
        let blocks = ast
            .blocks
            .iter()
            .map(|block| (block.code, block.place != Place::Prelude));
        let actions = ast
            .rules
            .iter()
            .filter_map(|rule| Some((rule.action.code?, false)));
        let mut pieces: Vec<_> = blocks.chain(actions).collect();
        pieces.sort();
        let (mut outer, mut lines) = (Vec::new(), Vec::new());
        for (span, is_outer) in pieces {
            let Tokens { code, directives } = Tokens::of(&source.text, span);
            directives.iter().for_each(|line| file.defines.read(line));
            lines.extend(directives.iter().map(|line| line[0].span.start));
            outer.extend(
                code.iter()
                    .filter(|token| is_outer && !file.defines.hides(token))
                    .cloned(),
            );
            file.code
                .extend(code.into_iter().chain(directives.concat()));
        }
        for (before, after) in file.code.iter().zip(file.code.iter().skip(1)) {
            let steps = |token: &Token| matches!(&*token.text, "++" | "--");
            let assigns =
                after.text.ends_with('=') && !matches!(&*after.text, "==" | "!=" | "<=" | ">=");
            let target = if steps(before) {
                Some(after)
            } else {
                (assigns || steps(after)).then_some(before)
            };
            file.assigned.extend(target.map(|name| name.text.clone()));
        }
        let extra = file
            .defines
            .sure("YY_EXTRA_TYPE")
            .map(|own| super::spelt(&own.body));
        let extra = extra
            .or_else(|| file.options.get("extra-type").cloned())
            .unwrap_or_default();
        if let Some(unit) = parser.unit(outer) {
            file.read(
                &unit,
                extra
                    .trim_start_matches("struct ")
                    .trim_end_matches([' ', '*']),
                &lines,
            );
        }
        file
    }

    pub fn option(&self, name: &str) -> Option<&str> {
        self.options.get(name).map(String::as_str)
    }

    pub fn is_constant(&self, name: &str) -> bool {
        self.constants.contains_key(name) || self.defines.number(name).is_some()
    }

    pub fn constant(&self, name: &str) -> Option<(i128, Int)> {
        self.defines
            .number(name)
            .or_else(|| Some(((*self.constants.get(name)?)?, Int::I32)))
    }

    /// `lines` are where the preprocessor's start.
    fn read(&mut self, scope: &Node, extra: &str, lines: &[usize]) {
        for node in &scope.children {
            match node.kind {
                "namespace_definition" | "linkage_specification" | "declaration_list" => {
                    self.read(node, extra, lines)
                }
                "declaration" | "function_definition" => declared(node)
                    .into_iter()
                    .for_each(|own| self.declare(own, node, lines)),
                _ => {}
            }
            let specifier = node.get("type").unwrap_or(node);
            let members = specifier
                .get("body")
                .into_iter()
                .flat_map(|body| &body.children);
            let is_extra = [specifier.get("name"), node.get("declarator")]
                .into_iter()
                .flatten()
                .any(|name| name.text() == extra);
            if specifier.kind == "enum_specifier" {
                let mut next = Some(0)
                    .filter(|_| node.is_sound && !lines.iter().any(|&at| node.span().contains(at)));
                for member in members {
                    let value = member
                        .get("value")
                        .map_or(next, |value| Some(literals::number(&value.text())?.0));
                    let value = value.filter(|&value| Int::I32.wrap(value) == value);
                    self.constants
                        .extend(member.get("name").map(|name| (name.text(), value)));
                    next = value.map(|value| value + 1);
                }
            } else if is_extra && specifier.kind == "struct_specifier" {
                for own in members
                    .flat_map(|member| declared(member))
                    .filter(|own| own.parameters.is_none())
                {
                    let name = format!("yyextra->{}", own.name);
                    self.variables.push(Declared {
                        name,
                        is_extern: own.value.is_none(),
                        ..own
                    });
                }
            }
        }
    }

    fn declare(&mut self, own: Declared, node: &Node, lines: &[usize]) {
        let Some(list) = &own.parameters else {
            let number = own
                .value
                .as_ref()
                .and_then(|value| literals::number(&value.text()));
            match self
                .variables
                .iter_mut()
                .find(|known| known.name == own.name)
            {
                None if own.is_const
                    && own.ty == Some(Ty::Int(Int::I32))
                    && number.is_some_and(|own| own.1 == Int::I32) =>
                {
                    self.constants
                        .insert(own.name, number.map(|number| number.0));
                }
                None => self.variables.push(own),
                Some(known) if known.ty == own.ty && own.is_extern => {}
                Some(known) if known.ty == own.ty && known.is_extern => *known = own,
                // Only the preprocessor can tell which one counts.
                Some(known) => known.ty = None,
            }
            return;
        };
        let body = node.get("body");
        if let Some(known) = self
            .functions
            .get_mut(&own.name)
            .filter(|known| known.is_defined || body.is_none())
        {
            if body.is_some() {
                known.spans.push(node.span());
                (known.body, known.returns, known.parameters) = (None, None, Vec::new());
            }
            return;
        }
        let parameters = list.children.iter().filter(|own| own.text() != "void");
        let is_plain = !lines.iter().any(|&at| node.span().contains(at))
            && list.is_sound
            && !list.text().contains("...");
        let function = Function {
            key: own.key,
            returns: own.ty,
            parameters: parameters
                .map(|own| (own.clone(), declared(own).pop()))
                .collect(),
            body: body.filter(|_| is_plain).map(|body| body.tokens().to_vec()),
            spans: vec![node.span()],
            is_defined: body.is_some(),
        };
        self.functions.insert(own.name, function);
    }
}
