//! All of a spec's code, checked and ready to be placed in the generated module.

use std::collections::HashMap;

use super::code::Code;
use super::effects::{Effects, Switch};
use super::forms::{self, Form};
use super::names::{Names, is_keyword};
use super::rewrite::{self, Setting};
use super::snippet::Snippet;
use super::{check, parse};
use crate::diagnostic::{Diagnostic, Failed, Report, Source, Span};
use crate::spec::{ActionId, ConditionId, Spec};
use crate::syntax::rust::Kind as Lexeme;

#[derive(Default)]
pub(crate) struct Program {
    /// The distinct actions, in the order of their [`Kind`]s.
    pub actions: Vec<Action>,
    /// The action of each rule, and then of the default rule.
    pub of_rule: Vec<usize>,
    /// The `<<EOF>>` action of each condition.
    pub at_end: Vec<Option<usize>>,
    pub init: Snippet,
    pub prelude: Snippet,
    pub before: Snippet,
    /// Each condition's variant of `Start`.
    pub variants: Vec<String>,
    /// The methods that the spec itself gives `Scanner`.
    pub methods: Vec<String>,
    pub streams: bool,
    pub echoes: bool,
}

#[derive(Clone)]
pub(crate) struct Action {
    pub kind: Kind,
    /// Its statements, or for a constant action its token and a comma.
    pub code: Snippet,
    /// Its last change of condition.
    pub switch: Option<Switch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// Returns a token without needing the scanner.
    Constant,
    /// Does nothing.
    Skip,
    /// Only enters this condition.
    Begin(ConditionId),
    Other,
    AtEnd,
}

pub(crate) fn translate(
    spec: &Spec,
    effects: &Effects,
    source: &Source,
    report: &mut Report,
) -> Result<Program, Failed> {
    let (names, options) = (Names::of(spec, source), &spec.options);
    let streams = options.stream.or(options.main).is_some() || effects.uses(Form::Unput);
    if streams {
        check::streaming(spec, source, &names, report);
    }
    check::fields(spec, source, report);
    let mut translator = Translator {
        spec,
        effects,
        source,
        setting: Setting {
            names: &names,
            streams,
            in_loop: true,
        },
        report,
        actions: Vec::new(),
        known: HashMap::new(),
    };
    let mut program = Program {
        methods: translator.declarations(),
        init: translator.blocks(&spec.init, false),
        prelude: translator.blocks(&spec.prelude, false),
        before: translator.blocks(&spec.before, true),
        of_rule: spec
            .rules
            .iter()
            .map(|rule| translator.rule(rule.action, rule.span))
            .collect(),
        variants: names.variants.clone(),
        streams,
        echoes: options.echo_unmatched || effects.uses(Form::Echo),
        ..Program::default()
    };
    program.of_rule.push(translator.default_rule());
    let ends = spec.conditions.iter().map(|condition| condition.eof);
    program.at_end = ends
        .map(|end| end.map(|action| translator.action(action, true)))
        .collect();

    let mut actions: Vec<_> = translator.actions.into_iter().enumerate().collect();
    actions.sort_by_key(|(_, action)| action.kind);
    let mut numbers = vec![0; actions.len()];
    for (number, (old, action)) in actions.into_iter().enumerate() {
        numbers[old] = number;
        program.actions.push(action);
    }
    for action in program
        .of_rule
        .iter_mut()
        .chain(program.at_end.iter_mut().flatten())
    {
        *action = numbers[*action];
    }
    report.check_errors().map(|()| program)
}

struct Translator<'a> {
    spec: &'a Spec,
    effects: &'a Effects,
    source: &'a Source,
    setting: Setting<'a>,
    report: &'a mut Report,
    actions: Vec<Action>,
    /// The actions so far, by their text and whether they run at the end.
    known: HashMap<(&'a str, bool), usize>,
}

impl<'a> Translator<'a> {
    /// Checks the code that is copied as it is, and gives the methods that it defines.
    fn declarations(&mut self) -> Vec<String> {
        let (spec, code) = (self.spec, |span| Code::new(self.source, span));
        let types = spec
            .fields
            .iter()
            .map(|field| field.ty)
            .chain(spec.token)
            .chain(spec.error);
        let values = spec.fields.iter().filter_map(|field| field.value);
        let mut results: Vec<Result<(), Diagnostic>> = Vec::new();
        results.extend(types.map(|span| parse::single::<syn::Type>(&code(span), "type")));
        results.extend(values.map(|span| parse::single::<syn::Expr>(&code(span), "value")));
        let mut methods = Vec::new();
        for field in &spec.fields {
            results.push(parse::single::<syn::Ident>(&code(field.name), "name"));
        }
        for &span in &spec.items {
            results.push(parse::items(&code(span)).map(|found| methods.extend(found)));
        }
        results
            .into_iter()
            .filter_map(Result::err)
            .for_each(|error| self.report.add(error));
        methods
    }

    fn blocks(&mut self, spans: &[Span], in_loop: bool) -> Snippet {
        let mut snippet = Snippet::default();
        for &span in spans {
            snippet.nest(&self.statements(&Code::new(self.source, span), in_loop), 0);
        }
        snippet
    }

