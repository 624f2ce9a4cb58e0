/* As in JavaScript, `/` divides or opens a regular expression, and only the parser knows which. */
%token Token<'input>
%x REGEX // allow(unused-condition)

%%
[a-z]+                      return Token::Name(yytext);
"/"                         return Token::Slash;
\s+                         ;
<REGEX>([^/\\\n]|\\.)+"/"   { BEGIN(INITIAL); return Token::Regex(&yytext[..yyleng - 1]); }
%%
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'input> {
    Name(&'input str),
    Regex(&'input str),
    Slash,
}
