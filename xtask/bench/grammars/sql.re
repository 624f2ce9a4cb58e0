#include "worker.h"

enum {
    Abort, Action, Add, After, All, Alter, Always, Analyze, AndWord, Any, Array, As, Asc, AtWord,
    Before, Begin, Between, Bigint, Boolean, Both, By, Call, Cascade, Case, Cast, CharWord,
    Character, Check, Close, Coalesce, Collate, Column, Comment, Commit, Concurrently, Conflict,
    Constraint, Copy, Create, Cross, Cube, Current, CurrentDate, CurrentTime, CurrentTimestamp,
    CurrentUser, Cursor, Cycle, Database, Date, Day, Decimal, Declare, Default, Deferrable,
    Deferred, Delete, Desc, Distinct, Do, Domain, Double, Drop, Each, Else, EndWord, Enum, Escape,
    Except, Exclude, Execute, Exists, Explain, Extension, Extract, False, Fetch, Filter, First,
    FloatWord, Following, For, Foreign, From, Full, Function, Generated, Global, Grant, Group,
    Grouping, Having, Hour, Identity, If, Ilike, Immediate, Immutable, In, Increment, Index,
    Inherits, Initially, Inner, Insert, Instead, Int, IntegerWord, Intersect, Interval, Into, Is,
    Isolation, Join, Key, Language, Last, Lateral, Leading, Left, Level, Like, Limit, Local, Lock,
    Match, Materialized, Merge, Minute, Month, National, Natural, Next, No, Not, Nothing, Notify,
    Null, Nullif, Nulls, Numeric, Of, Offset, On, Only, Open, Option, OrWord, Order, Out, Outer,
    Over, Overlaps, Owner, Partition, Policy, Position, Preceding, Precision, Prepare, Primary,
    Privileges, Procedure, Range, Read, Real, Recursive, References, Release, Rename, Replace,
    Restrict, Return, Returning, Returns, Revoke, Right, Role, Rollback, Rollup, Row, Rows,
    Savepoint, Schema, Second, Security, Select, Sequence, Session, Set, Share, Similar, Smallint,
    Some, Stable, Start, Strict, Substring, Table, Temp, Temporary, Text, Then, Time, Timestamp, To,
    Trailing, Transaction, Trigger, Trim, True, Truncate, Type, Unbounded, Union, Unique, Unlogged,
    Update, User, Using, Vacuum, Values, Varchar, Varying, View, Volatile, When, Where, Window,
    With, Within, Without, Work, Write, Year, Zone, ColonColon, ColonEq, EqGt, LtEq, GtEq, LtGt,
    BangEq, OrOr, MinusGt, MinusGtGt, OpenParen, CloseParen, OpenBracket, CloseBracket, OpenBrace,
    CloseBrace, Comma, Semi, Colon, Dot, Plus, Minus, Star, Slash, Percent, Caret, Lt, Gt, Eq,
    Tilde, Bang, At, Hash, And, Or, Question, Dollar, Name, QuotedName, Number, Str, Parameter,
    Stray, End,
};

