/* Comes after a flex file's own code: scans standard input, and prints each token among the output. */

#undef main

int main(void) {
    int yytoken;
    /* The default rule and the actions write to one stream. */
    setvbuf(stdout, NULL, _IONBF, 0);
#ifdef YY_TYPEDEF_YY_SCANNER_T
    yyscan_t yyscanner;
    yylex_init(&yyscanner);
    while ((yytoken = yylex(yyscanner)) != 0)
#else
    while ((yytoken = yylex()) != 0)
#endif
    {
        if (yy_name(yytoken)) printf("<%s>", yy_name(yytoken));
        else printf("<%d>", yytoken);
    }
    return 0;
}
