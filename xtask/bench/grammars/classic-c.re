/* C in the classic style: the column is tracked at every match, blanks, comments and strings are
   read one character at a time, and a name looks ahead for a call. */
#include "worker.h"

enum {
    Auto, Break, Case, CharWord, Const, Continue, Default, Do, Double, Else, Enum, Extern,
    FloatWord, For, Goto, If, Inline, Int, Long, Register, Restrict, Return, Short, Signed, Sizeof,
    Static, Struct, Switch, Typedef, Union, Unsigned, Void, Volatile, While, Alignas, Alignof,
    Atomic, Bool, Complex, Generic, Noreturn, StaticAssert, ThreadLocal, DotDotDot, GtGtEq, LtLtEq,
    PlusEq, MinusEq, StarEq, SlashEq, PercentEq, AndEq, CaretEq, OrEq, GtGt, LtLt, PlusPlus,
    MinusMinus, MinusGt, AndAnd, OrOr, LtEq, GtEq, EqEq, BangEq, HashHash, Semi, OpenBrace,
    CloseBrace, Comma, Colon, Eq, OpenParen, CloseParen, OpenBracket, CloseBracket, Dot, And, Bang,
    Tilde, Minus, Plus, Star, Slash, Percent, Lt, Gt, Caret, Or, Question, Hash, Directive, Call,
    Name, Number, Char, Str, Stray,
    End,
};

static size_t line;
static size_t column;
static size_t names;
static size_t directives;
static size_t length;
static unsigned char text_of_string[256];
static enum { INITIAL, COMMENT, STRING } condition;
static const unsigned char *first;

#define BEGIN(next) (condition = (next))
#define YYCURSOR (*cursor)
#define yytext (*start)
#define yyleng (YYCURSOR - yytext)
#define yyless(length) (YYCURSOR = yytext + (length))
#define BEFORE column += yyleng

/*!re2c
re2c:yyfill:enable = 0;
re2c:define:YYCTYPE = "unsigned char";
name = [A-Za-z_] [A-Za-z0-9_]*;
number = "."? [0-9] ([0-9A-Za-z_.] | [eE] [+-])*;
escape = "\\" [^\n\x00];
*/

