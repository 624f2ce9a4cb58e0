%{
#[derive(Clone, Copy)]
pub enum Token {
    True, False, Null, OpenBrace, CloseBrace, OpenBracket, CloseBracket, Colon, Comma, Str, Number,
}
%}
%token Token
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
{STRING}    return Token::Str;
{NUMBER}    return Token::Number;
[ \t\r\n]+  ;
