%{
pub enum Token { Number, Name }
%}
%token Token
%%
[0-9]+  return Token::Number;
[a-z]+  return Token::Name;
[ \n]+  ;
