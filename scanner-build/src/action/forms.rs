//! The lex forms, such as `yytext` and `BEGIN(C)`, and where some code uses them.

use std::ops::Range;

use super::code::Code;
use super::names::Names;
use scanner_core::syntax::rust::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Text,
    Len,
    Span,
    Line,
    Column,
    Start,
    Begin,
    Push,
    Pop,
    Top,
    Less,
    More,
    Unput,
    Input,
    Reject,
    Echo,
    Terminate,
    SetBol,
    AtBol,
    PushBuffer,
    PopBuffer,
    Emit,
    EmitAt,
    Bump,
    Error,
}

impl Form {
    pub(super) fn is_value(self) -> bool {
        VALUES.iter().any(|value| value.1 == self)
    }

    pub(super) fn can_fail(self) -> bool {
        use Form::*;
        matches!(
            self,
            Push | Pop | Top | Less | Bump | Unput | Input | Echo | PushBuffer | PopBuffer
        )
    }
}

/// How a form is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// Its name alone.
    Bare,
    /// With these tokens as its argument, which may be none.
    Call(Range<usize>),
    /// As `{yytext}` in the format string of the macro whose bracket this is.
    Formatted(usize),
    /// As a method of the scanner, or of something that may be the scanner.
    Method,
}

#[derive(Clone, Debug)]
pub(super) struct Use {
    pub form: Form,
    pub style: Style,
    pub tokens: Range<usize>,
}

/// The forms that are values, by name.
pub(super) const VALUES: [(&str, Form); 5] = [
    ("yytext", Form::Text),
    ("yyleng", Form::Len),
    ("yyspan", Form::Span),
    ("yylineno", Form::Line),
    ("yycolumn", Form::Column),
];

/// Every use of a form, in the order of their first tokens.
pub(super) fn find(code: &Code, names: &Names) -> Vec<Use> {
    let mut uses = Vec::new();
    for at in 0..code.len() {
        match code.tokens[at].kind {
            Kind::Ident if code.is_member(at) => uses.extend(method(code, at)),
            Kind::Ident => uses.extend(named(code, at, names)),
            Kind::Str => uses.extend(formatted(code, at)),
            _ => {}
        }
    }
    uses
}

fn named(code: &Code, at: usize, names: &Names) -> Option<Use> {
    let name = code.word(at);
    let (form, needs_call) = match name {
        "YY_START" | "YYSTATE" => (Form::Start, false),
        "REJECT" => (Form::Reject, false),
        "ECHO" => (Form::Echo, false),
        "BEGIN" => (Form::Begin, true),
        "yy_push_state" => (Form::Push, true),
        "yy_pop_state" => (Form::Pop, true),
        "yy_top_state" => (Form::Top, true),
        "yyless" => (Form::Less, true),
        "yymore" => (Form::More, true),
        "unput" => (Form::Unput, true),
        "input" | "yyinput" if code.word(at + 2) == ")" => (Form::Input, true),
        "yyterminate" => (Form::Terminate, true),
        "yy_set_bol" => (Form::SetBol, true),
        "YY_AT_BOL" => (Form::AtBol, true),
        "yypush_buffer" => (Form::PushBuffer, true),
        "yypop_buffer" => (Form::PopBuffer, true),
        "yyemit" => (Form::Emit, true),
        "yyemit_at" => (Form::EmitAt, true),
        "yybump" => (Form::Bump, true),
        "yyerror" => (Form::Error, true),
        _ if name.starts_with("yy") => (VALUES.iter().find(|value| value.0 == name)?.1, false),
        _ => return None,
    };
    if !code.is_free(at) || code.before(at, 1) == "fn" || names.is_users(name) {
        return None;
    }
    let takes_call = needs_call || matches!(form, Form::Reject | Form::Echo);
    let (style, end) = if takes_call && code.word(at + 1) == "(" {
        let close = code.closer(at + 1);
        let comma = usize::from(code.before(close, 1) == ",");
        (
            Style::Call(at + 2..close - comma),
            code.len().min(close + 1),
        )
    } else if form == Form::Begin && (code.is(at + 1, Kind::Ident) || code.word(at + 1) == "0") {
        let mut end = at + 1;
        while end < code.len() && !code.is(end, Kind::Close) && !matches!(code.word(end), ";" | ",")
        {
            end = 1 + if code.is(end, Kind::Open) {
                code.closer(end)
            } else {
                end
            };
        }
        (
            Style::Call(at + 1..end.min(code.len())),
            end.min(code.len()),
        )
    } else if needs_call || code.word(at + 1) == ":" && matches!(code.before(at, 1), "{" | ",") {
        return None;
    } else {
        (Style::Bare, at + 1)
    };
    Some(Use {
        form,
        style,
        tokens: at..end,
    })
}

fn method(code: &Code, at: usize) -> Option<Use> {
    if code.word(at + 1) != "(" {
        return None;
    }
    let form = match (code.word(at), code.word(at + 2) != ")") {
        ("span" | "source", false) | ("span_of", true) => Form::Span,
        ("line" | "lineno", false) | ("set_lineno", true) => Form::Line,
        ("column" | "column_utf16", false) => Form::Column,
        ("begin", true) => Form::Begin,
        ("push_state", true) => Form::Push,
        ("pop_state", false) => Form::Pop,
        ("less", true) => Form::Less,
        ("more", false) => Form::More,
        ("unput", true) => Form::Unput,
        ("input" | "try_input", false) => Form::Input,
        ("reject", false) => Form::Reject,
        ("echo", false) => Form::Echo,
        ("terminate", false) => Form::Terminate,
        ("set_bol", true) => Form::SetBol,
        ("push_buffer", true) => Form::PushBuffer,
        ("pop_buffer", false) => Form::PopBuffer,
        ("emit", true) => Form::Emit,
        ("emit_at", true) => Form::EmitAt,
        ("bump", true) => Form::Bump,
        _ => return None,
    };
    // `self.log.emit(..)` is a method of a field.
    let of_field = code.before(at, 3) == "." && code.before(at, 4) == "self";
    (!of_field).then(|| Use {
        form,
        style: Style::Method,
        tokens: at..at + 1,
    })
}

fn formatted(code: &Code, at: usize) -> Vec<Use> {
    let text = code.word(at);
    let Some(open) = code.parent(at).filter(|&open| code.before(open, 1) == "!") else {
        return Vec::new();
    };
    let is_data = matches!(
        code.before(open, 2),
        "vec" | "matches" | "concat" | "stringify"
    );
    if is_data || !text.contains("yy") {
        return Vec::new();
    }
    let text = text.replace("{{", "");
    let is_named = |name: &str| {
        let is_given = (at..code.closer(open)).any(|later| {
            code.word(later) == name && code.word(later + 1) == "=" && !code.has(later + 1, "==")
        });
        let holes = [
            format!("{{{name}}}"),
            format!("{{{name}:"),
            format!("{name}$"),
        ];
        !is_given && holes.iter().any(|hole| text.contains(hole))
    };
    let named = VALUES.iter().filter(|value| is_named(value.0));
    named
        .map(|&(_, form)| Use {
            form,
            style: Style::Formatted(open),
            tokens: at..at + 1,
        })
        .collect()
}
