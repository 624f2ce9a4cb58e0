%option backend="lanes"
%token u32
%%
0+                  return 0;
1+                  return yyleng as u32;
" "                 ;
