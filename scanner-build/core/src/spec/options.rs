//! `%option`, and the comments that allow warnings.

use super::{Backend, Options, Spec};
use crate::automata::alphabet::Alphabet;
use crate::diagnostic::{Diagnostic, Policy, Report, Source, Span, WARNINGS, quote, suggest};
use crate::syntax::Dialect;
use crate::syntax::ast::{Ast, DeclarationKind, Setting};
use crate::syntax::pattern::Escapes;

/// The options that say how patterns are read.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub alphabet: Alphabet,
    pub escapes: Escapes,
    pub fold_case: bool,
    /// Every definition is pasted as bare text, as in AT&T lex.
    pub pastes: bool,
    /// `ab{2}` is `(ab){2}`.
    pub loose_counts: bool,
    /// `\r` ends a line too.
    pub any_newline: bool,
}

const SWITCHES: &str = "always-interactive batch bom bytes case-insensitive case-sensitive caseful \
    caseless debug default interactive lex-compat main never-interactive posix posix-compat \
    push send stream warn";

/// Options whose `no` form leaves a name to the user, and the names.
const FORMS: [(&str, &[&str]); 9] = [
    ("input", &["input", "yyinput"]),
    ("yyinput", &["input", "yyinput"]),
    ("unput", &["unput"]),
    ("yyunput", &["unput"]),
    ("reject", &["REJECT"]),
    ("yymore", &["yymore"]),
    ("yy_push_state", &["yy_push_state"]),
    ("yy_pop_state", &["yy_pop_state"]),
    ("yy_top_state", &["yy_top_state"]),
];

/// flex's options that concern only C, its tables or its reports, or are always on here.
const IGNORED: &str = "7bit 8bit align ansi-definitions ansi-prototypes array backup bison-bridge \
    bison-locations c++ ecs fast full line meta-ecs perf-report pointer read reentrant stack \
    stdinit stdout tables-verify trace unistd verbose yy_scan_buffer yy_scan_bytes yy_scan_string \
    yyalloc yyfree yyget_column yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno \
    yyget_lloc yyget_lval yyget_out yyget_text yylineno yyrealloc yyset_column yyset_debug \
    yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out yywrap";

const WITH_VALUE: &str = "allow backend deny newline tab-width";
const IGNORED_WITH_VALUE: &str = "extra-type header header-file outfile prefix tables-file yyclass";

const BACKENDS: [(&str, Backend); 4] = [
    ("auto", Backend::Auto),
    ("table", Backend::Table),
    ("direct", Backend::Direct),
    ("lanes", Backend::Lanes),
];

struct Settings<'a> {
    source: &'a Source,
    options: &'a mut Options,
    report: &'a mut Report,
    fold_case: bool,
    lex: bool,
    posix: bool,
}

impl Reading {
    pub fn plain(bytes: bool) -> Self {
        Self {
            alphabet: Alphabet::new(bytes),
            // The public patterns have no input, so to them `<<EOF>>` is text.
            escapes: Escapes {
                classes: true,
                unicode: true,
                marks: false,
            },
            fold_case: false,
            pastes: false,
            loose_counts: false,
            any_newline: false,
        }
    }
}

/// Sets the options of `spec` and the policy of `report`. A later option overrides an earlier one.
pub(super) fn apply(ast: &Ast, source: &Source, spec: &mut Spec, report: &mut Report) -> Reading {
    let is_flex = ast.dialect == Dialect::C;
    spec.options.bytes = is_flex;
    spec.options.echo_unmatched = spec.token.is_none();
    let options = &mut spec.options;
    let mut settings = Settings {
        source,
        options,
        report,
        fold_case: false,
        lex: false,
        posix: false,
    };
    for declaration in &ast.declarations {
        let DeclarationKind::Options(all) = &declaration.kind else {
            continue;
        };
        for &setting in all {
            if let Err(error) = settings.set(setting) {
                settings.report.add(error);
            }
        }
    }
    for allow in &ast.allows {
        settings.each_warning(&allow.names, |policy, name| {
            policy.allow_in(name, allow.target)
        });
    }
    Reading {
        alphabet: Alphabet::new(settings.options.bytes),
        escapes: Escapes {
            classes: !is_flex && !settings.lex,
            unicode: !is_flex,
            marks: !is_flex,
        },
        fold_case: settings.fold_case,
        pastes: settings.lex,
        loose_counts: settings.lex || settings.posix,
        any_newline: settings.options.any_newline,
    }
}

