/* SQL in the classic style: lines are counted by hand, blanks and comments are read one character
   at a time, comments nest, and strings are joined with yymore. */
%option noyywrap nounput noinput never-interactive 8bit case-insensitive
%{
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
    Tilde, Bang, At, Hash, And, Or, Question, Dollar, Name, Number, Str, Stray,
    End,
};

static size_t line;
static size_t depth;
static size_t keywords;
static size_t names;

#define YY_DECL static inline int yylex(void)
%}
%x REMARK COMMENT STRING

NAME      [a-z_][a-z0-9_$]*
NUMBER    [0-9]+("."[0-9]*)?(e[+-]?[0-9]+)?

%%
"--"                            BEGIN(REMARK);
"/*"                            { depth = 1; BEGIN(COMMENT); }
'                               { BEGIN(STRING); yymore(); }
abort                           { keywords += 1; return Abort; }
action                          { keywords += 1; return Action; }
add                             { keywords += 1; return Add; }
after                           { keywords += 1; return After; }
all                             { keywords += 1; return All; }
alter                           { keywords += 1; return Alter; }
always                          { keywords += 1; return Always; }
analyze                         { keywords += 1; return Analyze; }
and                             { keywords += 1; return AndWord; }
any                             { keywords += 1; return Any; }
array                           { keywords += 1; return Array; }
as                              { keywords += 1; return As; }
asc                             { keywords += 1; return Asc; }
at                              { keywords += 1; return AtWord; }
before                          { keywords += 1; return Before; }
begin                           { keywords += 1; return Begin; }
between                         { keywords += 1; return Between; }
bigint                          { keywords += 1; return Bigint; }
boolean                         { keywords += 1; return Boolean; }
both                            { keywords += 1; return Both; }
by                              { keywords += 1; return By; }
call                            { keywords += 1; return Call; }
cascade                         { keywords += 1; return Cascade; }
case                            { keywords += 1; return Case; }
cast                            { keywords += 1; return Cast; }
char                            { keywords += 1; return CharWord; }
character                       { keywords += 1; return Character; }
check                           { keywords += 1; return Check; }
close                           { keywords += 1; return Close; }
coalesce                        { keywords += 1; return Coalesce; }
collate                         { keywords += 1; return Collate; }
column                          { keywords += 1; return Column; }
comment                         { keywords += 1; return Comment; }
commit                          { keywords += 1; return Commit; }
concurrently                    { keywords += 1; return Concurrently; }
conflict                        { keywords += 1; return Conflict; }
constraint                      { keywords += 1; return Constraint; }
copy                            { keywords += 1; return Copy; }
create                          { keywords += 1; return Create; }
cross                           { keywords += 1; return Cross; }
cube                            { keywords += 1; return Cube; }
current                         { keywords += 1; return Current; }
current_date                    { keywords += 1; return CurrentDate; }
current_time                    { keywords += 1; return CurrentTime; }
current_timestamp               { keywords += 1; return CurrentTimestamp; }
current_user                    { keywords += 1; return CurrentUser; }
cursor                          { keywords += 1; return Cursor; }
cycle                           { keywords += 1; return Cycle; }
database                        { keywords += 1; return Database; }
date                            { keywords += 1; return Date; }
day                             { keywords += 1; return Day; }
decimal                         { keywords += 1; return Decimal; }
declare                         { keywords += 1; return Declare; }
default                         { keywords += 1; return Default; }
deferrable                      { keywords += 1; return Deferrable; }
deferred                        { keywords += 1; return Deferred; }
delete                          { keywords += 1; return Delete; }
desc                            { keywords += 1; return Desc; }
distinct                        { keywords += 1; return Distinct; }
do                              { keywords += 1; return Do; }
domain                          { keywords += 1; return Domain; }
double                          { keywords += 1; return Double; }
drop                            { keywords += 1; return Drop; }
each                            { keywords += 1; return Each; }
else                            { keywords += 1; return Else; }
end                             { keywords += 1; return EndWord; }
enum                            { keywords += 1; return Enum; }
escape                          { keywords += 1; return Escape; }
except                          { keywords += 1; return Except; }
exclude                         { keywords += 1; return Exclude; }
execute                         { keywords += 1; return Execute; }
exists                          { keywords += 1; return Exists; }
explain                         { keywords += 1; return Explain; }
extension                       { keywords += 1; return Extension; }
extract                         { keywords += 1; return Extract; }
false                           { keywords += 1; return False; }
fetch                           { keywords += 1; return Fetch; }
filter                          { keywords += 1; return Filter; }
first                           { keywords += 1; return First; }
float                           { keywords += 1; return FloatWord; }
following                       { keywords += 1; return Following; }
for                             { keywords += 1; return For; }
foreign                         { keywords += 1; return Foreign; }
from                            { keywords += 1; return From; }
full                            { keywords += 1; return Full; }
function                        { keywords += 1; return Function; }
generated                       { keywords += 1; return Generated; }
global                          { keywords += 1; return Global; }
grant                           { keywords += 1; return Grant; }
group                           { keywords += 1; return Group; }
grouping                        { keywords += 1; return Grouping; }
having                          { keywords += 1; return Having; }
hour                            { keywords += 1; return Hour; }
identity                        { keywords += 1; return Identity; }
if                              { keywords += 1; return If; }
ilike                           { keywords += 1; return Ilike; }
immediate                       { keywords += 1; return Immediate; }
immutable                       { keywords += 1; return Immutable; }
in                              { keywords += 1; return In; }
increment                       { keywords += 1; return Increment; }
index                           { keywords += 1; return Index; }
inherits                        { keywords += 1; return Inherits; }
initially                       { keywords += 1; return Initially; }
inner                           { keywords += 1; return Inner; }
insert                          { keywords += 1; return Insert; }
instead                         { keywords += 1; return Instead; }
int                             { keywords += 1; return Int; }
integer                         { keywords += 1; return IntegerWord; }
intersect                       { keywords += 1; return Intersect; }
interval                        { keywords += 1; return Interval; }
into                            { keywords += 1; return Into; }
is                              { keywords += 1; return Is; }
isolation                       { keywords += 1; return Isolation; }
join                            { keywords += 1; return Join; }
key                             { keywords += 1; return Key; }
language                        { keywords += 1; return Language; }
last                            { keywords += 1; return Last; }
lateral                         { keywords += 1; return Lateral; }
leading                         { keywords += 1; return Leading; }
left                            { keywords += 1; return Left; }
level                           { keywords += 1; return Level; }
like                            { keywords += 1; return Like; }
limit                           { keywords += 1; return Limit; }
local                           { keywords += 1; return Local; }
lock                            { keywords += 1; return Lock; }
match                           { keywords += 1; return Match; }
materialized                    { keywords += 1; return Materialized; }
merge                           { keywords += 1; return Merge; }
minute                          { keywords += 1; return Minute; }
month                           { keywords += 1; return Month; }
national                        { keywords += 1; return National; }
natural                         { keywords += 1; return Natural; }
next                            { keywords += 1; return Next; }
no                              { keywords += 1; return No; }
not                             { keywords += 1; return Not; }
nothing                         { keywords += 1; return Nothing; }
notify                          { keywords += 1; return Notify; }
null                            { keywords += 1; return Null; }
nullif                          { keywords += 1; return Nullif; }
nulls                           { keywords += 1; return Nulls; }
numeric                         { keywords += 1; return Numeric; }
of                              { keywords += 1; return Of; }
offset                          { keywords += 1; return Offset; }
on                              { keywords += 1; return On; }
only                            { keywords += 1; return Only; }
open                            { keywords += 1; return Open; }
option                          { keywords += 1; return Option; }
or                              { keywords += 1; return OrWord; }
order                           { keywords += 1; return Order; }
out                             { keywords += 1; return Out; }
outer                           { keywords += 1; return Outer; }
over                            { keywords += 1; return Over; }
overlaps                        { keywords += 1; return Overlaps; }
owner                           { keywords += 1; return Owner; }
partition                       { keywords += 1; return Partition; }
policy                          { keywords += 1; return Policy; }
position                        { keywords += 1; return Position; }
preceding                       { keywords += 1; return Preceding; }
precision                       { keywords += 1; return Precision; }
prepare                         { keywords += 1; return Prepare; }
primary                         { keywords += 1; return Primary; }
privileges                      { keywords += 1; return Privileges; }
procedure                       { keywords += 1; return Procedure; }
range                           { keywords += 1; return Range; }
read                            { keywords += 1; return Read; }
real                            { keywords += 1; return Real; }
recursive                       { keywords += 1; return Recursive; }
references                      { keywords += 1; return References; }
release                         { keywords += 1; return Release; }
rename                          { keywords += 1; return Rename; }
replace                         { keywords += 1; return Replace; }
restrict                        { keywords += 1; return Restrict; }
return                          { keywords += 1; return Return; }
returning                       { keywords += 1; return Returning; }
returns                         { keywords += 1; return Returns; }
revoke                          { keywords += 1; return Revoke; }
right                           { keywords += 1; return Right; }
role                            { keywords += 1; return Role; }
rollback                        { keywords += 1; return Rollback; }
rollup                          { keywords += 1; return Rollup; }
row                             { keywords += 1; return Row; }
rows                            { keywords += 1; return Rows; }
savepoint                       { keywords += 1; return Savepoint; }
schema                          { keywords += 1; return Schema; }
second                          { keywords += 1; return Second; }
security                        { keywords += 1; return Security; }
select                          { keywords += 1; return Select; }
sequence                        { keywords += 1; return Sequence; }
session                         { keywords += 1; return Session; }
set                             { keywords += 1; return Set; }
share                           { keywords += 1; return Share; }
similar                         { keywords += 1; return Similar; }
smallint                        { keywords += 1; return Smallint; }
some                            { keywords += 1; return Some; }
stable                          { keywords += 1; return Stable; }
start                           { keywords += 1; return Start; }
strict                          { keywords += 1; return Strict; }
substring                       { keywords += 1; return Substring; }
table                           { keywords += 1; return Table; }
temp                            { keywords += 1; return Temp; }
temporary                       { keywords += 1; return Temporary; }
text                            { keywords += 1; return Text; }
then                            { keywords += 1; return Then; }
time                            { keywords += 1; return Time; }
timestamp                       { keywords += 1; return Timestamp; }
to                              { keywords += 1; return To; }
trailing                        { keywords += 1; return Trailing; }
transaction                     { keywords += 1; return Transaction; }
trigger                         { keywords += 1; return Trigger; }
trim                            { keywords += 1; return Trim; }
true                            { keywords += 1; return True; }
truncate                        { keywords += 1; return Truncate; }
type                            { keywords += 1; return Type; }
unbounded                       { keywords += 1; return Unbounded; }
union                           { keywords += 1; return Union; }
unique                          { keywords += 1; return Unique; }
unlogged                        { keywords += 1; return Unlogged; }
update                          { keywords += 1; return Update; }
user                            { keywords += 1; return User; }
using                           { keywords += 1; return Using; }
vacuum                          { keywords += 1; return Vacuum; }
values                          { keywords += 1; return Values; }
varchar                         { keywords += 1; return Varchar; }
varying                         { keywords += 1; return Varying; }
view                            { keywords += 1; return View; }
volatile                        { keywords += 1; return Volatile; }
when                            { keywords += 1; return When; }
where                           { keywords += 1; return Where; }
window                          { keywords += 1; return Window; }
with                            { keywords += 1; return With; }
within                          { keywords += 1; return Within; }
without                         { keywords += 1; return Without; }
work                            { keywords += 1; return Work; }
write                           { keywords += 1; return Write; }
year                            { keywords += 1; return Year; }
zone                            { keywords += 1; return Zone; }
"::"                            return ColonColon;
":="                            return ColonEq;
"=>"                            return EqGt;
"<="                            return LtEq;
">="                            return GtEq;
"<>"                            return LtGt;
"!="                            return BangEq;
"||"                            return OrOr;
"->"                            return MinusGt;
"->>"                           return MinusGtGt;
"("                             return OpenParen;
")"                             return CloseParen;
"["                             return OpenBracket;
"]"                             return CloseBracket;
"{"                             return OpenBrace;
"}"                             return CloseBrace;
","                             return Comma;
";"                             return Semi;
":"                             return Colon;
"."                             return Dot;
"+"                             return Plus;
"-"                             return Minus;
"*"                             return Star;
"/"                             return Slash;
"%"                             return Percent;
"^"                             return Caret;
"<"                             return Lt;
">"                             return Gt;
"="                             return Eq;
"~"                             return Tilde;
"!"                             return Bang;
"@"                             return At;
"#"                             return Hash;
"&"                             return And;
"|"                             return Or;
"?"                             return Question;
"$"                             return Dollar;
{NAME}                          { names += yyleng; return Name; }
\"[^"\n]+\"                     { names += yyleng - 2; return Name; }
[0-9]+".."                      { yyless(yyleng - 2); return Number; }
{NUMBER}                        return Number;
[ \t\r\f]                       ;
\n                              line += 1;
.                               return Stray;

<REMARK>\n                      { line += 1; BEGIN(INITIAL); }
<REMARK>.                       ;

<COMMENT>"/*"                   depth += 1;
<COMMENT>"*/"                   { if (--depth == 0) BEGIN(INITIAL); }
<COMMENT>\n                     line += 1;
<COMMENT>.                      ;

<STRING>''                      yymore();
<STRING>'                       { BEGIN(INITIAL); return Str; }
<STRING>\n                      { line += 1; yymore(); }
<STRING>.                       yymore();
<*><<EOF>>                      return End;
%%
static uint64_t scan(char *text, size_t length) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = 0;
    line = 0; depth = 0; keywords = 0; names = 0;
    BEGIN(INITIAL);
    for (int kind; (kind = yylex()) != End;)
        sum = mix(sum, kind, yytext - text, yytext - text + yyleng);
    yy_delete_buffer(buffer);
    return sum + line + keywords + names;
}
