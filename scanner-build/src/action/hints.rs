//! Signs of C that was left in a spec, and what to write instead.

use super::code::Code;
use scanner_core::syntax::rust::Kind;

/// Advice for code that does not parse, if C would explain that.
pub(super) fn c_syntax(code: &Code) -> Option<&'static str> {
    (0..code.len()).find_map(|at| {
        let (word, next) = (code.word(at), code.word(at + 1));
        let has_brackets = next == "(";
        let after_brackets = if has_brackets { code.closer(at + 1) + 1 } else { at };
        Some(match word {
            "#" if matches!(next, "include" | "define" | "if" | "ifdef" | "ifndef") => {
                "there is no preprocessor: use `use`, `const` and `fn`"
            }
            "int" | "char" | "long" | "unsigned" | "double" | "void" | "size_t"
                if code.is(at + 1, Kind::Ident) || next == "*" =>
            {
                "declare a variable with `let`, a function with `fn`, and lasting state with `%field`"
            }
            "+" if code.has(at, "++") => "write `x += 1` for `x++`",
            "-" if code.has(at, "--;") => "write `x -= 1` for `x--`",
            "-" if code.has(at, "->") && code.is(at.wrapping_sub(1), Kind::Ident) => {
                "write `a.b` for `a->b`"
            }
            "switch" if has_brackets => "write `match` for `switch`",
            "for" if has_brackets && code.word(after_brackets) != "in" => {
                "write `for i in 0..n { .. }` or `loop { .. }`"
            }
            "if" | "while" if has_brackets && code.is(after_brackets, Kind::Ident) => {
                "the body of an `if` or a `while` needs braces"
            }
            "?" if code.is(at + 1, Kind::Ident) || code.is(at + 1, Kind::Number) => {
                "write `if a { b } else { c }` for `a ? b : c`"
            }
            _ => return c_name(word),
        })
    })
}

/// Advice for a name that C or flex would provide.
pub(super) fn c_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "printf" | "fprintf" | "puts" | "fputs" | "putchar" => {
            "print with `print!(\"{yytext}\")` or `eprint!`"
        }
        "yylval" => "a token carries its value: `return Token::Number(yytext.parse()?);`",
        "yylloc" => "`spanned()` gives each token's place, and `yyspan` the place of the match",
        "yyextra" => "declare state with `%field` or `%param`, and reach it as `self.name`",
        "atoi" | "atol" | "atof" | "strtol" | "strtoul" | "strtod" => {
            "parse a number with `yytext.parse()?`"
        }
        "strdup" | "strcpy" => "copy the text with `yytext.to_owned()`",
        "strlen" => "a string's length is `.len()`, and that of the match is `yyleng`",
        "strcmp" => "compare strings with `==`",
        "yyin" | "yyrestart" | "yy_scan_string" | "yy_switch_to_buffer" | "yypush_buffer_state" => {
            "input comes from `Scanner::new`, `Scanner::from_reader` or `yypush_buffer`"
        }
        "yybegin" | "YYSETCONDITION" => "enter a condition with `BEGIN(NAME)`",
        "yyout" => "`ECHO` writes to the writer given to `set_output`",
        _ => return None,
    })
}

pub(crate) fn is_c_name(name: &str) -> bool {
    c_name(name).is_some()
}
