/* SQL in the classic style: lines are counted by hand, blanks and comments are read one character
   at a time, comments nest, and strings are joined with yymore. */
%option bytes case-insensitive
%token Token
%field line: usize = 0
%field depth: usize = 0
%field keywords: usize = 0
%field names: usize = 0
%x REMARK COMMENT STRING

NAME      [a-z_][a-z0-9_$]*
NUMBER    [0-9]+("."[0-9]*)?(e[+-]?[0-9]+)?

%%
"--"                            BEGIN(REMARK);
"/*"                            { self.depth = 1; BEGIN(COMMENT); }
'                               { BEGIN(STRING); yymore(); }
abort                           { self.keywords += 1; return Token::Abort; }
action                          { self.keywords += 1; return Token::Action; }
add                             { self.keywords += 1; return Token::Add; }
after                           { self.keywords += 1; return Token::After; }
all                             { self.keywords += 1; return Token::All; }
alter                           { self.keywords += 1; return Token::Alter; }
always                          { self.keywords += 1; return Token::Always; }
analyze                         { self.keywords += 1; return Token::Analyze; }
and                             { self.keywords += 1; return Token::AndWord; }
any                             { self.keywords += 1; return Token::Any; }
array                           { self.keywords += 1; return Token::Array; }
as                              { self.keywords += 1; return Token::As; }
asc                             { self.keywords += 1; return Token::Asc; }
at                              { self.keywords += 1; return Token::AtWord; }
before                          { self.keywords += 1; return Token::Before; }
begin                           { self.keywords += 1; return Token::Begin; }
between                         { self.keywords += 1; return Token::Between; }
bigint                          { self.keywords += 1; return Token::Bigint; }
boolean                         { self.keywords += 1; return Token::Boolean; }
both                            { self.keywords += 1; return Token::Both; }
by                              { self.keywords += 1; return Token::By; }
call                            { self.keywords += 1; return Token::Call; }
cascade                         { self.keywords += 1; return Token::Cascade; }
case                            { self.keywords += 1; return Token::Case; }
cast                            { self.keywords += 1; return Token::Cast; }
char                            { self.keywords += 1; return Token::CharWord; }
character                       { self.keywords += 1; return Token::Character; }
check                           { self.keywords += 1; return Token::Check; }
close                           { self.keywords += 1; return Token::Close; }
coalesce                        { self.keywords += 1; return Token::Coalesce; }
collate                         { self.keywords += 1; return Token::Collate; }
column                          { self.keywords += 1; return Token::Column; }
comment                         { self.keywords += 1; return Token::Comment; }
commit                          { self.keywords += 1; return Token::Commit; }
concurrently                    { self.keywords += 1; return Token::Concurrently; }
conflict                        { self.keywords += 1; return Token::Conflict; }
constraint                      { self.keywords += 1; return Token::Constraint; }
copy                            { self.keywords += 1; return Token::Copy; }
create                          { self.keywords += 1; return Token::Create; }
cross                           { self.keywords += 1; return Token::Cross; }
cube                            { self.keywords += 1; return Token::Cube; }
current                         { self.keywords += 1; return Token::Current; }
current_date                    { self.keywords += 1; return Token::CurrentDate; }
current_time                    { self.keywords += 1; return Token::CurrentTime; }
current_timestamp               { self.keywords += 1; return Token::CurrentTimestamp; }
current_user                    { self.keywords += 1; return Token::CurrentUser; }
cursor                          { self.keywords += 1; return Token::Cursor; }
cycle                           { self.keywords += 1; return Token::Cycle; }
database                        { self.keywords += 1; return Token::Database; }
date                            { self.keywords += 1; return Token::Date; }
day                             { self.keywords += 1; return Token::Day; }
decimal                         { self.keywords += 1; return Token::Decimal; }
declare                         { self.keywords += 1; return Token::Declare; }
default                         { self.keywords += 1; return Token::Default; }
deferrable                      { self.keywords += 1; return Token::Deferrable; }
deferred                        { self.keywords += 1; return Token::Deferred; }
delete                          { self.keywords += 1; return Token::Delete; }
desc                            { self.keywords += 1; return Token::Desc; }
distinct                        { self.keywords += 1; return Token::Distinct; }
do                              { self.keywords += 1; return Token::Do; }
domain                          { self.keywords += 1; return Token::Domain; }
double                          { self.keywords += 1; return Token::Double; }
drop                            { self.keywords += 1; return Token::Drop; }
each                            { self.keywords += 1; return Token::Each; }
else                            { self.keywords += 1; return Token::Else; }
end                             { self.keywords += 1; return Token::EndWord; }
enum                            { self.keywords += 1; return Token::Enum; }
escape                          { self.keywords += 1; return Token::Escape; }
except                          { self.keywords += 1; return Token::Except; }
exclude                         { self.keywords += 1; return Token::Exclude; }
execute                         { self.keywords += 1; return Token::Execute; }
exists                          { self.keywords += 1; return Token::Exists; }
explain                         { self.keywords += 1; return Token::Explain; }
extension                       { self.keywords += 1; return Token::Extension; }
extract                         { self.keywords += 1; return Token::Extract; }
false                           { self.keywords += 1; return Token::False; }
fetch                           { self.keywords += 1; return Token::Fetch; }
filter                          { self.keywords += 1; return Token::Filter; }
first                           { self.keywords += 1; return Token::First; }
float                           { self.keywords += 1; return Token::FloatWord; }
following                       { self.keywords += 1; return Token::Following; }
for                             { self.keywords += 1; return Token::For; }
foreign                         { self.keywords += 1; return Token::Foreign; }
from                            { self.keywords += 1; return Token::From; }
full                            { self.keywords += 1; return Token::Full; }
function                        { self.keywords += 1; return Token::Function; }
generated                       { self.keywords += 1; return Token::Generated; }
global                          { self.keywords += 1; return Token::Global; }
grant                           { self.keywords += 1; return Token::Grant; }
group                           { self.keywords += 1; return Token::Group; }
grouping                        { self.keywords += 1; return Token::Grouping; }
having                          { self.keywords += 1; return Token::Having; }
hour                            { self.keywords += 1; return Token::Hour; }
identity                        { self.keywords += 1; return Token::Identity; }
if                              { self.keywords += 1; return Token::If; }
ilike                           { self.keywords += 1; return Token::Ilike; }
immediate                       { self.keywords += 1; return Token::Immediate; }
immutable                       { self.keywords += 1; return Token::Immutable; }
in                              { self.keywords += 1; return Token::In; }
increment                       { self.keywords += 1; return Token::Increment; }
index                           { self.keywords += 1; return Token::Index; }
inherits                        { self.keywords += 1; return Token::Inherits; }
initially                       { self.keywords += 1; return Token::Initially; }
inner                           { self.keywords += 1; return Token::Inner; }
insert                          { self.keywords += 1; return Token::Insert; }
instead                         { self.keywords += 1; return Token::Instead; }
int                             { self.keywords += 1; return Token::Int; }
integer                         { self.keywords += 1; return Token::IntegerWord; }
intersect                       { self.keywords += 1; return Token::Intersect; }
interval                        { self.keywords += 1; return Token::Interval; }
into                            { self.keywords += 1; return Token::Into; }
is                              { self.keywords += 1; return Token::Is; }
isolation                       { self.keywords += 1; return Token::Isolation; }
join                            { self.keywords += 1; return Token::Join; }
key                             { self.keywords += 1; return Token::Key; }
language                        { self.keywords += 1; return Token::Language; }
last                            { self.keywords += 1; return Token::Last; }
lateral                         { self.keywords += 1; return Token::Lateral; }
leading                         { self.keywords += 1; return Token::Leading; }
left                            { self.keywords += 1; return Token::Left; }
level                           { self.keywords += 1; return Token::Level; }
like                            { self.keywords += 1; return Token::Like; }
limit                           { self.keywords += 1; return Token::Limit; }
local                           { self.keywords += 1; return Token::Local; }
lock                            { self.keywords += 1; return Token::Lock; }
match                           { self.keywords += 1; return Token::Match; }
materialized                    { self.keywords += 1; return Token::Materialized; }
merge                           { self.keywords += 1; return Token::Merge; }
minute                          { self.keywords += 1; return Token::Minute; }
month                           { self.keywords += 1; return Token::Month; }
national                        { self.keywords += 1; return Token::National; }
natural                         { self.keywords += 1; return Token::Natural; }
next                            { self.keywords += 1; return Token::Next; }
no                              { self.keywords += 1; return Token::No; }
not                             { self.keywords += 1; return Token::Not; }
nothing                         { self.keywords += 1; return Token::Nothing; }
notify                          { self.keywords += 1; return Token::Notify; }
null                            { self.keywords += 1; return Token::Null; }
nullif                          { self.keywords += 1; return Token::Nullif; }
nulls                           { self.keywords += 1; return Token::Nulls; }
numeric                         { self.keywords += 1; return Token::Numeric; }
of                              { self.keywords += 1; return Token::Of; }
offset                          { self.keywords += 1; return Token::Offset; }
on                              { self.keywords += 1; return Token::On; }
only                            { self.keywords += 1; return Token::Only; }
open                            { self.keywords += 1; return Token::Open; }
option                          { self.keywords += 1; return Token::Option; }
or                              { self.keywords += 1; return Token::OrWord; }
order                           { self.keywords += 1; return Token::Order; }
out                             { self.keywords += 1; return Token::Out; }
outer                           { self.keywords += 1; return Token::Outer; }
over                            { self.keywords += 1; return Token::Over; }
overlaps                        { self.keywords += 1; return Token::Overlaps; }
owner                           { self.keywords += 1; return Token::Owner; }
partition                       { self.keywords += 1; return Token::Partition; }
policy                          { self.keywords += 1; return Token::Policy; }
position                        { self.keywords += 1; return Token::Position; }
preceding                       { self.keywords += 1; return Token::Preceding; }
precision                       { self.keywords += 1; return Token::Precision; }
prepare                         { self.keywords += 1; return Token::Prepare; }
primary                         { self.keywords += 1; return Token::Primary; }
privileges                      { self.keywords += 1; return Token::Privileges; }
procedure                       { self.keywords += 1; return Token::Procedure; }
range                           { self.keywords += 1; return Token::Range; }
read                            { self.keywords += 1; return Token::Read; }
real                            { self.keywords += 1; return Token::Real; }
recursive                       { self.keywords += 1; return Token::Recursive; }
references                      { self.keywords += 1; return Token::References; }
release                         { self.keywords += 1; return Token::Release; }
rename                          { self.keywords += 1; return Token::Rename; }
replace                         { self.keywords += 1; return Token::Replace; }
restrict                        { self.keywords += 1; return Token::Restrict; }
return                          { self.keywords += 1; return Token::Return; }
returning                       { self.keywords += 1; return Token::Returning; }
returns                         { self.keywords += 1; return Token::Returns; }
revoke                          { self.keywords += 1; return Token::Revoke; }
right                           { self.keywords += 1; return Token::Right; }
role                            { self.keywords += 1; return Token::Role; }
rollback                        { self.keywords += 1; return Token::Rollback; }
rollup                          { self.keywords += 1; return Token::Rollup; }
row                             { self.keywords += 1; return Token::Row; }
rows                            { self.keywords += 1; return Token::Rows; }
savepoint                       { self.keywords += 1; return Token::Savepoint; }
schema                          { self.keywords += 1; return Token::Schema; }
second                          { self.keywords += 1; return Token::Second; }
security                        { self.keywords += 1; return Token::Security; }
select                          { self.keywords += 1; return Token::Select; }
sequence                        { self.keywords += 1; return Token::Sequence; }
session                         { self.keywords += 1; return Token::Session; }
set                             { self.keywords += 1; return Token::Set; }
share                           { self.keywords += 1; return Token::Share; }
similar                         { self.keywords += 1; return Token::Similar; }
smallint                        { self.keywords += 1; return Token::Smallint; }
some                            { self.keywords += 1; return Token::Some; }
stable                          { self.keywords += 1; return Token::Stable; }
start                           { self.keywords += 1; return Token::Start; }
strict                          { self.keywords += 1; return Token::Strict; }
substring                       { self.keywords += 1; return Token::Substring; }
table                           { self.keywords += 1; return Token::Table; }
temp                            { self.keywords += 1; return Token::Temp; }
temporary                       { self.keywords += 1; return Token::Temporary; }
text                            { self.keywords += 1; return Token::Text; }
then                            { self.keywords += 1; return Token::Then; }
time                            { self.keywords += 1; return Token::Time; }
timestamp                       { self.keywords += 1; return Token::Timestamp; }
to                              { self.keywords += 1; return Token::To; }
trailing                        { self.keywords += 1; return Token::Trailing; }
transaction                     { self.keywords += 1; return Token::Transaction; }
trigger                         { self.keywords += 1; return Token::Trigger; }
trim                            { self.keywords += 1; return Token::Trim; }
true                            { self.keywords += 1; return Token::True; }
truncate                        { self.keywords += 1; return Token::Truncate; }
type                            { self.keywords += 1; return Token::Type; }
unbounded                       { self.keywords += 1; return Token::Unbounded; }
union                           { self.keywords += 1; return Token::Union; }
unique                          { self.keywords += 1; return Token::Unique; }
unlogged                        { self.keywords += 1; return Token::Unlogged; }
update                          { self.keywords += 1; return Token::Update; }
user                            { self.keywords += 1; return Token::User; }
using                           { self.keywords += 1; return Token::Using; }
vacuum                          { self.keywords += 1; return Token::Vacuum; }
values                          { self.keywords += 1; return Token::Values; }
varchar                         { self.keywords += 1; return Token::Varchar; }
varying                         { self.keywords += 1; return Token::Varying; }
view                            { self.keywords += 1; return Token::View; }
volatile                        { self.keywords += 1; return Token::Volatile; }
when                            { self.keywords += 1; return Token::When; }
where                           { self.keywords += 1; return Token::Where; }
window                          { self.keywords += 1; return Token::Window; }
with                            { self.keywords += 1; return Token::With; }
within                          { self.keywords += 1; return Token::Within; }
without                         { self.keywords += 1; return Token::Without; }
work                            { self.keywords += 1; return Token::Work; }
write                           { self.keywords += 1; return Token::Write; }
year                            { self.keywords += 1; return Token::Year; }
zone                            { self.keywords += 1; return Token::Zone; }
"::"                            return Token::ColonColon;
":="                            return Token::ColonEq;
"=>"                            return Token::EqGt;
"<="                            return Token::LtEq;
">="                            return Token::GtEq;
"<>"                            return Token::LtGt;
"!="                            return Token::BangEq;
"||"                            return Token::OrOr;
"->"                            return Token::MinusGt;
"->>"                           return Token::MinusGtGt;
"("                             return Token::OpenParen;
")"                             return Token::CloseParen;
"["                             return Token::OpenBracket;
"]"                             return Token::CloseBracket;
"{"                             return Token::OpenBrace;
"}"                             return Token::CloseBrace;
","                             return Token::Comma;
";"                             return Token::Semi;
":"                             return Token::Colon;
"."                             return Token::Dot;
"+"                             return Token::Plus;
"-"                             return Token::Minus;
"*"                             return Token::Star;
"/"                             return Token::Slash;
"%"                             return Token::Percent;
"^"                             return Token::Caret;
"<"                             return Token::Lt;
">"                             return Token::Gt;
"="                             return Token::Eq;
"~"                             return Token::Tilde;
"!"                             return Token::Bang;
"@"                             return Token::At;
"#"                             return Token::Hash;
"&"                             return Token::And;
"|"                             return Token::Or;
"?"                             return Token::Question;
"$"                             return Token::Dollar;
{NAME}                          { self.names += yyleng; return Token::Name; }
\"[^"\n]+\"                     { self.names += yyleng - 2; return Token::Name; }
[0-9]+".."                      { yyless(yyleng - 2); return Token::Number; }
{NUMBER}                        return Token::Number;
[ \t\r\f]                       ;
\n                              self.line += 1;
.                               return Token::Stray;

<REMARK>\n                      { self.line += 1; BEGIN(INITIAL); }
<REMARK>.                       ;

<COMMENT>"/*"                   self.depth += 1;
<COMMENT>"*/"                   { self.depth -= 1; if self.depth == 0 { BEGIN(INITIAL); } }
<COMMENT>\n                     self.line += 1;
<COMMENT>.                      ;

<STRING>''                      yymore();
<STRING>'                       { BEGIN(INITIAL); return Token::Str; }
<STRING>\n                      { self.line += 1; yymore(); }
<STRING>.                       yymore();
%%
pub enum Token {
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
}

impl Scanner<'_> {
    /// What the actions have counted.
    pub fn digest(&self) -> u64 {
        (self.line + self.keywords + self.names) as u64
    }
}
