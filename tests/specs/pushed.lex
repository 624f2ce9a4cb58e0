%option push newline="any" bom
%{
extern crate alloc;
use alloc::string::String;
%}
%token String
%%
\p{L}+               return yytext.into();
(?<len>[0-9]+):      { yybump(len.parse().unwrap_or(0)); return yytext.into(); }
"/*"{~}"*/"          ;
[ \r\n/*]            ;