static inline int next(const unsigned char **start, const unsigned char **cursor) {
#define YYCURSOR (*cursor)
    const unsigned char *YYMARKER;
    for (;;) {
        *start = YYCURSOR;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
letter = [A-Za-z_\x80-\xff];

'abort'             { return Abort; }
'action'            { return Action; }
'add'               { return Add; }
'after'             { return After; }
'all'               { return All; }
'alter'             { return Alter; }
'always'            { return Always; }
'analyze'           { return Analyze; }
'and'               { return AndWord; }
'any'               { return Any; }
'array'             { return Array; }
'as'                { return As; }
'asc'               { return Asc; }
'at'                { return AtWord; }
'before'            { return Before; }
'begin'             { return Begin; }
'between'           { return Between; }
'bigint'            { return Bigint; }
'boolean'           { return Boolean; }
'both'              { return Both; }
'by'                { return By; }
'call'              { return Call; }
'cascade'           { return Cascade; }
'case'              { return Case; }
'cast'              { return Cast; }
'char'              { return CharWord; }
'character'         { return Character; }
'check'             { return Check; }
'close'             { return Close; }
'coalesce'          { return Coalesce; }
'collate'           { return Collate; }
'column'            { return Column; }
'comment'           { return Comment; }
'commit'            { return Commit; }
'concurrently'      { return Concurrently; }
'conflict'          { return Conflict; }
'constraint'        { return Constraint; }
'copy'              { return Copy; }
'create'            { return Create; }
'cross'             { return Cross; }
'cube'              { return Cube; }
'current'           { return Current; }
'current_date'      { return CurrentDate; }
'current_time'      { return CurrentTime; }
'current_timestamp' { return CurrentTimestamp; }
'current_user'      { return CurrentUser; }
'cursor'            { return Cursor; }
'cycle'             { return Cycle; }
'database'          { return Database; }
'date'              { return Date; }
'day'               { return Day; }
'decimal'           { return Decimal; }
'declare'           { return Declare; }
'default'           { return Default; }
'deferrable'        { return Deferrable; }
'deferred'          { return Deferred; }
'delete'            { return Delete; }
'desc'              { return Desc; }
'distinct'          { return Distinct; }
'do'                { return Do; }
'domain'            { return Domain; }
'double'            { return Double; }
'drop'              { return Drop; }
'each'              { return Each; }
'else'              { return Else; }
'end'               { return EndWord; }
'enum'              { return Enum; }
'escape'            { return Escape; }
'except'            { return Except; }
'exclude'           { return Exclude; }
'execute'           { return Execute; }
'exists'            { return Exists; }
'explain'           { return Explain; }
'extension'         { return Extension; }
'extract'           { return Extract; }
'false'             { return False; }
'fetch'             { return Fetch; }
'filter'            { return Filter; }
'first'             { return First; }
'float'             { return FloatWord; }
'following'         { return Following; }
'for'               { return For; }
'foreign'           { return Foreign; }
'from'              { return From; }
'full'              { return Full; }
'function'          { return Function; }
'generated'         { return Generated; }
'global'            { return Global; }
'grant'             { return Grant; }
'group'             { return Group; }
'grouping'          { return Grouping; }
'having'            { return Having; }
'hour'              { return Hour; }
'identity'          { return Identity; }
'if'                { return If; }
'ilike'             { return Ilike; }
'immediate'         { return Immediate; }
'immutable'         { return Immutable; }
'in'                { return In; }
'increment'         { return Increment; }
'index'             { return Index; }
'inherits'          { return Inherits; }
'initially'         { return Initially; }
'inner'             { return Inner; }
'insert'            { return Insert; }
'instead'           { return Instead; }
'int'               { return Int; }
'integer'           { return IntegerWord; }
'intersect'         { return Intersect; }
'interval'          { return Interval; }
'into'              { return Into; }
'is'                { return Is; }
'isolation'         { return Isolation; }
'join'              { return Join; }
'key'               { return Key; }
'language'          { return Language; }
'last'              { return Last; }
'lateral'           { return Lateral; }
'leading'           { return Leading; }
'left'              { return Left; }
'level'             { return Level; }
'like'              { return Like; }
'limit'             { return Limit; }
'local'             { return Local; }
'lock'              { return Lock; }
'match'             { return Match; }
'materialized'      { return Materialized; }
'merge'             { return Merge; }
'minute'            { return Minute; }
'month'             { return Month; }
'national'          { return National; }
'natural'           { return Natural; }
'next'              { return Next; }
'no'                { return No; }
'not'               { return Not; }
'nothing'           { return Nothing; }
'notify'            { return Notify; }
'null'              { return Null; }
'nullif'            { return Nullif; }
'nulls'             { return Nulls; }
'numeric'           { return Numeric; }
'of'                { return Of; }
'offset'            { return Offset; }
'on'                { return On; }
'only'              { return Only; }
'open'              { return Open; }
'option'            { return Option; }
'or'                { return OrWord; }
'order'             { return Order; }
'out'               { return Out; }
'outer'             { return Outer; }
'over'              { return Over; }
'overlaps'          { return Overlaps; }
'owner'             { return Owner; }
'partition'         { return Partition; }
'policy'            { return Policy; }
'position'          { return Position; }
'preceding'         { return Preceding; }
'precision'         { return Precision; }
'prepare'           { return Prepare; }
'primary'           { return Primary; }
'privileges'        { return Privileges; }
'procedure'         { return Procedure; }
'range'             { return Range; }
'read'              { return Read; }
'real'              { return Real; }
'recursive'         { return Recursive; }
'references'        { return References; }
'release'           { return Release; }
'rename'            { return Rename; }
'replace'           { return Replace; }
'restrict'          { return Restrict; }
'return'            { return Return; }
'returning'         { return Returning; }
'returns'           { return Returns; }
'revoke'            { return Revoke; }
'right'             { return Right; }
'role'              { return Role; }
'rollback'          { return Rollback; }
'rollup'            { return Rollup; }
'row'               { return Row; }
'rows'              { return Rows; }
'savepoint'         { return Savepoint; }
'schema'            { return Schema; }
'second'            { return Second; }
'security'          { return Security; }
'select'            { return Select; }
'sequence'          { return Sequence; }
'session'           { return Session; }
'set'               { return Set; }
'share'             { return Share; }
'similar'           { return Similar; }
'smallint'          { return Smallint; }
'some'              { return Some; }
'stable'            { return Stable; }
'start'             { return Start; }
'strict'            { return Strict; }
'substring'         { return Substring; }
'table'             { return Table; }
'temp'              { return Temp; }
'temporary'         { return Temporary; }
'text'              { return Text; }
'then'              { return Then; }
'time'              { return Time; }
'timestamp'         { return Timestamp; }
'to'                { return To; }
'trailing'          { return Trailing; }
'transaction'       { return Transaction; }
'trigger'           { return Trigger; }
'trim'              { return Trim; }
'true'              { return True; }
'truncate'          { return Truncate; }
'type'              { return Type; }
'unbounded'         { return Unbounded; }
'union'             { return Union; }
'unique'            { return Unique; }
'unlogged'          { return Unlogged; }
'update'            { return Update; }
'user'              { return User; }
'using'             { return Using; }
'vacuum'            { return Vacuum; }
'values'            { return Values; }
'varchar'           { return Varchar; }
'varying'           { return Varying; }
'view'              { return View; }
'volatile'          { return Volatile; }
'when'              { return When; }
'where'             { return Where; }
'window'            { return Window; }
'with'              { return With; }
'within'            { return Within; }
'without'           { return Without; }
'work'              { return Work; }
'write'             { return Write; }
'year'              { return Year; }
'zone'              { return Zone; }
"::"                { return ColonColon; }
":="                { return ColonEq; }
"=>"                { return EqGt; }
"<="                { return LtEq; }
">="                { return GtEq; }
"<>"                { return LtGt; }
"!="                { return BangEq; }
"||"                { return OrOr; }
"->"                { return MinusGt; }
"->>"               { return MinusGtGt; }
"("                 { return OpenParen; }
")"                 { return CloseParen; }
"["                 { return OpenBracket; }
"]"                 { return CloseBracket; }
"{"                 { return OpenBrace; }
"}"                 { return CloseBrace; }
","                 { return Comma; }
";"                 { return Semi; }
":"                 { return Colon; }
"."                 { return Dot; }
"+"                 { return Plus; }
"-"                 { return Minus; }
"*"                 { return Star; }
"/"                 { return Slash; }
"%"                 { return Percent; }
"^"                 { return Caret; }
"<"                 { return Lt; }
">"                 { return Gt; }
"="                 { return Eq; }
"~"                 { return Tilde; }
"!"                 { return Bang; }
"@"                 { return At; }
"#"                 { return Hash; }
"&"                 { return And; }
"|"                 { return Or; }
"?"                 { return Question; }
"$"                 { return Dollar; }
letter (letter | [0-9$])*                                   { return Name; }
["] ([^"\n\x00] | ["]["])+ ["]                              { return QuotedName; }
([0-9]+ ("." [0-9]*)? | "." [0-9]+) ([eE] [+-]? [0-9]+)?    { return Number; }
['] ([^'\x00] | [']['])* [']                                { return Str; }
"$" [0-9]+                                                  { return Parameter; }
['"\\`]                                                     { return Stray; }
[ \t\r\n\f]+ | "--" [^\n\x00]*                              { continue; }
"/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/"                  { continue; }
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
