use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(subpattern string = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
#[logos(subpattern number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
pub enum Token<'input> {
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex("(?&string)")] Str(&'input str),
    #[regex("(?&number)", |lexer| lexer.slice().parse().unwrap_or(f64::NAN))] Number(f64),
}

type Scanner<'input> = logos::Lexer<'input, Token<'input>>;

impl Token<'_> {
    fn digest(self) -> u64 {
        match self {
            Token::True => 0,
            Token::False => 1,
            Token::Null => 2,
            Token::OpenBrace => 3,
            Token::CloseBrace => 4,
            Token::OpenBracket => 5,
            Token::CloseBracket => 6,
            Token::Colon => 7,
            Token::Comma => 8,
            Token::Str(text) => text.len() as u64 + u64::from(text.as_bytes()[1]),
            Token::Number(value) => value.to_bits(),
        }
    }
}
