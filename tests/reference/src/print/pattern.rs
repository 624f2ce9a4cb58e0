//! Patterns in `.lex` syntax, with brackets only where precedence needs them.

use crate::pattern::{Mode, Operator, Pattern, Symbol};

pub struct Printer<'a> {
    mode: Mode,
    /// The text of `D0`, `D1` and so on. Without this list, definitions are written in place.
    definitions: Option<&'a mut Vec<String>>,
}

impl<'a> Printer<'a> {
    pub fn new(mode: Mode, definitions: Option<&'a mut Vec<String>>) -> Self {
        Printer { mode, definitions }
    }

    pub fn print(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Literal(text) if is_bare(text) => text.clone(),
            Pattern::Literal(text) => {
                let symbols = text.chars().map(|symbol| self.symbol(symbol, "\"\\"));
                format!("\"{}\"", symbols.collect::<String>())
            }
            Pattern::Class(class) => {
                let mut text = String::from(if class.negated { "[^" } else { "[" });
                for &(low, high) in &class.ranges {
                    text += &self.symbol(low, "\\]^-[");
                    if low != high {
                        text += &format!("-{}", self.symbol(high, "\\]^-["));
                    }
                }
                text + "]"
            }
            Pattern::Dot => ".".to_owned(),
            Pattern::Any => "(?s:.)".to_owned(),
            Pattern::Sequence(parts) => (parts.iter())
                .map(|part| match part {
                    Pattern::Choice(_) => self.group(part),
                    _ => self.print(part),
                })
                .collect(),
            Pattern::Choice(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.print(part)).collect();
                parts.join("|")
            }
            Pattern::Repeat(body, least, most) => {
                let body = self.atom(body);
                match (least, most) {
                    (0, None) => format!("{body}*"),
                    (1, None) => format!("{body}+"),
                    (0, Some(1)) => format!("{body}?"),
                    (_, None) => format!("{body}{{{least},}}"),
                    (_, Some(most)) if most == least => format!("{body}{{{least}}}"),
                    (_, Some(most)) => format!("{body}{{{least},{most}}}"),
                }
            }
            Pattern::Caseless(body) => format!("(?i:{})", self.print(body)),
            Pattern::Defined(body) => {
                let body = self.print(body);
                let Some(definitions) = &mut self.definitions else {
                    return format!("({body})");
                };
                definitions.push(body);
                format!("{{D{}}}", definitions.len() - 1)
            }
            Pattern::Combine(operator, left, right) => {
                let operator = match operator {
                    Operator::Difference => "{-}",
                    Operator::Union => "{+}",
                    Operator::Intersection => "{&}",
                };
                format!("{}{operator}{}", self.atom(left), self.atom(right))
            }
            Pattern::Capture(number, body) => format!("(?<c{number}>{})", self.print(body)),
            Pattern::OrEnd(Some(body)) => format!("({}|<<EOF>>)", self.print(body)),
            Pattern::OrEnd(None) => "<<EOF>>".to_owned(),
            Pattern::Not(body) => format!("{{!}}{}", self.atom(body)),
            Pattern::UpTo(body) => format!("{{~}}{}", self.atom(body)),
        }
    }

    fn atom(&mut self, pattern: &Pattern) -> String {
        use Pattern::{Any, Caseless, Class, Defined, Dot, Literal};
        match pattern {
            Literal(text) if is_bare(text) && text.len() > 1 => self.group(pattern),
            Literal(_) | Class(_) | Dot | Any | Caseless(_) | Defined(_) => self.print(pattern),
            _ => self.group(pattern),
        }
    }

    fn group(&mut self, pattern: &Pattern) -> String {
        format!("({})", self.print(pattern))
    }

    fn symbol(&self, symbol: Symbol, special: &str) -> String {
        match symbol {
            '\n' => "\\n".to_owned(),
            _ if special.contains(symbol) => format!("\\{symbol}"),
            ' '..='~' => symbol.to_string(),
            _ if symbol.is_ascii() || self.mode == Mode::Bytes => {
                format!("\\x{:02x}", symbol as u32)
            }
            _ if symbol.is_alphabetic() => symbol.to_string(),
            _ => symbol.escape_unicode().to_string(),
        }
    }
}

fn is_bare(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_lowercase())
}
