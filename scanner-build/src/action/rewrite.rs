//! Lex forms rewritten as Rust, in place, so that every line stays the line it was.
//!
//! `return` is rewritten too, into as many columns as it had.

use std::ops::Range;

use super::code::Code;
use super::effects::is_helper_call;
use super::forms::{Form, Style, Use, VALUES};
use super::names::Names;
use super::parse::Shape;
use super::program::{Binding, Source};
use scanner_core::sort;
use scanner_core::syntax::rust::Kind;

/// What the rewriting needs to know of the whole scanner.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub names: &'a Names<'a>,
    pub streams: bool,
    /// Whether the code runs inside the loop over matches.
    pub in_loop: bool,
    /// Whether it is the body of a `%macro`, whose arguments may do anything.
    pub in_macro: bool,
    pub has_error_type: bool,
}

/// The code, and the variables that it expects.
#[derive(Clone)]
pub(super) struct Rewritten {
    pub bindings: Vec<Binding>,
    pub text: String,
}

/// The code with what syn could not parse masked, byte for byte: `BEGIN C;` and `BEGIN(type)`.
pub(super) fn masked(code: &Code, uses: &[Use], names: &Names) -> String {
    let mut text = code.text.to_owned();
    for found in uses
        .iter()
        .filter(|found| matches!(found.form, Form::Begin | Form::Push))
    {
        let Style::Call(argument) = &found.style else {
            continue;
        };
        if argument.end == found.tokens.end {
            let keyword = found.tokens.start;
            text.replace_range(code.bytes(keyword..keyword + 1), "_ =  ");
        }
        if names.target(code.slice(argument.clone())).is_some() {
            let bytes = code.bytes(argument.clone());
            text.replace_range(bytes.clone(), &"x".repeat(bytes.len()));
        }
    }
    text
}

pub(super) fn rewrite(code: &Code, uses: &[Use], shape: &Shape, setting: Setting) -> Rewritten {
    let mut editor = Editor {
        code,
        uses,
        shape,
        setting,
        edits: Vec::new(),
    };
    for (keyword, value) in &shape.returns {
        match value {
            Some(value) => {
                editor.edits.push((keyword.clone(), "yyok!(".to_owned()));
                editor.close(value.end);
            }
            None => editor.edits.push((keyword.clone(), "yyok!(())".to_owned())),
        }
    }
    for keyword in shape
        .breaks
        .iter()
        .filter(|_| setting.in_loop && !setting.in_macro)
    {
        editor.edits.push((keyword.clone(), "continue".to_owned()));
    }
    for mark in shape.tries.iter().filter(|_| !setting.has_error_type) {
        editor.edits.push((
            mark.clone(),
            ".map_err(|e| yy::Failure(e).convert())?".to_owned(),
        ));
    }
    let bindings = editor.values();
    uses.iter().for_each(|found| editor.form(found));
    editor.conditions();
    if !matches!(code.before(code.len(), 1), "" | ";" | "}") {
        editor.insert(code.bytes(0..code.len()).end, ";");
    }
    Rewritten {
        bindings,
        text: editor.finish(),
    }
}

struct Editor<'a> {
    code: &'a Code<'a>,
    uses: &'a [Use],
    shape: &'a Shape<'a>,
    setting: Setting<'a>,
    edits: Vec<(Range<usize>, String)>,
}

