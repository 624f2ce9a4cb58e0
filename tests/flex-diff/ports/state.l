/* Integers that hold conditions and tokens, and functions that use them. */
%option noyywrap
%x STRING COMMENT
%s AFTER_NAME
%{
#include <ctype.h>
enum { MOST = 3, PAST_MOST };
static int last, caller, depth, count;
static int keep(int token);
static void leave(void);
%}
%%
    int skipped = 0;
[a-z]+          { last = NAME; BEGIN AFTER_NAME; return last; }
<AFTER_NAME>"(" { leave(); return keep(tok_call); }
[-(),]          return yytext[0];
"="+            return yyleng == 1 ? '=' : (EQUALS);
[0-9]+          { if (atoi(yytext) % 2) return keep(ODD); else if (last == ODD) return -7; }
"#"[a-z]+       {
                    int hash = 7;
                    for (int i = 0; i < yyleng; i++) hash = hash * 1000003 + toupper(yytext[i]);
                    fprintf(yyout, "%-6s%4s%d", yytext, "h", hash);
                    fputs(yytext, stdout);
                }
"%".            { if (!isspace(yytext[1])) return (int) yytext[1]; }
"!"             { if (last) return last; }
"@"[a-z0-9]     { if (isdigit(yytext[1]) || !strcmp(yytext + 1, "a")) puts(yytext + 1); }
" "             { if (++skipped > MOST) return BLANKS; break; }
<INITIAL,AFTER_NAME,STRING>"{" { caller = YY_START; depth = 1; BEGIN(COMMENT); }
<COMMENT>{
    "{"         depth++;
    "}"         if (--depth == 0) BEGIN(caller);
    .|\n        { static int seen; if (seen++ % PAST_MOST == 0) putchar(*yytext); }
}
\"              BEGIN(STRING);
<STRING>\\.     {
                    switch (yytext[1]) {
                    case 'n': case 'r': return LINE_END;
                    case '"': count += 2; break; // a quote
                    default: count--;
                    }
                }
<STRING>\"      { BEGIN 0; printf("%d%%", count); }
<*>"$"          { switch (YY_START) { case STRING: return IN_STRING; case INITIAL: return 0; } }
%%
static int keep(int token)
{
    last = token;
    count += yyleng;
    return token;
}

static void leave(void) { BEGIN(INITIAL); }
