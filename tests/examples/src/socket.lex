/* Words, from input that arrives in pieces. */
%option push
%token String
%%
\p{L}+   return yytext.to_owned();
\s+      ;
