//! Whatever `cargo lex import` makes of a flex file compiles, and has all its comments.

use std::path::Path;
use std::process::Command;

use crate::folder::{Folder, text};

/// Names that mean something else in Rust or in a scanner, and C that is hard to read.
const AWKWARD: &str = r#"%option yylineno
%x type Token NAME
%{
#define print(x) self += x /* 1 */
#define LOOP LOOP; OTHER
#define OTHER LOOP
#define WIDE(x) x x x x x x x x
#define REST(first, ...) note(first, ##__VA_ARGS__)
#define LOCAL int made = 1
static int self, match, yy_n, Match, _, state = NAME, big = 0x7fffffff;
static std::string kept = "a";
static char *pointer;
enum { name = 0x7fffffff };
static int step(void) { return ++big; }
static int line(int input) { int fn = input; /** 2 */ return line(fn); }
static void next(const char *text) { kept += text; kept.push_back('\''); }
static int sometimes(int x) { if (x) return 1; }
%}
%%
    struct thing local; static bool once;
a   { print(1); match = Match + _ + yy_n; BEGIN(type); return Token; }
b   { int byte_at = *yytext, loop = line(byte_at), NULL_; /* 3 /* 4 */ return loop ? Self : crate; }
c   { LOOP; WIDE(WIDE(WIDE(WIDE(WIDE(WIDE(;)))))) }
d   { REST("a"); REST("%d {}", 1); next(kept.c_str()); next(yytext); // 5
    }
e   { LOCAL; big += made; big = big / 0; big = 1 << 40; return NAME; }
f   { BEGIN state; state = YY_START; state++; yylineno = sometimes(/*! 6 */ 2); }
g   %{ pointer = yytext; local.x = once; goto out; /* 7 */ %}
h   { yylval.a = 1; yylval.a = 'c'; yylval.a = SOME; yylval.b = strdup(yytext); return Char; }
i   { if (big) /* 8 */ return Some; // 9
      else { /* 10 */ } return ' '; }
j   { ) ( /* 11 */ }
k   { f(g(yyleng), [&] { return 1; }); return; }
l   {
#if X /* 12 */
    return HIDDEN;
#endif
}
n   { big = name; big = name + 1; }
o   { std::string own = yytext; const char *at = own.c_str(); own += "x"; big = strlen(at); }
p   big = kept.c_str()[step()];
m   { kept = kept; kept += kept; if (kept == "x" || kept.empty()) unput('\0'); return 5000000000; }
"#;

#[test]
fn awkward_c_compiles() {
    let folder = Folder::new("awkward");
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../scanner-rt/src/lib.rs");
    let rustc = |arguments: &str, file: &Path| {
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&folder.0).args([
            "--edition=2024",
            "--crate-type=lib",
            "--emit=metadata",
            "-Awarnings",
        ]);
        let output = rustc.args(arguments.split(' ')).arg(file).output().unwrap();
        assert!(output.status.success(), "{}", text(&output.stderr));
    };
    rustc("--crate-name=scanner_rt --cfg=feature=\"std\"", &runtime);
    for last in [
        "",
        "\\xFF { printf(\"%s\", yytext); kept += *yytext; unput(yytext[1]); }\n",
    ] {
        folder.write("a.l", format!("{AWKWARD}{last}"));
        assert!(
            folder
                .lex(&["import", "a.l", "-o", "a.lex"])
                .status
                .success()
        );
        let spec = folder.read("a.lex");
        assert!(
            (1..=12).all(|number| spec.contains(&format!(" {number} "))
                || spec.contains(&format!(" {number}\n"))),
            "{spec}"
        );
        assert!(spec.contains("    HIDDEN,\n"), "{spec}");
        let output = folder.lex(&["generate", "a.lex", "-o", "a.rs"]);
        assert!(output.status.success(), "{}", text(&output.stderr));
        rustc("--extern=scanner_rt=libscanner_rt.rmeta", Path::new("a.rs"));
    }
}
