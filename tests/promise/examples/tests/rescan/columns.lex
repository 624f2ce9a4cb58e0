/* Tokens that depend on their column. */
%token String

%%
[a-cé]+     return format!("{yytext} at {yycolumn}");
[ \n]+      ;
