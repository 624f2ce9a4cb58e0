/* An action that looks at the token after its own. */
%token String

%%
"?"         { let next = self.peek().map(|item| item.map_or(0, |text| text.bytes().fold(0, u8::wrapping_add))); return format!("before {next:?}"); }
[a-cé]+     return yytext.to_owned();
[ \n]+      ;
