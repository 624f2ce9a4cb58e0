/* Everything that makes a token depend on more than its own text, but for REJECT and places. */
%token String
%param dialect: bool
%field depth: u8 = 0
%field owed: bool = false
%field opening: u8 = 0
%init { self.opening += 1; }
%s SHOUT
%x COMMENT STRING NESTED AGAIN

%%
    if std::mem::take(&mut self.owed) { return String::from("owed"); }

^"#"[a-c]*          return format!("directive {yytext}");
[a-c]+/" "*"("      return format!("call {yytext}");
a+/a*bc             return format!("overlap {yytext}");
c$                  return String::from("last c");
<SHOUT>[a-c]+       return yytext.to_uppercase();
[a-cé]+             return format!("name {yytext} {} {}", self.dialect, self.opening);
xy|(xy)*z           return format!("long {yyleng}");
"<"[^>]*">"         return format!("tag {yyleng}");
[0-9]+".."          { yyless(yyleng - 2); return format!("from {yytext}"); }
[0-9]+("."[0-9]+)?  return format!("number {yytext}");
"!"                 BEGIN(if YY_START == SHOUT { INITIAL } else { SHOUT });
"\\"                return format!("escape {:?}", input());
"?"                 { let next = input(); yyless(1); return format!("before {next:?}"); }
"%"                 { while input().is_some_and(|c| c != '\n') {} }
"&"                 { yyemit(String::from("one")); yyemit(String::from("two")); }
"|"                 { yyemit(String::from("emitted")); yyerror("after it"); }
"$"                 { self.owed = true; return String::from("owing"); }
";"                 { yy_set_bol(true); return String::from("semicolon"); }
"+"                 { yymore(); return String::from("plus"); }
"@"                 yypush_buffer("ab 12 #c");
"@@"                { yypush_buffer("c"); return String::from("include"); }
"~~~"               yyterminate();
"="                 { yyless(0); BEGIN(AGAIN); return String::from("again"); }
<AGAIN>^"="         { BEGIN(INITIAL); return String::from("first equals"); }
<AGAIN>"="          { BEGIN(INITIAL); return String::from("equals"); }
[ \n]               ;

"/*"                { self.depth = 1; BEGIN(COMMENT); }
<COMMENT>{
    "/*"            self.depth = self.depth.saturating_add(1);
    "*/"            { self.depth -= 1; if self.depth == 0 { BEGIN(INITIAL); } }
    \n              return format!("comment {}", self.depth);
    .               ;
    <<EOF>>         { BEGIN(INITIAL); yyerror("open comment"); }
}

\"                  { yymore(); BEGIN(STRING); }
<STRING>[^"\n]      yymore();
<STRING>["\n]       { BEGIN(INITIAL); return format!("string {yytext}"); }

<INITIAL,SHOUT,NESTED>"{"   { yy_push_state(NESTED); return String::from("open"); }
<INITIAL,SHOUT,NESTED>"}"   { yy_pop_state(); return String::from("close"); }
<NESTED>[^{}]{1,3}          return format!("nested {yytext}");

<INITIAL><<EOF>>    { yyemit(String::from("almost")); return String::from("end"); }