    fn statements(&mut self, code: &Code, in_loop: bool) -> Snippet {
        let (names, mut snippet) = (self.setting.names, Snippet::default());
        if code.core().is_empty() {
            return snippet;
        }
        let uses = forms::find(code, names);
        match parse::statements(code, &rewrite::masked(code, &uses, names)) {
            Err(error) => self.report.add(error),
            Ok(shape) => {
                check::returns(code, &shape, self.spec, self.report);
                check::names(code, &uses, names, self.spec, self.report);
                let done = rewrite::rewrite(
                    code,
                    &uses,
                    &shape,
                    Setting {
                        in_loop,
                        ..self.setting
                    },
                );
                if let Some(first) = uses.first().filter(|_| !parse::is_statements(&done.text)) {
                    self.report
                        .add(check::misplaced_form(code.span(first.tokens.clone())));
                }
                done.bindings
                    .into_iter()
                    .for_each(|binding| snippet.push(binding));
                snippet.nest(&Snippet::of(&done.text, self.source, code.offset), 0);
            }
        }
        snippet
    }

    fn rule(&mut self, action: ActionId, pattern: Span) -> usize {
        let number = self.action(action, false);
        if !self.spec.options.debug {
            return number;
        }
        let line = self.source.line(pattern.start);
        self.traced(
            self.actions[number].clone(),
            &format!("accepting rule at line {line}"),
        )
    }

    fn default_rule(&mut self) -> usize {
        let mut code = Snippet::default();
        code.push(match self.spec.options.echo_unmatched {
            true => "yy::echo(&mut self.yy_output, &self.yy)?;",
            false => "return yy::unmatched(&self.yy);",
        });
        let action = Action {
            kind: Kind::Other,
            code,
            switch: None,
        };
        match self.spec.options.debug {
            true => self.traced(action, "accepting default rule"),
            false => self.add(action),
        }
    }

    fn traced(&mut self, action: Action, rule: &str) -> usize {
        let mut code = Snippet::default();
        code.push(format!("yy::trace({rule:?}, self.yy.text());"));
        code.nest(&action.code, 0);
        self.add(Action { code, ..action })
    }

    fn add(&mut self, action: Action) -> usize {
        self.actions.push(action);
        self.actions.len() - 1
    }

    fn action(&mut self, id: ActionId, is_at_end: bool) -> usize {
        let (span, effect) = (self.spec.actions[id.0], &self.effects.actions[id.0]);
        let text = if effect.is_empty {
            ""
        } else {
            self.source.slice(span)
        };
        if let Some(&number) = self.known.get(&(text, is_at_end)) {
            return number;
        }
        let code = Code::new(self.source, span);
        let (core, spec) = (code.core(), self.spec);
        let kind = match effect.switches[..] {
            _ if is_at_end => Kind::AtEnd,
            _ if spec.options.debug || !spec.before.is_empty() => Kind::Other,
            _ if effect.is_empty => Kind::Skip,
            [(Switch::Begin(Some(target)), _)]
                if forms::find(&code, self.setting.names)[0].tokens == core =>
            {
                Kind::Begin(target)
            }
            _ if self.is_constant(&code) && effect.conditions.is_empty() => Kind::Constant,
            _ => Kind::Other,
        };
        let code = match kind {
            Kind::Constant => {
                let value = core.start + 1..core.end;
                let text = format!("{},", code.slice(value.clone()));
                Snippet::of(&text, self.source, code.span(value).start)
            }
            _ => self.statements(&code, true),
        };
        let number = self.add(Action {
            kind,
            code,
            switch: effect.switches.last().map(|s| s.0),
        });
        self.known.insert((text, is_at_end), number);
        number
    }

    /// Whether the code is `return` and a value like `1`, `Token::If` or `Token::Op(Op::Add)`.
    ///
    /// These are most actions of a large spec, and recognising them here spares syn the work.
    fn is_constant(&self, code: &Code) -> bool {
        let (core, spec) = (code.core(), self.spec);
        let (mut at, mut depth) = (core.start + 1, 0);
        loop {
            let word = code.word(at);
            let is_plain = |inner: &str| {
                inner
                    .bytes()
                    .all(|b| matches!(b, b' '..=b'[' | b']'..=b'~'))
            };
            let is_literal = match code.tokens.get(at).map(|token| token.kind) {
                Some(Lexeme::Number) => word.bytes().all(|byte| byte.is_ascii_digit()),
                Some(Lexeme::Str) => word.starts_with('"') && word.ends_with('"') && is_plain(word),
                Some(Lexeme::Char) => word.len() == 3 && word != "'''" && is_plain(word),
                Some(Lexeme::Ident) if is_plain(word) && !word.contains('#') => false,
                _ => return false,
            };
            let is_reserved = matches!(word, "self" | "Self" | "_" | "ECHO" | "REJECT" | "BEGIN");
            let is_form = word.starts_with("yy") || word.starts_with("YY");
            let is_name = word.starts_with(char::is_uppercase) || code.has(at + 1, "::");
            if !is_literal
                && (is_reserved
                    || is_form
                    || is_keyword(word)
                    || !is_name
                    || !code.is(at, Lexeme::Ident))
            {
                return false;
            }
            if !is_literal && code.has(at + 1, "::") && code.is(at + 3, Lexeme::Ident) {
                at += 3;
            } else if !is_literal && code.word(at + 1) == "(" {
                (at, depth) = (at + 2, depth + 1);
            } else {
                let is_closed = (at + 1..core.end).all(|close| code.word(close) == ")");
                let can_return = spec.token.is_some() && spec.prelude.is_empty();
                return can_return
                    && code.word(core.start) == "return"
                    && is_closed
                    && at + 1 + depth == core.end;
            }
        }
    }
}
