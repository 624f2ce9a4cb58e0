/* unput that makes new input. */
%option noyywrap
%{
static int calls;
static int width(const char *text) { calls++; return strlen(text); }
%}
%%
a+b     { unput('b'); printf("%d", yyleng); }
c       { unput('e'); unput('d'); }
de+     { calls += width(yytext); return DE; }
f+g     { if (yyleng > 2) unput(*yytext); }
<<EOF>> { printf("%d", calls > 0); yyterminate(); }
