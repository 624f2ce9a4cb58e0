%{
#[derive(Clone, Copy)]
pub enum Token {
    Auto, Break, Case, CharWord, Const, Continue, Default, Do, Double, Else, Enum, Extern,
    FloatWord, For, Goto, If, Inline, Int, Long, Register, Restrict, Return, Short, Signed, Sizeof,
    Static, Struct, Switch, Typedef, Union, Unsigned, Void, Volatile, While, Alignas, Alignof,
    Atomic, Bool, Complex, Generic, Noreturn, StaticAssert, ThreadLocal, DotDotDot, GtGtEq, LtLtEq,
    PlusEq, MinusEq, StarEq, SlashEq, PercentEq, AndEq, CaretEq, OrEq, GtGt, LtLt, PlusPlus,
    MinusMinus, MinusGt, AndAnd, OrOr, LtEq, GtEq, EqEq, BangEq, HashHash, Semi, OpenBrace,
    CloseBrace, Comma, Colon, Eq, OpenParen, CloseParen, OpenBracket, CloseBracket, Dot, And, Bang,
    Tilde, Minus, Plus, Star, Slash, Percent, Lt, Gt, Caret, Or, Question, Hash, Name, Integer,
    Float, Char, Str, Stray,
}
%}
%token Token
NAME     [A-Za-z_][A-Za-z0-9_]*
EXPONENT [eE][+-]?[0-9]+
DECIMAL  [0-9]+[uUlL]*
HEX      0[xX][0-9a-fA-F]+[uUlL]*
FLOAT    (([0-9]+"."[0-9]*|"."[0-9]+){EXPONENT}?|[0-9]+{EXPONENT})[fFlL]?
CHAR     '([^'\\\n]|\\(.|\n))+'
STRING   \"([^"\\\n]|\\(.|\n))*\"
COMMENT  "/*"([^*]|"*"+[^*/])*"*"+"/"
%%
"auto"              return Token::Auto;
"break"             return Token::Break;
"case"              return Token::Case;
"char"              return Token::CharWord;
"const"             return Token::Const;
"continue"          return Token::Continue;
"default"           return Token::Default;
"do"                return Token::Do;
"double"            return Token::Double;
"else"              return Token::Else;
"enum"              return Token::Enum;
"extern"            return Token::Extern;
"float"             return Token::FloatWord;
"for"               return Token::For;
"goto"              return Token::Goto;
"if"                return Token::If;
"inline"            return Token::Inline;
"int"               return Token::Int;
"long"              return Token::Long;
"register"          return Token::Register;
"restrict"          return Token::Restrict;
"return"            return Token::Return;
"short"             return Token::Short;
"signed"            return Token::Signed;
"sizeof"            return Token::Sizeof;
"static"            return Token::Static;
"struct"            return Token::Struct;
"switch"            return Token::Switch;
"typedef"           return Token::Typedef;
"union"             return Token::Union;
"unsigned"          return Token::Unsigned;
"void"              return Token::Void;
"volatile"          return Token::Volatile;
"while"             return Token::While;
"_Alignas"          return Token::Alignas;
"_Alignof"          return Token::Alignof;
"_Atomic"           return Token::Atomic;
"_Bool"             return Token::Bool;
"_Complex"          return Token::Complex;
"_Generic"          return Token::Generic;
"_Noreturn"         return Token::Noreturn;
"_Static_assert"    return Token::StaticAssert;
"_Thread_local"     return Token::ThreadLocal;
"..."               return Token::DotDotDot;
">>="               return Token::GtGtEq;
"<<="               return Token::LtLtEq;
"+="                return Token::PlusEq;
"-="                return Token::MinusEq;
"*="                return Token::StarEq;
"/="                return Token::SlashEq;
"%="                return Token::PercentEq;
"&="                return Token::AndEq;
"^="                return Token::CaretEq;
"|="                return Token::OrEq;
">>"                return Token::GtGt;
"<<"                return Token::LtLt;
"++"                return Token::PlusPlus;
"--"                return Token::MinusMinus;
"->"                return Token::MinusGt;
"&&"                return Token::AndAnd;
"||"                return Token::OrOr;
"<="                return Token::LtEq;
">="                return Token::GtEq;
"=="                return Token::EqEq;
"!="                return Token::BangEq;
"##"                return Token::HashHash;
";"                 return Token::Semi;
"{"                 return Token::OpenBrace;
"}"                 return Token::CloseBrace;
","                 return Token::Comma;
":"                 return Token::Colon;
"="                 return Token::Eq;
"("                 return Token::OpenParen;
")"                 return Token::CloseParen;
"["                 return Token::OpenBracket;
"]"                 return Token::CloseBracket;
"."                 return Token::Dot;
"&"                 return Token::And;
"!"                 return Token::Bang;
"~"                 return Token::Tilde;
"-"                 return Token::Minus;
"+"                 return Token::Plus;
"*"                 return Token::Star;
"/"                 return Token::Slash;
"%"                 return Token::Percent;
"<"                 return Token::Lt;
">"                 return Token::Gt;
"^"                 return Token::Caret;
"|"                 return Token::Or;
"?"                 return Token::Question;
"#"                 return Token::Hash;
{NAME}              return Token::Name;
{DECIMAL}|{HEX}     return Token::Integer;
{FLOAT}             return Token::Float;
{CHAR}              return Token::Char;
[ \t\r\n\f]+        ;
\\\r?\n             ;
"//".*              ;
{STRING}            return Token::Str;
{COMMENT}           ;
['"\\@$`]           return Token::Stray;
