//! What flex itself defines.

use std::rc::Rc;

use super::Translator;
use super::value::{Known, Value};
use crate::port::c::{Int, Node, Ty};
use crate::port::draft;

/// Those that only an action can do, or that would hide too much within a method to port.
pub const STEERING: [&str; 14] = [
    "return",
    "break",
    "continue",
    "goto",
    "yyterminate",
    "REJECT",
    "ECHO",
    "BEGIN",
    "yyless",
    "yymore",
    "unput",
    "input",
    "yyinput",
    "YY_BREAK",
];

impl Translator<'_> {
    /// If `name` is one of flex's variables, its value where that can be had.
    pub(super) fn form(&mut self, name: &str) -> Option<Option<Value>> {
        let in_method = self.is_method();
        let count = |text: &str| Value::new(text, Ty::Int(Int::I32)).knowing(Known::Count);
        let counts_lines = self
            .file
            .option("yylineno")
            .or(self.file.option("lex-compat"))
            .is_some();
        Some(Some(match name {
            _ if !self.file.defines.all(name).is_empty() => return None,
            "yytext" | "yyleng" if !self.may_read_text() => return Some(None),
            "yytext" if in_method => {
                Value::new("self.text().to_owned()", Ty::Owned).knowing(Known::Match)
            }
            "yytext" => Value::new(name, Ty::Text).knowing(Known::Match),
            "yyleng" => count(if in_method { "self.text().len()" } else { name }),
            "yylineno" if counts_lines => count(if in_method { "self.lineno()" } else { name }),
            "yylineno" => self.line_number(),
            "YY_START" | "YYSTATE" => Value::new(
                if in_method {
                    "self.start()"
                } else {
                    "YY_START"
                },
                Ty::Start,
            ),
            "YY_NULL" | "YYEOF" => Value::number(0, Int::I32),
            "EOF" => Value::number(-1, Int::I32),
            _ => return None,
        }))
    }

    /// If `name` is one of flex's functions, its call where that can be made.
    pub(super) fn form_call(
        &mut self,
        name: &str,
        arguments: &[Rc<Node>],
    ) -> Option<Option<Value>> {
        let arguments = match arguments {
            [rest @ .., last] if last.text() == "yyscanner" => rest,
            all => all,
        };
        let void = |text: String| Some(Value::new(text, Ty::Void).impure());
        let in_method = self.is_method();
        let is_matching = self.is_matching();
        // `%option nounput` and its kin leave the name to the user, and C would not have compiled.
        let is_on = !self.spec.options.disabled.contains(&name);
        Some(match (name, arguments) {
            _ if !self.file.defines.all(name).is_empty() => return None,
            ("YYText" | "yyget_text", []) => self.form("yytext")?,
            ("YYLeng" | "yyget_leng", []) => self.form("yyleng")?,
            ("BEGIN", [target]) if in_method => self
                .expression(target, Ty::Start)
                .and_then(|own| void(format!("self.begin({})", own.text))),
            ("BEGIN" | "yy_push_state", [target]) if !in_method && is_on => self
                .condition(target)
                .and_then(|own| void(format!("{name}({own})"))),
            ("yy_pop_state" | "yyterminate", []) if !in_method && is_on => {
                void(format!("{name}()"))
            }
            ("yy_top_state", []) if !in_method && is_on => {
                Some(Value::new("yy_top_state()", Ty::Start).impure())
            }
            ("YY_AT_BOL", []) if !in_method => Some(Value::new("YY_AT_BOL()", Ty::Bool)),
            ("yy_set_bol", [flag]) if !in_method => self
                .expression(flag, Ty::Bool)
                .and_then(|own| void(format!("{name}({})", own.text))),
            ("ECHO" | "REJECT", []) if is_matching && is_on => self
                .may_read_text()
                .then(|| void(name.to_owned()))
                .flatten(),
            ("yymore", []) if is_matching && is_on => {
                self.frame.text.change();
                self.may_read_text()
                    .then(|| void("yymore()".into()))
                    .flatten()
            }
            ("yyless", [count]) if is_matching => self.less(count).and_then(void),
            ("unput", [unit]) if is_matching && is_on => self.unput(unit).and_then(void),
            _ if STEERING.contains(&name) => None,
            _ => return None,
        })
    }

    fn condition(&mut self, node: &Node) -> Option<String> {
        let value = self.expression(node, Ty::Start)?;
        Some(match value.known {
            Known::Condition(name) if draft::inside(&value.text) == value.text => name,
            _ => value.text,
        })
    }
}
