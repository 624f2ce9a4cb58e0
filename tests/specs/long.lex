/* The facilities for which flex has a limit on a token's length. */
%token usize
%x NESTED
%%
a+/a[ab]*c      return yyleng;
r+;             REJECT;
r+              return yyleng;
m               yymore();
"."             return yyleng;
"#"             { let mut count = 0; while input().is_some() { count += 1; } return count; }
<*>"("          yy_push_state(NESTED);
<*>")"          yy_pop_state();
