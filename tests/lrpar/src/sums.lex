/* Each token is its name in the grammar. */
%option newline="any"
%token &'static str
%%
[0-9]+  return "NUMBER";
"+"     return "+";
"("     return "(";
")"     return ")";
\s+     ;
