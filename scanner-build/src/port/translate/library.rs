//! The parts of C's and C++'s libraries that Rust has too.

use std::rc::Rc;

use super::Translator;
use super::value::{Binding, Known, Value};
use crate::port::c::{Int, Node, Ty};
use crate::port::items::Kind;

pub const HELPERS: [&str; 3] = ["byte_at", "first_char", "parse_long"];

const HELPER_TEXTS: [&str; 3] = [
    "/// As in C, a text ends in a NUL.
fn NAME(text: impl AsRef<[u8]>, index: usize) -> u8 {
    text.as_ref().get(index).copied().unwrap_or(0)
}",
    "fn NAME(text: &str) -> char {
    text.chars().next().unwrap_or('\\0')
}",
    r#"/// The number that `text` starts with, as `atol` reads it.
fn NAME(text: impl AsRef<[u8]>) -> i64 {
    let mut bytes = text.as_ref().iter().skip_while(|byte| b" \t\n\x0b\x0c\r".contains(byte)).peekable();
    let sign = if bytes.next_if(|byte| b"+-".contains(byte)) == Some(&b'-') { -1 } else { 1 };
    let digits = bytes.take_while(|byte| byte.is_ascii_digit());
    digits.fold(0, |sum: i64, byte| sum.saturating_mul(10).saturating_add(sign * i64::from(byte - b'0')))
}"#,
];

