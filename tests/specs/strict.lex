/* Every form and kind of code, written so that no lint has cause to complain. */
%token Token
%field depth: usize = 0
%init { self.depth = 1; }
%before { self.depth += yyleng; }
%field home: Start = INITIAL
%lifetime 'other
%macro give($token:path) { BEGIN(self.home); return $token; }
%x INNER
%%
    let base = self.depth;
a           return Token::A;
b           return Token::B;
c           { yy_push_state(INNER); yyemit(Token::Len(base + yycolumn + yylineno)); }
<INNER>d    { if yy_top_state() == YY_START { BEGIN(INITIAL); } yy_pop_state(); }
e+          { yyless(1); yymore(); yy_set_bol(YY_AT_BOL()); }
f           { if input().is_some() { REJECT; } ECHO; }
g           { yypush_buffer("h"); return Token::Len(yyspan.end + yytext.len()); }
h           { yypop_buffer(); }
i           yyerror("i");
j           yyterminate();
(?<k>k+)(?<l>l)?(m|<<EOF>>)  { yybump(k.len()); yyemit_at(Token::A, self.span_of(l.unwrap_or(k))); }
<<BOF>>n    { self.leave(); give!(Token::B); }
<<EOF>>     return Token::B;
%%
impl Scanner<'_, '_> {
    fn leave(&mut self) {
        self.begin(INITIAL);
    }
}

/// A token.
#[derive(Clone, Copy, Debug)]
pub enum Token {
    /// The first.
    A,
    /// The second.
    B,
    /// A number.
    Len(usize),
}
