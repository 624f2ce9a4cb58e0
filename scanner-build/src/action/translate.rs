//! From the spans of a spec's code to a [`Program`].

use std::collections::HashMap;

use super::code::Code;
use super::effects::{Effect, Effects};
use super::forms::{self, Form};
use super::names::Names;
use super::program::{Action, Kind, Macro, Program, Role, Statements, Value};
use super::rewrite::{self, Rewritten, Setting};
use super::touches::Touches;
use super::{check, declarations, macros, misread, parse, pushed, sharing};
use scanner_core::diagnostic::{Diagnostic, Failed, Report, Source, Span};
use scanner_core::sort;
use scanner_core::spec::{ActionId, Spec};

pub(crate) fn translate(
    spec: &Spec,
    effects: &Effects,
    source: &Source,
    report: &mut Report,
) -> Result<Program, Failed> {
    let names = Names::of(spec, source);
    let options = &spec.options;
    let streams = options.streaming().is_some() || effects.uses(Form::Unput);
    if streams {
        check::streaming(spec, source, &names, report);
    }
    check::fields(spec, source, report);
    pushed::check(spec, source, &names, report);
    let mut program = Program {
        variants: names.variants.clone(),
        streams,
        echoes: options.echo_unmatched || effects.uses(Form::Echo),
        is_before_plain: effects.before.runs_through()
            && !effects.before.may_fail
            && spec.prelude.is_empty(),
        ..Program::default()
    };
    declarations::add(spec, source, &names, &mut program, report);
    let methods = program.methods.clone();
    let touches = Touches::new(spec, source, &names, &methods);
    program.always_touched = touches.of(&[&spec.init[..], &spec.prelude].concat());
    let mut translator = Translator {
        spec,
        effects,
        source,
        setting: Setting {
            names: &names,
            streams,
            in_loop: true,
            in_macro: false,
            has_error_type: spec.error.is_some(),
        },
        touches,
        report,
        program,
        rewritten: HashMap::new(),
        bodies: HashMap::new(),
    };
    translator.macros();
    translator.program.init = translator.blocks(&spec.init, false);
    translator.program.prelude = translator.blocks(&spec.prelude, false);
    translator.program.before = translator.blocks(&spec.before, true);
    translator.actions();
    let program = translator.program;
    report.check_errors().map(|()| program)
}

struct Translator<'a> {
    spec: &'a Spec,
    effects: &'a Effects,
    source: &'a Source,
    setting: Setting<'a>,
    touches: Touches<'a>,
    report: &'a mut Report,
    program: Program,
    /// What has become of each text, in and outside the loop. Many actions are alike.
    rewritten: HashMap<(&'a str, bool), (Option<Rewritten>, bool)>,
    /// The code that is a piece already.
    bodies: HashMap<Span, Option<Statements>>,
}

impl<'a> Translator<'a> {
    fn macros(&mut self) {
        let Self { spec, source, .. } = *self;
        let setting = Setting {
            in_macro: true,
            ..self.setting
        };
        for own in &spec.macros {
            self.report
                .extend(parse::single::<syn::Ident>(&Code::new(source, own.name), "name").err());
            let code = &Code::new(source, own.body);
            let uses = forms::find(code, setting.names);
            let masked = rewrite::masked(code, &uses, setting.names);
            let filled = macros::filled(code, &Code::new(source, own.matcher), masked);
            if !code.text.contains('$') {
                self.report.extend(parse::statements(code, &filled).err());
            }
            let shape = macros::shape(code, &filled);
            check::returns(code, &shape, spec, self.report);
            check::names(code, &uses, setting.names, spec, self.report);
            let done = rewrite::rewrite(code, &uses, &shape, setting);
            let mut add = |span, text| self.program.add_piece(span, text, Role::Other);
            let [name, matcher] = [own.name, own.matcher].map(|span| add(span, source.slice(span)));
            let body = Statements {
                piece: add(own.body, &done.text),
                bindings: done.bindings,
            };
            self.program.macros.push(Macro {
                name,
                matcher,
                body,
            });
        }
    }

    fn blocks(&mut self, spans: &[Span], in_loop: bool) -> Vec<Statements> {
        let blocks = spans.iter().map(|&span| self.statements(span, in_loop));
        blocks.flatten().collect()
    }

