//! The translation of each piece of a file's code, in as many passes as it takes to settle.

use scanner_core::diagnostic::{Source, Span};
use scanner_core::spec::{ActionId, Spec};
use scanner_core::syntax::ast::{self, Ast};

use super::c::{Define, File, Parser, Token, Tokens, spelt};
use super::draft;
use super::items::{Items, Kind};
use super::translate::{Learnt, Place, Translator, braced};

/// The passes that learn what names are, and then those that drop methods which save no work.
const PASSES: [usize; 2] = [8, 6];
/// With so many methods to port that nothing else uses, an action is better left whole.
const MOST_OWN_STUBS: usize = 3;

pub struct Translation {
    /// Each draft, with the C that it replaces.
    pub pieces: Vec<(Span, String)>,
    /// Drafts of lines for the declarations, and for the end of the rules.
    pub declarations: Vec<String>,
    pub rules: Vec<String>,
    /// Names all fields that the file's globals become.
    fields: String,
    pub items: Items,
    pub learnt: Learnt,
}

impl Translation {
    pub fn of(source: &Source, ast: &Ast, spec: &Spec, bytes: bool) -> Self {
        let parser = &mut Parser::new();
        let file = &File::of(source, ast, parser);
        let mut pass = |learnt| {
            Self::pass(
                Translator::new(source, spec, file, parser, bytes, learnt),
                source,
                ast,
                spec,
                file,
            )
        };
        let mut last = pass(Learnt::default());
        for (rounds, prunes) in PASSES.into_iter().zip([false, true]) {
            for _ in 0..rounds {
                let mut learnt = last.learnt.clone();
                learnt
                    .unwanted
                    .extend(prunes.then(|| last.unwanted()).into_iter().flatten());
                last = pass(learnt.clone());
                if last.learnt == learnt && (!prunes || last.unwanted().is_empty()) {
                    break;
                }
            }
        }
        last
    }

    /// All drafts but those of the items.
    pub fn code(&self) -> impl Iterator<Item = &str> {
        let added = self
            .declarations
            .iter()
            .chain(&self.rules)
            .chain([&self.fields]);
        self.pieces
            .iter()
            .map(|piece| &piece.1)
            .chain(added)
            .map(String::as_str)
    }

    fn pass(
        mut translator: Translator,
        source: &Source,
        ast: &Ast,
        spec: &Spec,
        file: &File,
    ) -> Self {
        let fields = translator.fields();
        let mut declarations = Vec::new();
        for (name, directive, place) in [
            ("YY_USER_INIT", "%init", Place::Init),
            ("YY_USER_ACTION", "%before", Place::Before),
        ] {
            if let Some(first) = file.defines.all(name).first() {
                let call = [Token::new(name, first.span)];
                let tokens = file.defines.sure(name).map_or(&call[..], |own| &own.body);
                if let Some(start) = tokens.first() {
                    let text =
                        translator.code(tokens, Span::new(start.span.start, first.span.end), place);
                    declarations.push(format!("{directive} {}", braced(&text)));
                }
            }
        }
        let is_odd = |own: &&Define| spelt(&own.body) != "break;";
        if let Some(odd) = file.defines.all("YY_BREAK").iter().find(is_odd) {
            declarations.push(format!(
                "%init {{ {} }}",
                translator.todo_in(&[], odd.span, Place::Init)
            ));
        }
        let preludes = ast
            .blocks
            .iter()
            .filter(|block| block.place == ast::Place::Prelude);
        let preludes = preludes.map(|block| (block.code, Place::Prelude));
        let actions = spec
            .actions
            .iter()
            .enumerate()
            .map(|(id, &span)| (span, Place::Action(Some(ActionId(id)))));
        let mut pieces = Vec::new();
        for (span, place) in preludes.chain(actions) {
            let Tokens { code, directives } = Tokens::of(&source.text, span);
            let all = code
                .iter()
                .chain(directives.iter().flatten())
                .map(|token| token.span);
            let Some(span) = all.reduce(|a, b| Span::new(a.start.min(b.start), a.end.max(b.end)))
            else {
                continue;
            };
            pieces.push((
                span,
                match (directives.is_empty(), code.is_empty()) {
                    (true, _) => translator.code(&code, span, place),
                    (false, true) => super::comments::block(source.slice(span)),
                    // Under the preprocessor, no statement can be trusted to run.
                    (false, false) => translator.todo_in(&code, span, place),
                },
            ));
        }
        // flex's default rule calls `ECHO`, and its default at the end calls `yyterminate()`.
        let mut rules = Vec::new();
        let ends_by_default = spec
            .conditions
            .iter()
            .any(|condition| condition.eof.is_none());
        for (pattern, call, applies) in [
            ("<*>.|\\n", "ECHO ;", spec.options.echo_unmatched),
            ("<<EOF>>", "yyterminate ( ) ;", ends_by_default),
        ] {
            let words: Vec<_> = call.split(' ').collect();
            if let Some(own) = file.defines.all(words[0]).first().filter(|_| applies) {
                let tokens: Vec<_> = words
                    .iter()
                    .map(|word| Token::new(word, own.span))
                    .collect();
                let text = translator.code(&tokens, own.span, Place::Action(None));
                let allow = if pattern == "<<EOF>>" {
                    ""
                } else {
                    " // allow(unreachable-rule)"
                };
                rules.push(format!(
                    "// As flex does by default.\n{pattern} {{ {text} }}{allow}"
                ));
            }
        }
        Self {
            pieces,
            declarations,
            rules,
            fields,
            items: translator.items,
            learnt: translator.learnt,
        }
    }

    /// The keys of the methods to port that stand in one place, and would be less work there.
    fn unwanted(&self) -> Vec<String> {
        let all = &self.items.all;
        let sites = self.items.sites(self.code());
        let bodies = all
            .iter()
            .zip(&sites)
            .filter(|own| own.0.kind == Kind::Macro && *own.1 > 0);
        let mut keys = Vec::new();
        for text in self.code().chain(bodies.map(|own| &*own.0.text)) {
            let is_lone =
                |&id: &usize| sites[id] == 1 && matches!(all[id].kind, Kind::Stub | Kind::Shape);
            let lone: Vec<_> = draft::items(text)
                .filter(is_lone)
                .map(|id| &all[id])
                .collect();
            let is_crowded = draft::task_count(text) > 0 || lone.len() >= MOST_OWN_STUBS;
            keys.extend(
                lone.iter()
                    .filter(|own| is_crowded || own.kind == Kind::Shape)
                    .map(|own| own.key.clone()),
            );
        }
        keys
    }
}
