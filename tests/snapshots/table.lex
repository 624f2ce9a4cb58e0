%option backend="table" stream bytes
%x QUOTED
%%
^#.*/\n             ;
\"                  BEGIN(QUOTED);
<QUOTED>\"          BEGIN(INITIAL);
<QUOTED><<EOF>>     yyerror("the quote is never closed");
