/* Comes after flex's scanner: scans each input on standard input, and prints a line of its items. */

int main(void) {
    static char yycopy[YY_BUF_SIZE];
    uint32_t yyhead[3];
    while (fread(yyhead, 4, 3, stdin) == 3) {
        int yyitem, yyempty = 0;
        yyrest = yycopy;
        yyrest_len = fread(yycopy, 1, yyhead[2], stdin);
        yydigest = yytests = yylast = 0;
        yyin = stdin;
        BEGIN(yyhead[0]);
        yy_set_bol(yyhead[1]);
        while (!yylast && yyempty < 20 && (yyitem = yylex()) != 0) {
            printf("%d:%d:%d:%u ", yyitem > 0 ? yyitem - 1 : yyitem, (int)yyleng, YY_START, yydigest);
            yyempty = yyleng == 0 ? yyempty + 1 : 0;
        }
        puts("");
        yylex_destroy();
    }
    return 0;
}
