/* A change of condition at every token, to one that only running the action can tell. */
%{
#[derive(Clone, Copy)]
pub enum Token { Name, Stray }
%}
%token Token
%field turn: usize = 0
%x SECOND THIRD
%%
[A-Za-z_][A-Za-z0-9_]*  |
<SECOND>[A-Za-z0-9]+    |
<THIRD>[a-z]+|[A-Z]+    |
<*>[^ \t\n]             {
    self.turn = (self.turn + 1 + yyleng % 2) % 3;
    BEGIN([INITIAL, SECOND, THIRD][self.turn]);
    return Token::Name;
}
<*>[ \t\n]+             ;
