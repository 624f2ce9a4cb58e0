/* A filter: it has no tokens, and echoes what no rule matches. */
%field pub digits: usize = 0
%%
[0-9]       self.digits += 1;
[a-z]+      { ECHO; ECHO; }
"<"[A-Z]+   { yyless(2); self.echo()?; }
"+"         yymore();
