/* Rules that read far ahead and then fail, which makes a plain scanner quadratic. */
%token u8
%s ODD
%%
ab|(ab)*c                   return 1;
(x{2})*y|(x{3})*z|(x{5})*w  return 2;
x                           ;
é|é+!                       return 3;
t/t*;                       return 4;
<ODD>s|s+1                  { BEGIN(INITIAL); return 5; }
<INITIAL>s|s+2              { BEGIN(ODD); return 6; }
m|m+n                       yymore();
i|i[ij]+k                   { input(); return 7; }
^\n[\n ]*#                  return 8;
"<"{~}"-->"                 return 9;
