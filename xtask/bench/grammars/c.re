#include "worker.h"

enum {
    Auto, Break, Case, CharWord, Const, Continue, Default, Do, Double, Else, Enum, Extern,
    FloatWord, For, Goto, If, Inline, Int, Long, Register, Restrict, Return, Short, Signed, Sizeof,
    Static, Struct, Switch, Typedef, Union, Unsigned, Void, Volatile, While, Alignas, Alignof,
    Atomic, Bool, Complex, Generic, Noreturn, StaticAssert, ThreadLocal, DotDotDot, GtGtEq, LtLtEq,
    PlusEq, MinusEq, StarEq, SlashEq, PercentEq, AndEq, CaretEq, OrEq, GtGt, LtLt, PlusPlus,
    MinusMinus, MinusGt, AndAnd, OrOr, LtEq, GtEq, EqEq, BangEq, HashHash, Semi, OpenBrace,
    CloseBrace, Comma, Colon, Eq, OpenParen, CloseParen, OpenBracket, CloseBracket, Dot, And, Bang,
    Tilde, Minus, Plus, Star, Slash, Percent, Lt, Gt, Caret, Or, Question, Hash, Name, Integer,
    Float, Char, Str, Stray, End,
};

static inline int next(const unsigned char **start, const unsigned char **cursor) {
#define YYCURSOR (*cursor)
    const unsigned char *YYMARKER;
    for (;;) {
        *start = YYCURSOR;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
exponent = [eE] [+-]? [0-9]+;
escape = "\\" [^\x00];

"auto"              { return Auto; }
"break"             { return Break; }
"case"              { return Case; }
"char"              { return CharWord; }
"const"             { return Const; }
"continue"          { return Continue; }
"default"           { return Default; }
"do"                { return Do; }
"double"            { return Double; }
"else"              { return Else; }
"enum"              { return Enum; }
"extern"            { return Extern; }
"float"             { return FloatWord; }
"for"               { return For; }
"goto"              { return Goto; }
"if"                { return If; }
"inline"            { return Inline; }
"int"               { return Int; }
"long"              { return Long; }
"register"          { return Register; }
"restrict"          { return Restrict; }
"return"            { return Return; }
"short"             { return Short; }
"signed"            { return Signed; }
"sizeof"            { return Sizeof; }
"static"            { return Static; }
"struct"            { return Struct; }
"switch"            { return Switch; }
"typedef"           { return Typedef; }
"union"             { return Union; }
"unsigned"          { return Unsigned; }
"void"              { return Void; }
"volatile"          { return Volatile; }
"while"             { return While; }
"_Alignas"          { return Alignas; }
"_Alignof"          { return Alignof; }
"_Atomic"           { return Atomic; }
"_Bool"             { return Bool; }
"_Complex"          { return Complex; }
"_Generic"          { return Generic; }
"_Noreturn"         { return Noreturn; }
"_Static_assert"    { return StaticAssert; }
"_Thread_local"     { return ThreadLocal; }
"..."               { return DotDotDot; }
">>="               { return GtGtEq; }
"<<="               { return LtLtEq; }
"+="                { return PlusEq; }
"-="                { return MinusEq; }
"*="                { return StarEq; }
"/="                { return SlashEq; }
"%="                { return PercentEq; }
"&="                { return AndEq; }
"^="                { return CaretEq; }
"|="                { return OrEq; }
">>"                { return GtGt; }
"<<"                { return LtLt; }
"++"                { return PlusPlus; }
"--"                { return MinusMinus; }
"->"                { return MinusGt; }
"&&"                { return AndAnd; }
"||"                { return OrOr; }
"<="                { return LtEq; }
">="                { return GtEq; }
"=="                { return EqEq; }
"!="                { return BangEq; }
"##"                { return HashHash; }
";"                 { return Semi; }
"{"                 { return OpenBrace; }
"}"                 { return CloseBrace; }
","                 { return Comma; }
":"                 { return Colon; }
"="                 { return Eq; }
"("                 { return OpenParen; }
")"                 { return CloseParen; }
"["                 { return OpenBracket; }
"]"                 { return CloseBracket; }
"."                 { return Dot; }
"&"                 { return And; }
"!"                 { return Bang; }
"~"                 { return Tilde; }
"-"                 { return Minus; }
"+"                 { return Plus; }
"*"                 { return Star; }
"/"                 { return Slash; }
"%"                 { return Percent; }
"<"                 { return Lt; }
">"                 { return Gt; }
"^"                 { return Caret; }
"|"                 { return Or; }
"?"                 { return Question; }
"#"                 { return Hash; }
[A-Za-z_] [A-Za-z0-9_]*                         { return Name; }
([0-9]+ | "0" [xX] [0-9a-fA-F]+) [uUlL]*        { return Integer; }
(([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent) [fFlL]?  { return Float; }
['] ([^'\\\n\x00] | escape)+ [']                { return Char; }
["] ([^"\\\n\x00] | escape)* ["]                { return Str; }
['"\\@$`]                                       { return Stray; }
[ \t\r\n\f]+ | "\\" "\r"? "\n"                  { continue; }
"//" [^\n\x00]*                                 { continue; }
"/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/"      { continue; }
        [\x00] { return End; }
        *      { return Error; }
        */
    }
}

static uint64_t scan(char *text, size_t length) {
    const unsigned char *base = (unsigned char *)text, *start, *cursor = base;
    uint64_t sum = 0;
    for (int kind; (kind = next(&start, &cursor)) != End;)
        sum = mix(sum, kind, start - base, cursor - base);
    return sum;
}
