%token &'input str
%lifetime 'table
%param names: &'table mut Vec<&'input str>
%%
[a-z]+   { self.names.push(yytext); return yytext; }
" "      ;
