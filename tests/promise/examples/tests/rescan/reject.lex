/* REJECT, on bytes. */
%option bytes
%token String
%field odd: bool = false

%%
[ab]+c      { self.odd = !self.odd; if self.odd { REJECT; } return format!("even {yyleng}"); }
ab          { yyemit(String::from("seen")); REJECT; }
^[a-c]+/x   { if yyleng > 2 { REJECT; } return format!("short {yyleng}"); }
[ab]+       return format!("word {}", yytext.escape_ascii());
\n          self.odd = false;
" "         ;