impl Editor<'_> {
    fn insert(&mut self, at: usize, text: &str) {
        self.edits.push((at..at, text.to_owned()));
    }

    /// Inserts a `)`, in place of a blank nearby if there is one.
    fn close(&mut self, at: usize) {
        self.insert(at, ")");
        let rest = &self.code.text[at..];
        let blank = at + usize::from(rest.starts_with([';', ',']));
        if self.code.text[blank..].starts_with(' ') {
            self.edits.push((blank..blank + 1, String::new()));
        }
    }

    fn replace(&mut self, tokens: Range<usize>, text: String) {
        self.edits.push((self.code.bytes(tokens), text));
    }

    /// Provides `yytext` and its kin. They are variables, unless the action can change them: then
    /// each use asks the scanner.
    fn values(&mut self) -> Vec<Binding> {
        let (code, uses) = (self.code, self.uses);
        let has_helper = (0..code.len()).any(|at| {
            code.word(at) == "self" && is_helper_call(code, at)
                || self.setting.names.called_macro(code, at).is_some()
        });
        let moves = |found: &Use| {
            matches!(
                found.form,
                Form::Less | Form::Bump | Form::Input | Form::Unput
            )
        };
        let changes = has_helper
            || self.setting.in_macro
            || uses
                .iter()
                .any(|found| moves(found) || self.is_assigned(found));
        let only_reads = |found: &Use| {
            use Form::*;
            matches!(
                found.form,
                Text | Len | Span | Line | Column | Start | Top | Emit | EmitAt | Error
            )
        };
        let holds = self.setting.streams && (changes || !uses.iter().all(only_reads));

        let mut bindings = Vec::new();
        for (name, form) in VALUES {
            let is_own = |found: &&Use| found.form == form && found.style != Style::Method;
            let own: Vec<_> = uses.iter().filter(is_own).collect();
            let source = match form {
                _ if own.is_empty() => continue,
                Form::Text if holds => {
                    bindings.push(Binding {
                        name: Binding::HELD,
                        value: Source::Method("keep"),
                    });
                    Source::Held
                }
                Form::Text if self.setting.streams => Source::Method("text"),
                Form::Text => Source::Method("lend"),
                Form::Len => Source::Method("text_len"),
                Form::Span => Source::Method("span"),
                Form::Line => Source::Method("lineno"),
                _ => Source::Method("column"),
            };
            let value = match source {
                Source::Method(method) => format!("self.yy.{method}()"),
                Source::Held => format!("self.yy.kept(&{})", Binding::HELD),
            };
            // A range is not `Copy`, so a variable would be gone after its first use.
            let asks = changes || form == Form::Span;
            if !asks || own.iter().any(|found| self.is_pattern(found)) {
                bindings.push(Binding {
                    name,
                    value: source,
                });
                continue;
            }
            for found in own {
                match found.style {
                    Style::Formatted(open) => {
                        let close = code.closer(open);
                        let comma = if code.before(close, 1) == "," {
                            ""
                        } else {
                            ","
                        };
                        self.insert(
                            code.bytes(open..close).end,
                            &format!("{comma} {name} = {value}"),
                        );
                    }
                    _ if self.is_assigned(found) => {
                        self.replace(found.tokens.clone(), "*self.yy.lineno_mut()".to_owned());
                    }
                    _ => self.replace(found.tokens.clone(), value.clone()),
                }
            }
        }
        bindings
    }

    fn is_assigned(&self, found: &Use) -> bool {
        let has = |marks| self.code.has(found.tokens.end, marks);
        let assigns =
            has("=") && !has("==") && !has("=>") || ["+=", "-=", "*=", "/="].into_iter().any(has);
        found.form == Form::Line && found.style == Style::Bare && assigns
    }

    /// Whether the name is bound anew here, or is short for a field, and so has to stay a name.
    fn is_pattern(&self, found: &Use) -> bool {
        let (code, at) = (self.code, found.tokens.start);
        let (before, after) = (code.before(at, 1), code.word(at + 1));
        let in_struct = code.parent(at).is_some_and(|open| {
            let name = code.before(open, 1);
            code.word(open) == "{" && name.starts_with(char::is_uppercase)
        });
        let is_bound = matches!(before, "let" | "for" | "ref")
            || before == "mut" && code.before(at, 2) != "&"
            || before == "|" && matches!(after, "|" | ":" | ",")
            || code.has(at + 1, "=>") && !matches!(before, "=" | "<" | ">");
        let is_shorthand = in_struct && matches!((before, after), ("{" | ",", "}" | ","));
        found.style == Style::Bare && (is_bound || is_shorthand)
    }

    fn form(&mut self, found: &Use) {
        let argument = match &found.style {
            Style::Call(argument) => argument.clone(),
            Style::Bare => 0..0,
            Style::Formatted(_) | Style::Method => return,
        };
        let start = self.code.tokens[found.tokens.start].start;
        let in_closure = self
            .shape
            .closures
            .iter()
            .any(|closure| closure.contains(&start));
        let Some(call) = self.call(found.form, in_closure) else {
            return;
        };
        let Some((before, after)) = call.split_once('@') else {
            return self.replace(found.tokens.clone(), call);
        };
        let names = self.setting.names;
        if matches!(found.form, Form::Begin | Form::Push)
            && let Some(target) = names.target(self.code.slice(argument.clone()))
        {
            let call = format!("{before}Start::{}{after}", names.variants[target.0]);
            return self.replace(found.tokens.clone(), call);
        }
        // The argument goes first if it may need the scanner too.
        let is_open = argument.clone().any(|at| self.code.word(at) == "$");
        let needs_scanner = is_open
            || argument.clone().any(|at| self.code.word(at) == "self")
            || self
                .uses
                .iter()
                .any(|inner| argument.contains(&inner.tokens.start));
        let (open, close) = match found.form {
            Form::EmitAt => ("(", ")"),
            Form::Begin | Form::Push if is_open => {
                ("{ #[allow(unused_imports)] use self::Start::*; ", " }")
            }
            _ => ("", ""),
        };
        let (before, after) = match needs_scanner && found.form != Form::Error {
            true => (
                format!("{{ let yy_value = {open}"),
                format!("{close}; {before}yy_value{after} }}"),
            ),
            false => (format!("{before}{open}"), format!("{close}{after}")),
        };
        let (whole, inside) = (
            self.code.bytes(found.tokens.clone()),
            self.code.bytes(argument),
        );
        self.edits.push((whole.start..inside.start, before));
        self.edits.push((inside.end..whole.end, after));
    }

    /// The Rust for a form, with `@` for its argument.
    fn call(&self, form: Form, in_closure: bool) -> Option<String> {
        let Setting {
            streams, in_loop, ..
        } = self.setting;
        let fallible = |call: &str| match in_closure {
            true => format!(
                "{{ let yy_result = {call}; self.yy.defer(yy_result).unwrap_or_default() }}"
            ),
            false => format!("{call}?"),
        };
        Some(match form {
            Form::Text | Form::Len | Form::Span | Form::Line | Form::Column => return None,
            Form::Start => "yy::start(self.yy.condition())".to_owned(),
            Form::Begin => "self.yy.begin(yy::number(@))".to_owned(),
            Form::Push => fallible("self.yy.push_state(yy::number(@))"),
            Form::Pop => fallible("self.yy.pop_state()"),
            Form::Top => "yy::start(self.yy.top_state()?)".to_owned(),
            Form::Less => fallible("self.yy.less(@)"),
            Form::Bump if streams && in_loop && !in_closure => {
                "self.yy.bump_for(yy_action, @)?".to_owned()
            }
            Form::Bump => fallible("self.yy.bump(@)"),
            Form::More => "self.yy.more(&yy::MACHINE)".to_owned(),
            Form::Unput => fallible("self.yy.unput(@)"),
            Form::Input if !streams || in_closure => "self.yy.input()".to_owned(),
            Form::Input if in_loop => "self.yy.input_for(yy_action)?".to_owned(),
            Form::Input => "self.yy.try_input()?".to_owned(),
            Form::Reject => "{ self.yy.reject(); continue 'yy_next }".to_owned(),
            Form::Echo => fallible("yy::echo(&mut self.yy_output, &self.yy)"),
            Form::Terminate => "return yy::terminate(&mut self.yy)".to_owned(),
            Form::SetBol => "self.yy.set_bol(@)".to_owned(),
            Form::AtBol => "self.yy.at_bol()".to_owned(),
            Form::PushBuffer => fallible("self.yy.push_buffer(yy::source(@))"),
            Form::PopBuffer => fallible("self.yy.pop_buffer()"),
            Form::Emit => "self.yy_queue.push(@)".to_owned(),
            Form::EmitAt => "self.yy_queue.push_at(@)".to_owned(),
            Form::Error => "return yy::fail(&(@), &self.yy)".to_owned(),
        })
    }

    /// Lets conditions in capitals stand bare. `return NAME;` is left to mean a token.
    fn conditions(&mut self) {
        let (code, names) = (self.code, self.setting.names);
        for at in 0..code.len() {
            // A `%macro` may want the very name, and knows the conditions by itself.
            let is_argument = || {
                let is_called =
                    |open: usize| names.called_macro(code, open.wrapping_sub(2)).is_some();
                let is_edge = |at| {
                    code.word(at) == "," || code.is(at, Kind::Open) || code.is(at, Kind::Close)
                };
                code.parent(at).is_some_and(is_called) && is_edge(at - 1) && is_edge(at + 1)
            };
            if let Some(condition) = names.condition_in_action(code, at)
                && !is_argument()
            {
                self.replace(
                    at..at + 1,
                    format!("Start::{}", names.variants[condition.0]),
                );
            }
        }
    }

    /// Applies the edits. One that lies inside an earlier one has been dealt with by that.
    fn finish(mut self) -> String {
        sort::by_key(&mut self.edits, |(range, _)| {
            (range.start, !range.is_empty())
        });
        let (mut text, mut done) = (String::new(), 0);
        for (range, new) in &self.edits {
            if range.start >= done {
                text += &self.code.text[done..range.start];
                text += new;
                text.extend(self.code.text[range.clone()].matches('\n'));
                done = range.end;
            }
        }
        text + &self.code.text[done..]
    }
}
