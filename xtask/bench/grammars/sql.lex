%{
#[derive(Clone, Copy)]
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
    Tilde, Bang, At, Hash, And, Or, Question, Dollar, Name, QuotedName, Number, Str, Parameter,
    Stray,
}
%}
%token Token
%option case-insensitive
LETTER  [a-z_]|[^\x00-\x7f]
NUMBER  ([0-9]+("."[0-9]*)?|"."[0-9]+)(e[+-]?[0-9]+)?
%%
"abort"             return Token::Abort;
"action"            return Token::Action;
"add"               return Token::Add;
"after"             return Token::After;
"all"               return Token::All;
"alter"             return Token::Alter;
"always"            return Token::Always;
"analyze"           return Token::Analyze;
"and"               return Token::AndWord;
"any"               return Token::Any;
"array"             return Token::Array;
"as"                return Token::As;
"asc"               return Token::Asc;
"at"                return Token::AtWord;
"before"            return Token::Before;
"begin"             return Token::Begin;
"between"           return Token::Between;
"bigint"            return Token::Bigint;
"boolean"           return Token::Boolean;
"both"              return Token::Both;
"by"                return Token::By;
"call"              return Token::Call;
"cascade"           return Token::Cascade;
"case"              return Token::Case;
"cast"              return Token::Cast;
"char"              return Token::CharWord;
"character"         return Token::Character;
"check"             return Token::Check;
"close"             return Token::Close;
"coalesce"          return Token::Coalesce;
"collate"           return Token::Collate;
"column"            return Token::Column;
"comment"           return Token::Comment;
"commit"            return Token::Commit;
"concurrently"      return Token::Concurrently;
"conflict"          return Token::Conflict;
"constraint"        return Token::Constraint;
"copy"              return Token::Copy;
"create"            return Token::Create;
"cross"             return Token::Cross;
"cube"              return Token::Cube;
"current"           return Token::Current;
"current_date"      return Token::CurrentDate;
"current_time"      return Token::CurrentTime;
"current_timestamp" return Token::CurrentTimestamp;
"current_user"      return Token::CurrentUser;
"cursor"            return Token::Cursor;
"cycle"             return Token::Cycle;
"database"          return Token::Database;
"date"              return Token::Date;
"day"               return Token::Day;
"decimal"           return Token::Decimal;
"declare"           return Token::Declare;
"default"           return Token::Default;
"deferrable"        return Token::Deferrable;
"deferred"          return Token::Deferred;
"delete"            return Token::Delete;
"desc"              return Token::Desc;
"distinct"          return Token::Distinct;
"do"                return Token::Do;
"domain"            return Token::Domain;
"double"            return Token::Double;
"drop"              return Token::Drop;
"each"              return Token::Each;
"else"              return Token::Else;
"end"               return Token::EndWord;
"enum"              return Token::Enum;
"escape"            return Token::Escape;
"except"            return Token::Except;
"exclude"           return Token::Exclude;
"execute"           return Token::Execute;
"exists"            return Token::Exists;
"explain"           return Token::Explain;
"extension"         return Token::Extension;
"extract"           return Token::Extract;
"false"             return Token::False;
"fetch"             return Token::Fetch;
"filter"            return Token::Filter;
"first"             return Token::First;
"float"             return Token::FloatWord;
"following"         return Token::Following;
"for"               return Token::For;
"foreign"           return Token::Foreign;
"from"              return Token::From;
"full"              return Token::Full;
"function"          return Token::Function;
"generated"         return Token::Generated;
"global"            return Token::Global;
"grant"             return Token::Grant;
"group"             return Token::Group;
"grouping"          return Token::Grouping;
"having"            return Token::Having;
"hour"              return Token::Hour;
"identity"          return Token::Identity;
"if"                return Token::If;
"ilike"             return Token::Ilike;
"immediate"         return Token::Immediate;
"immutable"         return Token::Immutable;
"in"                return Token::In;
"increment"         return Token::Increment;
"index"             return Token::Index;
"inherits"          return Token::Inherits;
"initially"         return Token::Initially;
"inner"             return Token::Inner;
"insert"            return Token::Insert;
"instead"           return Token::Instead;
"int"               return Token::Int;
"integer"           return Token::IntegerWord;
"intersect"         return Token::Intersect;
"interval"          return Token::Interval;
"into"              return Token::Into;
"is"                return Token::Is;
"isolation"         return Token::Isolation;
"join"              return Token::Join;
"key"               return Token::Key;
"language"          return Token::Language;
"last"              return Token::Last;
"lateral"           return Token::Lateral;
"leading"           return Token::Leading;
"left"              return Token::Left;
"level"             return Token::Level;
"like"              return Token::Like;
"limit"             return Token::Limit;
"local"             return Token::Local;
"lock"              return Token::Lock;
"match"             return Token::Match;
"materialized"      return Token::Materialized;
"merge"             return Token::Merge;
"minute"            return Token::Minute;
"month"             return Token::Month;
"national"          return Token::National;
"natural"           return Token::Natural;
"next"              return Token::Next;
"no"                return Token::No;
"not"               return Token::Not;
"nothing"           return Token::Nothing;
"notify"            return Token::Notify;
"null"              return Token::Null;
"nullif"            return Token::Nullif;
"nulls"             return Token::Nulls;
"numeric"           return Token::Numeric;
"of"                return Token::Of;
"offset"            return Token::Offset;
"on"                return Token::On;
"only"              return Token::Only;
"open"              return Token::Open;
"option"            return Token::Option;
"or"                return Token::OrWord;
"order"             return Token::Order;
"out"               return Token::Out;
"outer"             return Token::Outer;
"over"              return Token::Over;
"overlaps"          return Token::Overlaps;
"owner"             return Token::Owner;
"partition"         return Token::Partition;
"policy"            return Token::Policy;
"position"          return Token::Position;
"preceding"         return Token::Preceding;
"precision"         return Token::Precision;
"prepare"           return Token::Prepare;
"primary"           return Token::Primary;
"privileges"        return Token::Privileges;
"procedure"         return Token::Procedure;
"range"             return Token::Range;
"read"              return Token::Read;
"real"              return Token::Real;
"recursive"         return Token::Recursive;
"references"        return Token::References;
"release"           return Token::Release;
"rename"            return Token::Rename;
"replace"           return Token::Replace;
"restrict"          return Token::Restrict;
"return"            return Token::Return;
"returning"         return Token::Returning;
"returns"           return Token::Returns;
"revoke"            return Token::Revoke;
"right"             return Token::Right;
"role"              return Token::Role;
"rollback"          return Token::Rollback;
"rollup"            return Token::Rollup;
"row"               return Token::Row;
"rows"              return Token::Rows;
"savepoint"         return Token::Savepoint;
"schema"            return Token::Schema;
"second"            return Token::Second;
"security"          return Token::Security;
"select"            return Token::Select;
"sequence"          return Token::Sequence;
"session"           return Token::Session;
"set"               return Token::Set;
"share"             return Token::Share;
"similar"           return Token::Similar;
"smallint"          return Token::Smallint;
"some"              return Token::Some;
"stable"            return Token::Stable;
"start"             return Token::Start;
"strict"            return Token::Strict;
"substring"         return Token::Substring;
"table"             return Token::Table;
"temp"              return Token::Temp;
"temporary"         return Token::Temporary;
"text"              return Token::Text;
"then"              return Token::Then;
"time"              return Token::Time;
"timestamp"         return Token::Timestamp;
"to"                return Token::To;
"trailing"          return Token::Trailing;
"transaction"       return Token::Transaction;
"trigger"           return Token::Trigger;
"trim"              return Token::Trim;
"true"              return Token::True;
"truncate"          return Token::Truncate;
"type"              return Token::Type;
"unbounded"         return Token::Unbounded;
"union"             return Token::Union;
"unique"            return Token::Unique;
"unlogged"          return Token::Unlogged;
"update"            return Token::Update;
"user"              return Token::User;
"using"             return Token::Using;
"vacuum"            return Token::Vacuum;
"values"            return Token::Values;
"varchar"           return Token::Varchar;
"varying"           return Token::Varying;
"view"              return Token::View;
"volatile"          return Token::Volatile;
"when"              return Token::When;
"where"             return Token::Where;
"window"            return Token::Window;
"with"              return Token::With;
"within"            return Token::Within;
"without"           return Token::Without;
"work"              return Token::Work;
"write"             return Token::Write;
"year"              return Token::Year;
"zone"              return Token::Zone;
"::"                return Token::ColonColon;
":="                return Token::ColonEq;
"=>"                return Token::EqGt;
"<="                return Token::LtEq;
">="                return Token::GtEq;
"<>"                return Token::LtGt;
"!="                return Token::BangEq;
"||"                return Token::OrOr;
"->"                return Token::MinusGt;
"->>"               return Token::MinusGtGt;
"("                 return Token::OpenParen;
")"                 return Token::CloseParen;
"["                 return Token::OpenBracket;
"]"                 return Token::CloseBracket;
"{"                 return Token::OpenBrace;
"}"                 return Token::CloseBrace;
","                 return Token::Comma;
";"                 return Token::Semi;
":"                 return Token::Colon;
"."                 return Token::Dot;
"+"                 return Token::Plus;
"-"                 return Token::Minus;
"*"                 return Token::Star;
"/"                 return Token::Slash;
"%"                 return Token::Percent;
"^"                 return Token::Caret;
"<"                 return Token::Lt;
">"                 return Token::Gt;
"="                 return Token::Eq;
"~"                 return Token::Tilde;
"!"                 return Token::Bang;
"@"                 return Token::At;
"#"                 return Token::Hash;
"&"                 return Token::And;
"|"                 return Token::Or;
"?"                 return Token::Question;
"$"                 return Token::Dollar;
{LETTER}({LETTER}|[0-9$])*          return Token::Name;
\"([^"\n]|\"\")+\"                  return Token::QuotedName;
{NUMBER}                            return Token::Number;
'([^']|'')*'                        return Token::Str;
"$"[0-9]+                           return Token::Parameter;
['"\\`]                             return Token::Stray;
[ \t\r\n\f]+                        ;
"--".*                              ;
"/*"([^*]|"*"+[^*/])*"*"+"/"        ;
