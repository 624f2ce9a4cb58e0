/* Enough of C to meet every fast path: keywords, runs, comments, strings and backing up. */
%token &'static str
%%
if|else|while|return                return "keyword";
[A-Za-z_][A-Za-z0-9_]*              return "name";
[0-9]+(\.[0-9]+)?                   return "number";
\"([^"\\\n]|\\.)*\"                 return "string";
"/*"([^*]|"*"+[^*/])*"*"+"/"        ;
"//".*                              ;
[-+*/=.,;(){}]|"=="|"..."           return "mark";
[ \t]+                              ;
\n                                  return "newline";