static inline int next(const unsigned char **start, const unsigned char **cursor) {
    const unsigned char *YYMARKER, *YYCTXMARKER;
    for (;;) {
        yytext = YYCURSOR;
        switch (condition) {
        case INITIAL:
            if (YYCURSOR == first || YYCURSOR[-1] == '\n') {
                /*!re2c
                [ \t]* "#" { BEFORE; directives += 1; return Directive; continue; }
                "" { goto within_line; }
                */
            }
        within_line:
            /*!re2c
            [\x00]                              { return End; }
            "/*"                                { BEFORE; BEGIN(COMMENT); continue; }
            "//" [^\n\x00]*                     { BEFORE; continue; }
            ["]                                 { BEFORE; length = 0; BEGIN(STRING); continue; }
            "auto"                              { BEFORE; return Auto; }
            "break"                             { BEFORE; return Break; }
            "case"                              { BEFORE; return Case; }
            "char"                              { BEFORE; return CharWord; }
            "const"                             { BEFORE; return Const; }
            "continue"                          { BEFORE; return Continue; }
            "default"                           { BEFORE; return Default; }
            "do"                                { BEFORE; return Do; }
            "double"                            { BEFORE; return Double; }
            "else"                              { BEFORE; return Else; }
            "enum"                              { BEFORE; return Enum; }
            "extern"                            { BEFORE; return Extern; }
            "float"                             { BEFORE; return FloatWord; }
            "for"                               { BEFORE; return For; }
            "goto"                              { BEFORE; return Goto; }
            "if"                                { BEFORE; return If; }
            "inline"                            { BEFORE; return Inline; }
            "int"                               { BEFORE; return Int; }
            "long"                              { BEFORE; return Long; }
            "register"                          { BEFORE; return Register; }
            "restrict"                          { BEFORE; return Restrict; }
            "return"                            { BEFORE; return Return; }
            "short"                             { BEFORE; return Short; }
            "signed"                            { BEFORE; return Signed; }
            "sizeof"                            { BEFORE; return Sizeof; }
            "static"                            { BEFORE; return Static; }
            "struct"                            { BEFORE; return Struct; }
            "switch"                            { BEFORE; return Switch; }
            "typedef"                           { BEFORE; return Typedef; }
            "union"                             { BEFORE; return Union; }
            "unsigned"                          { BEFORE; return Unsigned; }
            "void"                              { BEFORE; return Void; }
            "volatile"                          { BEFORE; return Volatile; }
            "while"                             { BEFORE; return While; }
            "_Alignas"                          { BEFORE; return Alignas; }
            "_Alignof"                          { BEFORE; return Alignof; }
            "_Atomic"                           { BEFORE; return Atomic; }
            "_Bool"                             { BEFORE; return Bool; }
            "_Complex"                          { BEFORE; return Complex; }
            "_Generic"                          { BEFORE; return Generic; }
            "_Noreturn"                         { BEFORE; return Noreturn; }
            "_Static_assert"                    { BEFORE; return StaticAssert; }
            "_Thread_local"                     { BEFORE; return ThreadLocal; }
            "..."                               { BEFORE; return DotDotDot; }
            ">>="                               { BEFORE; return GtGtEq; }
            "<<="                               { BEFORE; return LtLtEq; }
            "+="                                { BEFORE; return PlusEq; }
            "-="                                { BEFORE; return MinusEq; }
            "*="                                { BEFORE; return StarEq; }
            "/="                                { BEFORE; return SlashEq; }
            "%="                                { BEFORE; return PercentEq; }
            "&="                                { BEFORE; return AndEq; }
            "^="                                { BEFORE; return CaretEq; }
            "|="                                { BEFORE; return OrEq; }
            ">>"                                { BEFORE; return GtGt; }
            "<<"                                { BEFORE; return LtLt; }
            "++"                                { BEFORE; return PlusPlus; }
            "--"                                { BEFORE; return MinusMinus; }
            "->"                                { BEFORE; return MinusGt; }
            "&&"                                { BEFORE; return AndAnd; }
            "||"                                { BEFORE; return OrOr; }
            "<="                                { BEFORE; return LtEq; }
            ">="                                { BEFORE; return GtEq; }
            "=="                                { BEFORE; return EqEq; }
            "!="                                { BEFORE; return BangEq; }
            "##"                                { BEFORE; return HashHash; }
            ";"                                 { BEFORE; return Semi; }
            "{"                                 { BEFORE; return OpenBrace; }
            "}"                                 { BEFORE; return CloseBrace; }
            ","                                 { BEFORE; return Comma; }
            ":"                                 { BEFORE; return Colon; }
            "="                                 { BEFORE; return Eq; }
            "("                                 { BEFORE; return OpenParen; }
            ")"                                 { BEFORE; return CloseParen; }
            "["                                 { BEFORE; return OpenBracket; }
            "]"                                 { BEFORE; return CloseBracket; }
            "."                                 { BEFORE; return Dot; }
            "&"                                 { BEFORE; return And; }
            "!"                                 { BEFORE; return Bang; }
            "~"                                 { BEFORE; return Tilde; }
            "-"                                 { BEFORE; return Minus; }
            "+"                                 { BEFORE; return Plus; }
            "*"                                 { BEFORE; return Star; }
            "/"                                 { BEFORE; return Slash; }
            "%"                                 { BEFORE; return Percent; }
            "<"                                 { BEFORE; return Lt; }
            ">"                                 { BEFORE; return Gt; }
            "^"                                 { BEFORE; return Caret; }
            "|"                                 { BEFORE; return Or; }
            "?"                                 { BEFORE; return Question; }
            "#"                                 { BEFORE; return Hash; }
            name / [ \t]* "("                   { BEFORE; names += yyleng; return Call; }
            name                                { BEFORE; names += yyleng; return Name; }
            number                              { BEFORE; return Number; }
            ['] ([^'\\\n\x00] | escape)+ [']    { BEFORE; return Char; }
            [ \t\r\f]                           { BEFORE; continue; }
            "\\"? "\n"                          { BEFORE; line += 1; column = 0; continue; }
            *                                   { BEFORE; return Stray; }
            */
        case COMMENT:
            /*!re2c
            [\x00]                              { return End; }
            "*/"                                { BEFORE; BEGIN(INITIAL); continue; }
            "\n"                                { BEFORE; line += 1; column = 0; continue; }
            *                                   { BEFORE; continue; }
            */
        case STRING:
            /*!re2c
            [\x00]                              { return End; }
            ["\n]                               { BEFORE; BEGIN(INITIAL); return Str; }
            "\\" [^\x00]                        { BEFORE; length += 1; continue; }
            *                                   { BEFORE; text_of_string[length % 256] = yytext[0]; length += 1; continue; }
            */
        }
    }
}

static uint64_t scan(char *text, size_t length) {
    const unsigned char *start, *cursor = first = (unsigned char *)text;
    uint64_t sum = 0;
    line = 0; column = 0; names = 0; directives = 0; length = 0; text_of_string[0] = 0;
    BEGIN(INITIAL);
    for (int kind; (kind = next(&start, &cursor)) != End;)
        sum = mix(sum, kind, start - first, cursor - first);
    return sum + line + column + names + directives + text_of_string[0];
}