impl Translator<'_> {
    pub(super) fn helper(&mut self, name: &str) -> String {
        let text = HELPERS
            .into_iter()
            .zip(HELPER_TEXTS)
            .find(|own| own.0 == name)
            .map_or("", |own| own.1);
        self.items
            .add(Kind::Free, name, name, |name| text.replace("NAME", name))
    }

    pub(super) fn library_call(&mut self, name: &str, arguments: &[Rc<Node>]) -> Option<Value> {
        let void = |text: String| Some(Value::new(text, Ty::Void).impure());
        let long = Ty::Int(Int::I64);
        match (name.strip_prefix("std::").unwrap_or(name), arguments) {
            ("atol" | "atoll", [text]) => {
                Some(self.text(text)?.wrapped(&self.helper("parse_long"), long))
            }
            ("atoi", [text]) => {
                let value = self.text(text)?.wrapped(&self.helper("parse_long"), long);
                self.convert(value, Ty::Int(Int::I32))
            }
            ("strlen", [text]) => Some(self.text(text)?.then(".len()", Ty::Int(Int::Size))),
            ("strdup" | "string", [text]) => Some(self.text(text)?.then(".to_owned()", Ty::Owned)),
            ("strcmp", [first, second]) => {
                let (first, second) = (self.text(first)?, self.text(second)?);
                let text = format!("Ord::cmp({}, {}) as i32", first.text, second.text);
                Some(Value::of(
                    text,
                    Ty::Int(Int::I32),
                    Binding::Bits,
                    &[&first, &second],
                ))
            }
            (
                test @ ("isdigit" | "isalpha" | "isalnum" | "isupper" | "islower" | "isxdigit"),
                [byte],
            ) => {
                let names = [
                    ("digit", "digit"),
                    ("alpha", "alphabetic"),
                    ("alnum", "alphanumeric"),
                    ("upper", "uppercase"),
                    ("lower", "lowercase"),
                    ("xdigit", "hexdigit"),
                ];
                let method = names.into_iter().find(|own| own.0 == &test[2..])?.1;
                let byte = self.byte(byte)?;
                Some(byte.then(&format!(".is_ascii_{method}()"), Ty::Bool))
            }
            ("exit", [status]) => void(format!(
                "std::process::exit({})",
                self.expression(status, Ty::Int(Int::I32))?.text
            )),
            ("assert", [test]) if self.file.defines.all("NDEBUG").is_empty() => void(format!(
                "assert!({})",
                self.expression(test, Ty::Bool)
                    .filter(|own| own.is_pure)?
                    .text
            )),
            ("printf", all) => void(format!("print!({})", self.formatted(all)?)),
            ("fprintf", [stream, rest @ ..]) => void(format!(
                "{}!({})",
                self.printer(stream)?,
                self.formatted(rest)?
            )),
            ("fputs", [text, stream]) => void(format!(
                "{}!(\"{{}}\", {})",
                self.printer(stream)?,
                self.shown(text, 's')?
            )),
            ("putc" | "fputc", [unit, stream]) => void(format!(
                "{}!(\"{{}}\", {})",
                self.printer(stream)?,
                self.shown(unit, 'c')?
            )),
            ("isspace", [byte]) => {
                let byte = self.byte(byte)?;
                Some(Value::of(
                    format!(r"matches!({}, b' ' | b'\t'..=b'\r')", byte.text),
                    Ty::Bool,
                    Binding::Atom,
                    &[&byte],
                ))
            }
            (change @ ("toupper" | "tolower"), [byte]) => {
                let byte = self.byte(byte)?;
                Some(byte.then(&format!(".to_ascii_{}case()", &change[2..]), byte.ty))
            }
            ("puts", [text]) => void(format!("print!(\"{{}}\\n\", {})", self.shown(text, 's')?)),
            ("putchar", [unit]) => void(format!("print!(\"{{}}\", {})", self.shown(unit, 'c')?)),
            _ => None,
        }
    }

    /// A method of a `std::string`.
    pub(super) fn string_call(&mut self, member: &Node, arguments: &[Rc<Node>]) -> Option<Value> {
        let string = self
            .variable(member.get("argument")?)
            .filter(|own| own.ty == Ty::Owned)?;
        match (&*member.get("field")?.text(), arguments) {
            ("clear", []) => Some(string.then(".clear()", Ty::Void).impure()),
            ("empty", []) => Some(string.then(".is_empty()", Ty::Bool)),
            ("size" | "length", []) => Some(string.then(".len()", Ty::Int(Int::Size))),
            ("c_str", []) => self.convert(string, Ty::Text),
            ("append" | "push_back", [part]) => {
                let part = self.value(part)?;
                Some(
                    Value::new(self.append(&string, part)?.trim_end_matches(';'), Ty::Void)
                        .impure(),
                )
            }
            _ => None,
        }
    }

    /// The arguments of `printf` as those of `format!`.
    pub(super) fn formatted(&mut self, arguments: &[Rc<Node>]) -> Option<String> {
        let Known::Literal(format) = self.value(arguments.first()?)?.known else {
            return None;
        };
        let format = String::from_utf8(format)
            .ok()?
            .replace('{', "{{")
            .replace('}', "}}");
        let (mut rust, mut values) = (String::new(), String::new());
        // Several values are borrowed at once, and a call could not have the scanner then.
        let is_lone = arguments.len() == 2 && self.frame.may_stub;
        let mut arguments = arguments[1..].iter();
        let mut rest = &*format;
        while let Some((before, after)) = rest.split_once('%') {
            rust += before;
            let end = after.find(|c: char| !"-0123456789lz".contains(c))?;
            let letter = after[end..].chars().next().filter(char::is_ascii)?;
            let width = after[..end].trim_end_matches(['l', 'z']);
            let is_long = width.len() < end;
            rest = &after[end + 1..];
            let (int, radix) = match (letter, is_long) {
                ('%', _) if end == 0 => {
                    rust.push('%');
                    continue;
                }
                ('s' | 'c', false)
                    if width.is_empty()
                        || width
                            .parse::<i8>()
                            .is_ok_and(|own| own.to_string() == width && own != 0) =>
                {
                    rust += &match width.strip_prefix('-') {
                        Some(digits) => format!("{{:<{digits}}}"),
                        None if width.is_empty() => "{}".into(),
                        None => format!("{{:>{width}}}"),
                    };
                    values += &format!(", {}", self.shown(arguments.next()?, letter)?);
                    continue;
                }
                ('d' | 'i', _) => (if is_long { Int::I64 } else { Int::I32 }, ""),
                ('u' | 'x' | 'X' | 'o', _) => (
                    if is_long { Int::U64 } else { Int::U32 },
                    after[end..=end].trim_matches('u'),
                ),
                _ => return None,
            };
            let digits = width
                .strip_prefix('-')
                .map_or(width, |digits| digits.trim_start_matches('0'));
            (digits.is_empty() || digits.parse::<u8>().is_ok()).then_some(())?;
            let style = format!(
                "{}{digits}{radix}",
                if width.starts_with('-') { "<" } else { "" }
            );
            rust += &format!("{{{}{style}}}", if style.is_empty() { "" } else { ":" });
            let value = self
                .value(arguments.next()?)
                .filter(|own| own.is_pure || is_lone)?;
            let value = self.convert(value, Ty::Int(int))?;
            values += &format!(
                ", {}",
                if matches!(value.known, Known::Number(_)) {
                    self.typed(value, int)?.text
                } else {
                    value.text
                }
            );
        }
        arguments
            .next()
            .is_none()
            .then(|| format!("{:?}{values}", rust + rest))
    }

    /// What `%s` or `%c` prints. Rust cannot print bytes that are not text.
    fn shown(&mut self, node: &Node, letter: char) -> Option<String> {
        let value = self.value(node).filter(|own| own.is_pure)?;
        match (&value.known, letter) {
            (Known::Literal(bytes), 's') => Some(
                value
                    .respelt(&format!("{:?}", str::from_utf8(bytes).ok()?), value.ty)
                    .text,
            ),
            (&Known::Number(byte @ 0..0x80), 'c') => Some(
                value
                    .respelt(&format!("{:?}", char::from(byte as u8)), value.ty)
                    .text,
            ),
            _ if self.bytes => None,
            (_, 's') => Some(self.convert(value, Ty::Text)?.text),
            _ => self.unit(value),
        }
    }

    /// The macro that writes to a standard stream.
    fn printer(&self, stream: &Node) -> Option<&'static str> {
        match &*stream.text() {
            "stdout" => Some("print"),
            "yyout" if !self.file.assigned.contains("yyout") => Some("print"),
            "stderr" => Some("eprint"),
            _ => None,
        }
    }

    fn byte(&mut self, node: &Node) -> Option<Value> {
        self.value(node).filter(|own| {
            matches!(own.ty, Ty::Int(Int::Char | Int::U8)) && own.constant().is_none()
        })
    }

    fn text(&mut self, node: &Node) -> Option<Value> {
        let value = self.value(node)?;
        self.convert(value, Ty::Text)
    }
}
