%option backend="direct"
%token &'input str
%%
if|else             return "keyword";
[a-z]+              return yytext;
"/*"{~}"*/"         ;
[ \n]+              ;
