#[derive(logos::Logos)]
#[logos(skip r"[ \n]+")]
pub enum Token {
    #[token("abort")] Abort, #[token("action")] Action, #[token("add")] Add, #[token("after")]
    After, #[token("all")] All, #[token("alter")] Alter, #[token("always")] Always,
    #[token("analyze")] Analyze, #[token("and")] AndWord, #[token("any")] Any, #[token("array")]
    Array, #[token("as")] As, #[token("asc")] Asc, #[token("at")] AtWord, #[token("before")] Before,
    #[token("begin")] Begin, #[token("between")] Between, #[token("bigint")] Bigint,
    #[token("boolean")] Boolean, #[token("both")] Both, #[token("by")] By, #[token("call")] Call,
    #[token("cascade")] Cascade, #[token("case")] Case, #[token("cast")] Cast, #[token("char")]
    CharWord, #[token("character")] Character, #[token("check")] Check, #[token("close")] Close,
    #[token("coalesce")] Coalesce, #[token("collate")] Collate, #[token("column")] Column,
    #[token("comment")] Comment, #[token("commit")] Commit, #[token("concurrently")] Concurrently,
    #[token("conflict")] Conflict, #[token("constraint")] Constraint, #[token("copy")] Copy,
    #[token("create")] Create, #[token("cross")] Cross, #[token("cube")] Cube, #[token("current")]
    Current, #[token("current_date")] CurrentDate, #[token("current_time")] CurrentTime,
    #[token("current_timestamp")] CurrentTimestamp, #[token("current_user")] CurrentUser,
    #[token("cursor")] Cursor, #[token("cycle")] Cycle, #[token("database")] Database,
    #[token("date")] Date, #[token("day")] Day, #[token("decimal")] Decimal, #[token("declare")]
    Declare, #[token("default")] Default, #[token("deferrable")] Deferrable, #[token("deferred")]
    Deferred, #[token("delete")] Delete, #[token("desc")] Desc, #[token("distinct")] Distinct,
    #[token("do")] Do, #[token("domain")] Domain, #[token("double")] Double, #[token("drop")] Drop,
    #[token("each")] Each, #[token("else")] Else, #[token("end")] EndWord, #[token("enum")] Enum,
    #[token("escape")] Escape, #[token("except")] Except, #[token("exclude")] Exclude,
    #[token("execute")] Execute, #[token("exists")] Exists, #[token("explain")] Explain,
    #[token("extension")] Extension, #[token("extract")] Extract, #[token("false")] False,
    #[token("fetch")] Fetch, #[token("filter")] Filter, #[token("first")] First, #[token("float")]
    FloatWord, #[token("following")] Following, #[token("for")] For, #[token("foreign")] Foreign,
    #[token("from")] From, #[token("full")] Full, #[token("function")] Function,
    #[token("generated")] Generated, #[token("global")] Global, #[token("grant")] Grant,
    #[token("group")] Group, #[token("grouping")] Grouping, #[token("having")] Having,
    #[token("hour")] Hour, #[token("identity")] Identity, #[token("if")] If, #[token("ilike")]
    Ilike, #[token("immediate")] Immediate, #[token("immutable")] Immutable, #[token("in")] In,
    #[token("increment")] Increment, #[token("index")] Index, #[token("inherits")] Inherits,
    #[token("initially")] Initially, #[token("inner")] Inner, #[token("insert")] Insert,
    #[token("instead")] Instead, #[token("int")] Int, #[token("integer")] IntegerWord,
    #[token("intersect")] Intersect, #[token("interval")] Interval, #[token("into")] Into,
    #[token("is")] Is, #[token("isolation")] Isolation, #[token("join")] Join, #[token("key")] Key,
    #[token("language")] Language, #[token("last")] Last, #[token("lateral")] Lateral,
    #[token("leading")] Leading, #[token("left")] Left, #[token("level")] Level, #[token("like")]
    Like, #[token("limit")] Limit, #[token("local")] Local, #[token("lock")] Lock, #[token("match")]
    Match, #[token("materialized")] Materialized, #[token("merge")] Merge, #[token("minute")]
    Minute, #[token("month")] Month, #[token("national")] National, #[token("natural")] Natural,
    #[token("next")] Next, #[token("no")] No, #[token("not")] Not, #[token("nothing")] Nothing,
    #[token("notify")] Notify, #[token("null")] Null, #[token("nullif")] Nullif, #[token("nulls")]
    Nulls, #[token("numeric")] Numeric, #[token("of")] Of, #[token("offset")] Offset, #[token("on")]
    On, #[token("only")] Only, #[token("open")] Open, #[token("option")] Option, #[token("or")]
    OrWord, #[token("order")] Order, #[token("out")] Out, #[token("outer")] Outer, #[token("over")]
    Over, #[token("overlaps")] Overlaps, #[token("owner")] Owner, #[token("partition")] Partition,
    #[token("policy")] Policy, #[token("position")] Position, #[token("preceding")] Preceding,
    #[token("precision")] Precision, #[token("prepare")] Prepare, #[token("primary")] Primary,
    #[token("privileges")] Privileges, #[token("procedure")] Procedure, #[token("range")] Range,
    #[token("read")] Read, #[token("real")] Real, #[token("recursive")] Recursive,
    #[token("references")] References, #[token("release")] Release, #[token("rename")] Rename,
    #[token("replace")] Replace, #[token("restrict")] Restrict, #[token("return")] Return,
    #[token("returning")] Returning, #[token("returns")] Returns, #[token("revoke")] Revoke,
    #[token("right")] Right, #[token("role")] Role, #[token("rollback")] Rollback,
    #[token("rollup")] Rollup, #[token("row")] Row, #[token("rows")] Rows, #[token("savepoint")]
    Savepoint, #[token("schema")] Schema, #[token("second")] Second, #[token("security")] Security,
    #[token("select")] Select, #[token("sequence")] Sequence, #[token("session")] Session,
    #[token("set")] Set, #[token("share")] Share, #[token("similar")] Similar, #[token("smallint")]
    Smallint, #[token("some")] Some, #[token("stable")] Stable, #[token("start")] Start,
    #[token("strict")] Strict, #[token("substring")] Substring, #[token("table")] Table,
    #[token("temp")] Temp, #[token("temporary")] Temporary, #[token("text")] Text, #[token("then")]
    Then, #[token("time")] Time, #[token("timestamp")] Timestamp, #[token("to")] To,
    #[token("trailing")] Trailing, #[token("transaction")] Transaction, #[token("trigger")] Trigger,
    #[token("trim")] Trim, #[token("true")] True, #[token("truncate")] Truncate, #[token("type")]
    Type, #[token("unbounded")] Unbounded, #[token("union")] Union, #[token("unique")] Unique,
    #[token("unlogged")] Unlogged, #[token("update")] Update, #[token("user")] User,
    #[token("using")] Using, #[token("vacuum")] Vacuum, #[token("values")] Values,
    #[token("varchar")] Varchar, #[token("varying")] Varying, #[token("view")] View,
    #[token("volatile")] Volatile, #[token("when")] When, #[token("where")] Where,
    #[token("window")] Window, #[token("with")] With, #[token("within")] Within, #[token("without")]
    Without, #[token("work")] Work, #[token("write")] Write, #[token("year")] Year, #[token("zone")]
    Zone, #[token("absolute")] Absolute, #[token("access")] Access, #[token("admin")] Admin,
    #[token("aggregate")] Aggregate, #[token("also")] Also, #[token("assertion")] Assertion,
    #[token("assignment")] Assignment, #[token("asymmetric")] Asymmetric, #[token("atomic")] Atomic,
    #[token("attach")] Attach, #[token("attribute")] Attribute, #[token("authorization")]
    Authorization, #[token("backward")] Backward, #[token("binary")] Binary, #[token("bit")] Bit,
    #[token("breadth")] Breadth, #[token("cache")] Cache, #[token("called")] Called,
    #[token("cascaded")] Cascaded, #[token("catalog")] Catalog, #[token("chain")] Chain,
    #[token("characteristics")] Characteristics, #[token("checkpoint")] Checkpoint,
    #[token("class")] Class, #[token("cluster")] Cluster, #[token("collation")] Collation,
    #[token("columns")] Columns, #[token("comments")] Comments, #[token("committed")] Committed,
    #[token("compression")] Compression, #[token("configuration")] Configuration,
    #[token("connection")] Connection, #[token("constraints")] Constraints, #[token("content")]
    Content, #[token("continue")] Continue, #[token("conversion")] Conversion, #[token("cost")]
    Cost, #[token("csv")] Csv, #[token("data")] Data, #[token("deallocate")] Deallocate,
    #[token("defaults")] Defaults, #[token("definer")] Definer, #[token("delimiter")] Delimiter,
    #[token("depends")] Depends, #[token("depth")] Depth, #[token("detach")] Detach,
    #[token("dictionary")] Dictionary, #[token("disable")] Disable, #[token("discard")] Discard,
    #[token("document")] Document, #[token("enable")] Enable, #[token("encoding")] Encoding,
    #[token("encrypted")] Encrypted, #[token("event")] Event, #[token("excluding")] Excluding,
    #[token("exclusive")] Exclusive, #[token("expression")] Expression, #[token("external")]
    External, #[token("family")] Family, #[token("finalize")] Finalize, #[token("force")] Force,
    #[token("format")] Format, #[token("forward")] Forward, #[token("freeze")] Freeze,
    #[token("functions")] Functions, #[token("granted")] Granted, #[token("greatest")] Greatest,
    #[token("groups")] Groups, #[token("handler")] Handler, #[token("header")] Header,
    #[token("hold")] Hold, #[token("implicit")] Implicit, #[token("import")] Import,
    #[token("include")] Include, #[token("including")] Including, #[token("indent")] Indent,
    #[token("indexes")] Indexes, #[token("inherit")] Inherit, #[token("inline")] Inline,
    #[token("inout")] Inout, #[token("input")] Input, #[token("insensitive")] Insensitive,
    #[token("invoker")] Invoker, #[token("isnull")] Isnull, #[token("label")] Label,
    #[token("large")] Large, #[token("leakproof")] Leakproof, #[token("least")] Least,
    #[token("listen")] Listen, #[token("load")] Load, #[token("localtime")] Localtime,
    #[token("location")] Location, #[token("locked")] Locked, #[token("logged")] Logged,
    #[token("mapping")] Mapping, #[token("matched")] Matched, #[token("maxvalue")] Maxvalue,
    #[token("method")] Method, #[token("minvalue")] Minvalue, #[token("mode")] Mode,
    #[token("move")] Move, #[token("name")] NameWord, #[token("names")] Names, #[token("nchar")]
    Nchar, #[token("none")] None, #[token("normalize")] Normalize, #[token("notnull")] Notnull,
    #[token("nowait")] Nowait, #[token("object")] Object, #[token("off")] Off, #[token("oids")]
    Oids, #[token("old")] Old, #[token("operator")] Operator, #[token("options")] Options,
    #[token("ordinality")] Ordinality, #[token("others")] Others, #[token("overlay")] Overlay,
    #[token("overriding")] Overriding, #[token("owned")] Owned, #[token("parallel")] Parallel,
    #[token("parameter")] ParameterWord, #[token("parser")] Parser, #[token("partial")] Partial,
    #[token("passing")] Passing, #[token("password")] Password, #[token("placing")] Placing,
    #[token("plans")] Plans, #[token("prepared")] Prepared, #[token("preserve")] Preserve,
    #[token("prior")] Prior, #[token("procedural")] Procedural, #[token("program")] Program,
    #[token("publication")] Publication, #[token("quote")] Quote, #[token("reassign")] Reassign,
    #[token("recheck")] Recheck, #[token("referencing")] Referencing, #[token("refresh")] Refresh,
    #[token("reindex")] Reindex, #[token("relative")] Relative, #[token("repeatable")] Repeatable,
    #[token("replica")] Replica, #[token("reset")] Reset, #[token("restart")] Restart,
    #[token("routine")] Routine, #[token("rule")] Rule, #[token("scalar")] Scalar,
    #[token("scroll")] Scroll, #[token("search")] Search, #[token("serializable")] Serializable,
    #[token("server")] Server, #[token("setof")] Setof, #[token("show")] Show, #[token("simple")]
    Simple, #[token("skip")] Skip, #[token("snapshot")] Snapshot, #[token("standalone")] Standalone,
    #[token("statement")] Statement, #[token("statistics")] Statistics, #[token("stdin")] Stdin,
    #[token("stdout")] Stdout, #[token("storage")] Storage, #[token("stored")] Stored,
    #[token("strip")] Strip, #[token("subscription")] Subscription, #[token("support")] Support,
    #[token("symmetric")] Symmetric, #[token("sysid")] Sysid, #[token("system")] System,
    #[token("tablesample")] Tablesample, #[token("tablespace")] Tablespace, #[token("template")]
    Template, #[token("ties")] Ties, #[token("transform")] Transform, #[token("treat")] Treat,
    #[token("trusted")] Trusted, #[token("uncommitted")] Uncommitted, #[token("unknown")] Unknown,
    #[token("unlisten")] Unlisten, #[token("until")] Until, #[token("valid")] Valid,
    #[token("validate")] Validate, #[token("variadic")] Variadic, #[token("verbose")] Verbose,
    #[token("version")] Version, #[token("whitespace")] Whitespace, #[token("wrapper")] Wrapper,
    #[token("xml")] Xml, #[token("yes")] Yes, #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
}
