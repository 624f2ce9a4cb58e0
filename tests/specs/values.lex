/* Tokens that borrow, an error type of the user's, parameters and fields. */
%{
#[derive(Clone, Debug, PartialEq)]
pub enum Token<'input> {
    Name(&'input str),
    Number(u8),
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    Scan(scanner_rt::Error),
    TooBig,
}

impl From<scanner_rt::Error> for Fault {
    fn from(error: scanner_rt::Error) -> Self {
        Self::Scan(error)
    }
}

impl From<core::num::ParseIntError> for Fault {
    fn from(_: core::num::ParseIntError) -> Self {
        Self::TooBig
    }
}
%}
%token Token<'input>
%error Fault
%param radix: u32
%field pub names: Vec<&'input str> = Vec::new()
%param twice: &'input str
%x QUOTED
%%
[0-9]+          return Token::Number(u8::from_str_radix(yytext, self.radix)?);
<*>[a-z]+       {
                    self.names.push(yytext);
                    if yytext == self.twice { yyemit(Token::Name(yytext)); }
                    return Token::Name(yytext);
                }
"("             yy_push_state(QUOTED);
<QUOTED>")"     yy_pop_state();
<QUOTED>[^a-z)] ;
^#.*            ;
"!"             yyerror(format!("{} names", self.names.len()));
[ \n]           ;
<<EOF>>         return Token::End;
