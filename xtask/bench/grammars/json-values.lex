%{
pub enum Token<'input> {
    True, False, Null, OpenBrace, CloseBrace, OpenBracket, CloseBracket, Colon, Comma, Str(&'input
    str), Number(f64),
}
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
%}
%token Token<'input>
STRING  \"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\"
NUMBER  -?(0|[1-9][0-9]*)("."[0-9]+)?([eE][+-]?[0-9]+)?
%%
"true"              return Token::True;
"false"             return Token::False;
"null"              return Token::Null;
"{"                 return Token::OpenBrace;
"}"                 return Token::CloseBrace;
"["                 return Token::OpenBracket;
"]"                 return Token::CloseBracket;
":"                 return Token::Colon;
","                 return Token::Comma;
{STRING}    return Token::Str(yytext);
{NUMBER}    return Token::Number(yytext.parse().unwrap_or(f64::NAN));
[ \t\r\n]+  ;
