/* Tokens that depend on their line, which the input can set. */
%token String

%%
[a-cé]+     return format!("{yytext} on {yylineno}");
"#"         yylineno = 100;
[ \n]+      ;
