/* An action that looks at the token after its own. */
%token String

%%
"?"         { let next = self.peek().map(Result::ok); return format!("before {next:?}"); }
[a-cé]+     return yytext.to_owned();
[ \n]+      ;
