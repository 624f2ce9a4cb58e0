/* Every token reads one character too many and gives it back. */
%{
#[derive(Clone, Copy)]
pub enum Token { Name, Stray }
%}
%token Token
WORD    [A-Za-z0-9_]
ASCII   [\x00-\x7f]
%%
{WORD}+({ASCII}{-}{WORD})   { yyless(yyleng - 1); return Token::Name; }
[[:punct:]]{ASCII}          { yyless(1); return Token::Stray; }
[ \t\n]+                    ;
