/* Settings such as `width = 2 + 3;`. */
%token Token<'input>

%%
[0-9]+      return Token::Number(yytext.parse().map_err(|error| self.error(error))?);
[a-z_]+     return Token::Name(yytext);
"="         return Token::Equals;
"+"         return Token::Plus;
";"         return Token::Semicolon;
\s+         ;
%%
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'input> {
    Number(f64),
    Name(&'input str),
    Equals,
    Plus,
    Semicolon,
    /// Stands for a scanner's error, so that the parser can recover from it as from its own.
    Invalid,
}
