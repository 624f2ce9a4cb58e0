#include "worker.h"

enum {
    True, False, Null, OpenBrace, CloseBrace, OpenBracket, CloseBracket, Colon, Comma, Str, Number,
    End,
};

static inline int next(const unsigned char **start, const unsigned char **cursor) {
#define YYCURSOR (*cursor)
    const unsigned char *YYMARKER;
    for (;;) {
        *start = YYCURSOR;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
"true"              { return True; }
"false"             { return False; }
"null"              { return Null; }
"{"                 { return OpenBrace; }
"}"                 { return CloseBrace; }
"["                 { return OpenBracket; }
"]"                 { return CloseBracket; }
":"                 { return Colon; }
","                 { return Comma; }
["] ([^"\\\x00-\x1f] | "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["]    { return Str; }
"-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?            { return Number; }
[ \t\r\n]+                                                              { continue; }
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
