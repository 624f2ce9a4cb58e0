/* The calculator's tokens. calc.lalrpop says how they fit together. */
%{
use crate::error::{CalcError, Problem};
%}
%token Token<'input>
%error CalcError
%field depth: usize = 0
%field opened_at: usize = 0
%x COMMENT

DIGITS      [0-9]+
NUMBER      ({DIGITS}("."{DIGITS}?)?|"."{DIGITS})([eE][-+]?{DIGITS})?
NAME        [_\p{XID_Start}]\p{XID_Continue}*

%%
{NUMBER}    return Token::Number(yytext.parse().expect("NUMBER is a float"));
let         return Token::Let;
{NAME}      return Token::Name(yytext);
"="         return Token::Equals;
"+"         return Token::Plus;
"-"|"−"     return Token::Minus;
"*"|"×"     return Token::Times;
"/"|"÷"     return Token::Divide;
"^"         return Token::Power;
"("         return Token::Open;
")"         return Token::Close;

[\s\p{Zs}\u{FEFF}]+ ;

"/*"        { self.depth = 1; self.opened_at = yyspan.start; BEGIN(COMMENT); }
<COMMENT>{
    "/*"    self.depth += 1;
    "*/"    { self.depth -= 1; if self.depth == 0 { BEGIN(INITIAL); } }
    .|\n    ;
    <<EOF>> Err(Problem::OpenComment.at(self.opened_at..self.opened_at + 2))?;
}
%%
#[derive(Clone, Copy, Debug)]
pub enum Token<'input> {
    Number(f64),
    Name(&'input str),
    Let,
    Equals,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Open,
    Close,
}
