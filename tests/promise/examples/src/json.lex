/* JSON's tokens with their values: strings are unescaped, and keys are interned. */
%{
use std::borrow::Cow;
use std::collections::HashMap;
%}
%token Token<'input>
%field pub keys: Keys = Keys::default()

SPACE       [ \t\r\n]
PLAIN       [^"\\\x00-\x1F]
HEX         [0-9a-fA-F]
STRING      \"({PLAIN}|\\["\\/bfnrt]|\\u{HEX}{4})*\"
NUMBER      -?(0|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)?

%%
{STRING}/{SPACE}*":"    { let key = self.string(yytext)?; return Token::Key(self.keys.intern(&key)); }
{STRING}                return Token::String(self.string(yytext)?);
{NUMBER}                return Token::Number(yytext.parse().map_err(|error| self.error(error))?);
true|false              return Token::Bool(yytext == "true");
null                    return Token::Null;
[\[\]{}:,]              return Token::Mark(yytext);
{SPACE}+                ;
^\u{FEFF}               ;
\"([^"\\\n]|\\.)*\"     yyerror("string has a bad escape or a control character");
\"([^"\\\n]|\\.)*       yyerror("string is never closed");
%%
#[derive(Clone, Debug, PartialEq)]
pub enum Token<'input> {
    Key(Symbol),
    String(Cow<'input, str>),
    Number(f64),
    Bool(bool),
    Null,
    Mark(&'input str),
}

impl<'input> Scanner<'input> {
    /// The value of a string. It is borrowed from the input unless it has an escape.
    fn string(&self, quoted: &'input str) -> Result<Cow<'input, str>, scanner_rt::Error> {
        let text = &quoted[1..quoted.len() - 1];
        if !text.contains('\\') {
            return Ok(Cow::Borrowed(text));
        }
        unescape(text).map(Cow::Owned).ok_or_else(|| self.error("string has a lone surrogate"))
    }
}

/// Works in UTF-16, since two `\u` escapes may make one character. STRING has checked their form.
fn unescape(mut text: &str) -> Option<String> {
    let mut units = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        let (unit, len) = match escape.bytes().next()? {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).ok()?, 5),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        text = &escape[len..];
    }
    units.extend(text.encode_utf16());
    String::from_utf16(&units).ok()
}

/// Stands for a key. Equal keys have equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(usize);

/// A symbol table.
#[derive(Default)]
pub struct Keys {
    symbols: HashMap<String, Symbol>,
    names: Vec<String>,
}

impl Keys {
    pub fn intern(&mut self, name: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let symbol = Symbol(self.names.len());
        self.symbols.insert(name.to_owned(), symbol);
        self.names.push(name.to_owned());
        symbol
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0]
    }
}