    fn statements(&mut self, span: Span, in_loop: bool) -> Option<Statements> {
        if let Some(known) = self.bodies.get(&span) {
            return known.clone();
        }
        let key = (self.source.slice(span), in_loop);
        if !self.rewritten.contains_key(&key) {
            let known = self.report.count();
            let rewritten = self.rewrite(&Code::new(self.source, span), in_loop);
            // A warning belongs to its own rule, which may allow it.
            let is_quiet = self.report.count() == known;
            self.rewritten.insert(key, (rewritten, is_quiet));
        }
        let (rewritten, is_quiet) = self.rewritten[&key].clone();
        if !is_quiet && rewritten.is_some() {
            self.rewritten.remove(&key);
        }
        // What stands before the first rule may declare variables for the actions.
        let role = if in_loop || self.spec.init.contains(&span) {
            Role::Block
        } else {
            Role::Other
        };
        let statements = rewritten.map(|done| Statements {
            bindings: done.bindings,
            piece: self.program.add_piece(span, &done.text, role),
        });
        self.bodies.insert(span, statements.clone());
        statements
    }

    fn rewrite(&mut self, code: &Code, in_loop: bool) -> Option<Rewritten> {
        if code.core().is_empty() {
            return None;
        }
        let names = self.setting.names;
        let uses = forms::find(code, names);
        let masked = rewrite::masked(code, &uses, names);
        let shape = parse::statements(code, &masked);
        if let Some(error) = self.misread(code, in_loop, shape.is_ok()) {
            self.report.add_misreading(error);
            return None;
        }
        let shape = shape.map_err(|error| self.report.add(error)).ok()?;
        if self.spec.token.is_some() && in_loop {
            let warnings = misread::missing_returns(code, &shape, &uses, names);
            self.report.extend(warnings);
        }
        if !in_loop {
            check::no_macros(code, names, self.report);
        }
        check::returns(code, &shape, self.spec, self.report);
        check::names(code, &uses, names, self.spec, self.report);
        let setting = Setting {
            in_loop,
            ..self.setting
        };
        let done = rewrite::rewrite(code, &uses, &shape, setting);
        if let Some(first) = uses.first().filter(|_| !parse::is_statements(&done.text)) {
            let span = code.span(first.tokens.clone());
            self.report.add(check::misplaced_form(span));
        }
        Some(done)
    }

    /// The error for code that was meant as part of a rule.
    fn misread(&self, code: &Code, in_loop: bool, parses: bool) -> Option<Diagnostic> {
        let Self { spec, source, .. } = *self;
        let span = code.span(0..code.len());
        let is_no_rust =
            |text: &str| !parses || misread::starts_pattern(text, spec, source, self.setting.names);
        match in_loop {
            true => misread::blank_in_pattern(span, source, is_no_rust),
            false => misread::indented_rule(span, source, is_no_rust),
        }
    }

    /// Numbers the actions: the groups, the other rules, the default rule, and the endings.
    fn actions(&mut self) {
        let spec = self.spec;
        let mut numbers = self.groups();
        let mut empty = None;
        for (index, rule) in spec.rules.iter().enumerate() {
            let is_empty = self.effects.actions[rule.action.0].is_empty;
            let known = numbers
                .get(&rule.action)
                .copied()
                .or(empty.filter(|_| is_empty));
            let has_captures = !spec.variables[rule.action.0].is_empty();
            let number = known
                .filter(|_| !spec.options.debug && !has_captures)
                .unwrap_or_else(|| {
                    let mut action = self.action(rule.action);
                    let line = || self.source.cite(rule.span.start);
                    action.trace =
                        (spec.options.debug).then(|| format!("accepting rule at {}", line()));
                    action.rule = has_captures.then_some(index);
                    self.add(action)
                });
            numbers.insert(rule.action, number);
            empty = empty.or(is_empty.then_some(number));
            self.program.of_rule.push(number);
        }
        let default = self.add(Action {
            kind: Kind::Default,
            trace: (spec.options.debug).then(|| "accepting default rule".to_owned()),
            can_loop: spec.options.echo_unmatched && self.allows_loops(),
            touches: self.touches.of(&spec.before),
            ..Action::default()
        });
        self.program.of_rule.push(default);

        let mut endings = HashMap::new();
        for condition in &spec.conditions {
            let number = condition.eof.map(|id| {
                *endings.entry(id).or_insert_with(|| {
                    let action = Action {
                        kind: Kind::AtEnd,
                        can_loop: false,
                        ..self.action(id)
                    };
                    self.add(action)
                })
            });
            self.program.at_end.push(number);
        }
    }

