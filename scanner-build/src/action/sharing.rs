//! Actions that differ only in the token that they return, such as `{ self.step(); return If; }`.
//!
//! Most actions of a large spec are of a few such shapes. One arm can serve all of a shape, and
//! look the token up, where a jump to each action would be mispredicted at most tokens.

use std::ops::Range;

use super::code::Code;
use super::names::Names;
use scanner_core::syntax::rust::{Kind, is_keyword};

/// Methods of the standard library that do not report a panic at their caller's place.
const QUIET_METHODS: [&str; 16] = [
    "as_bytes",
    "clear",
    "clone",
    "count",
    "chars",
    "into",
    "is_empty",
    "len",
    "max",
    "min",
    "push",
    "push_str",
    "to_owned",
    "to_string",
    "to_vec",
    "wrapping_add",
];

/// What an action does before its last `return`, and what that returns, as tokens.
pub(super) struct Parts {
    pub body: Range<usize>,
    pub value: Range<usize>,
    pub has_text: bool,
}

/// The parts of an action that can share its arm. Its value may hold `yytext` if that `is_lent`.
///
/// This needs only tokens, which spares syn most of the work on a large spec.
pub(super) fn split(code: &Code, names: &Names, is_lent: bool) -> Option<Parts> {
    let core = code.core();
    let keyword = core.clone().rfind(|&at| code.word(at) == "return")?;
    let body = core.start..keyword;
    let value = keyword + 1..core.end;
    let is_last = body.is_empty()
        || code.parent(keyword) == code.parent(core.start)
            && matches!(code.before(keyword, 1), ";" | "}");
    let has_text = value.clone().any(|at| code.word(at) == "yytext");
    // The value will not see the body's variables.
    let may_hide_text = has_text && body.clone().any(|at| code.word(at) == "let");
    let can_share = is_last
        && is_constant(code, value.clone(), names)
        && (!has_text || is_lent && !names.is_users("yytext") && !may_hide_text)
        && body.clone().all(|at| is_anonymous(code, at));
    can_share.then_some(Parts {
        body,
        value,
        has_text,
    })
}

/// Whether `value` is like `1`, `Token::If`, `Token::Op(Op::Add)` or `Token::Name(yytext)`.
fn is_constant(code: &Code, value: Range<usize>, names: &Names) -> bool {
    let mut at = value.start;
    let mut depth = 0;
    loop {
        let word = code.word(at);
        let is_plain = word.bytes().all(|b| matches!(b, b' '..=b'[' | b']'..=b'~'));
        let is_last = match code.tokens.get(at).map(|token| token.kind) {
            Some(Kind::Number) if word.bytes().all(|byte| byte.is_ascii_digit()) => true,
            Some(Kind::Str) if word.starts_with('"') && word.ends_with('"') && is_plain => true,
            Some(Kind::Char) if word.len() == 3 && word != "'''" && is_plain => true,
            Some(Kind::Ident) if word == "yytext" => true,
            Some(Kind::Ident) if is_plain && is_path_part(code, at, names) => false,
            _ => return false,
        };
        if !is_last && code.has(at + 1, "::") && code.is(at + 3, Kind::Ident) {
            at += 3;
        } else if !is_last && code.word(at + 1) == "(" {
            at += 2;
            depth += 1;
        } else {
            let is_closed = (at + 1..value.end).all(|close| code.word(close) == ")");
            return is_closed && at + 1 + depth == value.end;
        }
    }
}

/// Whether the name is a module's, a type's or a constant's, and means nothing to us.
fn is_path_part(code: &Code, at: usize, names: &Names) -> bool {
    let word = code.word(at);
    let is_ours = matches!(word, "self" | "Self" | "ECHO" | "REJECT" | "BEGIN")
        || word.starts_with("yy")
        || word.starts_with("YY")
        || code.is_free(at) && names.condition(word).is_some();
    let is_name = word.starts_with(char::is_uppercase) || code.has(at + 1, "::");
    is_name && !is_ours && !is_keyword(word) && !word.contains('#')
}

/// Whether the token does the same in any copy of its action. It declares no item, and cannot
/// name its line: a shared panic would name that of another rule.
fn is_anonymous(code: &Code, at: usize) -> bool {
    let word = code.word(at);
    let is_call = code.is(at, Kind::Ident) && (code.word(at + 1) == "(" || code.has(at + 1, "::<"));
    match word {
        "const" | "enum" | "extern" | "fn" | "impl" | "mod" | "static" | "struct" | "trait"
        | "type" | "union" | "use" | "#" | "/" | "%" => false,
        "!" => !code.is(at.wrapping_sub(1), Kind::Ident) || is_keyword(code.before(at, 1)),
        "[" => code.before(at, 1) == "yytext" && code.word(at + 1) == "0" && code.has(at + 2, "]"),
        _ if is_call && code.is_member(at) => {
            code.before(at, 2) == "self" || QUIET_METHODS.contains(&word)
        }
        _ if is_call => code.is_free(at) || word.starts_with(char::is_uppercase) || word == "from",
        _ => !(code.before(at, 1) == "let" && word.starts_with(char::is_uppercase)),
    }
}
