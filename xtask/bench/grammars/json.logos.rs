use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(subpattern string = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
#[logos(subpattern number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
pub enum Token {
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex("(?&string)")] Str,
    #[regex("(?&number)")] Number,
}

type Scanner<'input> = logos::Lexer<'input, Token>;
