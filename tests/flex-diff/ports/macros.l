/* Macros of every kind, and those that flex itself calls. */
%option noyywrap yylineno stack
%x TAG
%{
static int column, echoed;
static unsigned long total = 7;
#define YY_USER_INIT column = 1
#define YY_USER_ACTION column += yyleng;
#define ECHO do { echoed++; printf("(%s)", yytext); } while (0)
#define yyterminate() { printf("end %d %d %lu\n", column, echoed, total); return 0; }
#define GIVE(token) { total += yyleng; return token; }
#define KEYWORD(name) return K_##name
#define NAMED(name) printf("%s", #name)
#define TWICE(x) x * 2
#define ENTER(state) yy_push_state(state); \
    column = 0
#define WHEN_LONG(token) if (yyleng > 2) return token
#define TRACE(arguments)
#if 0
#define GIVE(token) hidden
#endif
%}
%%
[a-c]+      GIVE(WORD)
"+"         GIVE('+')
if          KEYWORD(IF);
n           { NAMED(some name); total += TWICE(1 + 2); }
"<"         { ENTER(TAG); TRACE((stderr, "enter")); }
[0-9]+      { WHEN_LONG(NUMBER); ECHO; }
\n          { printf("line %d, column %3d|%-3x|", yylineno, column, column); column = 1; }
<TAG>">"    yy_pop_state();
<TAG>q      yyterminate();
