/* unput that only gives back the match, beside rules for the start of a line. */
%option reentrant noyywrap stack
%x REST
%{
static int n;
#define give_back(yytext, yyleng) do { for (int i = (int) yyleng - 1; i >= 0; i--) unput(yytext[i]); } while (0)
%}
%%
^"#"        yy_push_state(REST, yyscanner);
<REST>\n    { unput('\n'); yy_pop_state(yyscanner); }
<REST>x+";" { yy_pop_state(yyscanner); unput(';'); return XS; }
<REST>yz    { yy_pop_state(yyscanner); give_back(yytext, yyleng); }
<REST>.     { unput(*yytext); yy_pop_state(yyscanner); }
^\n         return EMPTY_LINE;
ab          { if (n++ % 2) REJECT; return A; }
ab          { yyless(yyleng); return B; }