impl Settings<'_> {
    fn set(&mut self, Setting { name: span, value }: Setting) -> Result<(), Diagnostic> {
        let written = self.source.slice(span).to_ascii_lowercase();
        let name = written.trim_start_matches("no");
        let is_on = (written.len() - name.len()).is_multiple_of(4);
        let is_in = |list: &str| list.split(' ').any(|known| known == name);
        let error = |problem: &str| {
            Diagnostic::error(format!("the option `{name}` {problem}")).label(span, "")
        };
        if !names().any(|known| known == name) {
            let near = suggest(name, names())
                .map(|near| [&written[..written.len() - name.len()], near].concat());
            let error = Diagnostic::error(format!("unknown option {}", quote(&written)));
            return Err(error.label(span, "").did_you_mean(span, near.as_deref()));
        }
        match value {
            _ if is_in(IGNORED_WITH_VALUE) => Ok(()),
            Some(value) if is_in(WITH_VALUE) && is_on => self.set_value(name, value),
            _ if is_in(WITH_VALUE) => {
                Err(error("needs a value").help(format!("write `{name}=\"..\"`")))
            }
            Some(_) => Err(error("takes no value").help(format!("write `{name}` or `no{name}`"))),
            None => {
                self.switch(name, is_on, span);
                Ok(())
            }
        }
    }

    fn switch(&mut self, name: &str, is_on: bool, span: Span) {
        let options = &mut *self.options;
        match name {
            "bom" => options.bom = is_on,
            "bytes" => options.bytes = is_on,
            "push" => options.push = is_on.then_some(span),
            "send" => options.send = is_on,
            "case-insensitive" | "caseless" => self.fold_case = is_on,
            "case-sensitive" | "caseful" => self.fold_case = !is_on,
            "debug" => options.debug = is_on,
            "default" => {
                (options.echo_unmatched, options.nodefault) = (is_on, (!is_on).then_some(span))
            }
            "interactive" | "always-interactive" => options.interactive = is_on,
            "batch" | "never-interactive" => options.interactive = !is_on,
            "lex-compat" => self.lex = is_on,
            "posix" | "posix-compat" => self.posix = is_on,
            "main" => options.main = is_on.then_some(span),
            "stream" => options.stream = is_on.then_some(span),
            "warn" => self.report.policy.allow_rest = !is_on,
            _ => {
                for (_, forms) in FORMS.iter().filter(|(option, _)| *option == name) {
                    options.disabled.retain(|form| !forms.contains(form));
                    options.disabled.extend(forms.iter().filter(|_| !is_on));
                }
            }
        }
    }

    fn set_value(&mut self, name: &str, value: Span) -> Result<(), Diagnostic> {
        let text = self.source.slice(value);
        let error = |expected: &str| {
            Diagnostic::error(format!("`{name}` cannot be {}", quote(text)))
                .label(value, "")
                .help(format!("it is {expected}"))
        };
        match name {
            "backend" => return self.set_backend(value),
            "newline" if matches!(text, "any" | "lf") => self.options.any_newline = text == "any",
            "newline" => return Err(error("`\"any\"`, or `\"lf\"` as in flex")),
            "tab-width" => {
                let width = text
                    .parse()
                    .map_err(|_| error("a number from 1 to 65535"))?;
                self.options.tab_width = Some(width);
            }
            _ => self.each_warning(&value.words(&self.source.text), |policy, warning| {
                policy.denies.extend([(warning, name == "deny")])
            }),
        }
        Ok(())
    }

    fn set_backend(&mut self, value: Span) -> Result<(), Diagnostic> {
        let text = self.source.slice(value);
        let known = BACKENDS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(text));
        self.options.backend = known.map(|known| known.1).ok_or_else(|| {
            Diagnostic::error(format!("there is no back end {}", quote(text)))
                .label(value, "")
                .help("the back ends are auto, table, direct and lanes")
                .did_you_mean(value, suggest(text, BACKENDS.iter().map(|known| known.0)))
        })?;
        Ok(())
    }

    /// The name `warnings` stands for all of them.
    fn each_warning(&mut self, names: &[Span], set: impl Fn(&mut Policy, &'static str)) {
        for &span in names {
            let name = self.source.slice(span).replace('_', "-");
            let mut named = WARNINGS
                .into_iter()
                .filter(|known| name == *known || name == "warnings")
                .peekable();
            if named.peek().is_none() {
                let error = Diagnostic::error(format!("there is no warning {}", quote(&name)))
                    .label(span, "")
                    .help(format!("the warnings are {}", WARNINGS.join(", ")));
                self.report
                    .add(error.did_you_mean(span, suggest(&name, WARNINGS.into_iter())));
            }
            named.for_each(|name| set(&mut self.report.policy, name));
        }
    }
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    let lists = [SWITCHES, WITH_VALUE, IGNORED, IGNORED_WITH_VALUE].into_iter();
    lists
        .flat_map(|list| list.split(' '))
        .chain(FORMS.map(|form| form.0))
}