    /// Adds the actions that share an arm with others, and gives their numbers.
    fn groups(&mut self) -> HashMap<ActionId, usize> {
        let spec = self.spec;
        let mut ids: Vec<_> = spec.rules.iter().map(|rule| rule.action).collect();
        sort::by_key(&mut ids, Clone::clone);
        ids.dedup();
        ids.retain(|id| spec.variables[id.0].is_empty());
        let endings: Vec<_> = spec.conditions.iter().filter_map(|own| own.eof).collect();
        ids.retain(|id| spec.token.is_some() && !spec.options.debug && !endings.contains(id));
        let is_lent = !self.setting.streams;
        let mut groups: Vec<Vec<_>> = Vec::new();
        let mut of_body = HashMap::new();
        for id in ids {
            let code = Code::new(self.source, spec.actions[id.0]);
            if let Some(parts) = sharing::split(&code, self.setting.names, is_lent) {
                let words: Vec<_> = parts.body.clone().map(|at| code.word(at)).collect();
                let group = *of_body.entry(words).or_insert(groups.len());
                groups.resize_with(groups.len().max(group + 1), Vec::new);
                groups[group].push((
                    id,
                    code.span(parts.body),
                    code.span(parts.value),
                    parts.has_text,
                ));
            }
        }
        groups.retain(|group| group.len() > 1);
        sort::by_key(&mut groups, |group| std::cmp::Reverse(group.len()));

        let mut numbers = HashMap::new();
        for group in groups {
            let first = self.program.actions.len();
            for (id, body, value, has_text) in group {
                let piece = self
                    .program
                    .add_piece(value, self.source.slice(value), Role::Value);
                let action = Action {
                    body: self.statements(body, true),
                    value: Some(Value { piece, has_text }),
                    touches: self.touched_by(body),
                    ..Action::default()
                };
                numbers.insert(id, self.add(action));
            }
            self.program.groups.push(first..self.program.actions.len());
        }
        numbers
    }

    fn action(&mut self, id: ActionId) -> Action {
        let span = self.spec.actions[id.0];
        let effect: &Effect = &self.effects.actions[id.0];
        let code = Code::new(self.source, span);
        let is_watched = self.spec.options.debug || !self.spec.before.is_empty();
        let is_more = effect.always(Form::More) && code.slice(code.core()) == "yymore()";
        let kind = match () {
            () if is_watched => Kind::Other,
            () if effect.is_empty => Kind::Skip,
            () if is_more => Kind::More,
            () => Kind::Other,
        };
        let stays = effect.runs_through() && effect.switches.is_empty();
        Action {
            kind,
            body: self.statements(span, true),
            variables: self.spec.variables[id.0].clone(),
            touches: self.touched_by(span),
            may_break: effect.calls_macro
                && self
                    .spec
                    .macros
                    .iter()
                    .any(|own| self.source.slice(own.body).contains("break")),
            can_loop: kind == Kind::Other
                && self.spec.variables[id.0].is_empty()
                && stays
                && !self.effects.may_use(id, Form::Emit)
                && self.allows_loops(),
            ..Action::default()
        }
    }

    fn touched_by(&self, action: Span) -> Vec<usize> {
        self.touches
            .of(&[&self.spec.before[..], &[action]].concat())
    }

    /// Whether `%before` could be part of a loop around an action.
    fn allows_loops(&self) -> bool {
        let before = &self.effects.before;
        let may_emit = before.uses(Form::Emit)
            || before.calls_helper && self.effects.elsewhere.uses(Form::Emit);
        self.spec.before.is_empty() || self.program.is_before_plain && !may_emit
    }

    fn add(&mut self, action: Action) -> usize {
        self.program.actions.push(action);
        self.program.actions.len() - 1
    }
}
