//! Lints, panics, backtraces and `dbg!` name the spec and the true line.

use crate::{WORKSHOP, with_scanner};
use harness::run;
use std::process::Command;

const FAILING: &str = r#"%token u8
%field first: u8 = check("field", 1)
%init { check("init", 0); }
%before { check("before", 0); }
%%
a   return ONE;
b   return TWO;
c   { dbg!(yytext); check("action", 0); }
%%
const ONE: u8 = 1;
const TWO: u8 = 2;
#[track_caller]
fn check(place: &str, value: u8) -> u8 {
    assert!(std::env::args().all(|argument| argument != place));
    assert!(std::env::args().all(|argument| argument != "helper") || inner());
    value
}
fn inner() -> bool { panic!() }
"#;

#[test]
fn when_code_runs() {
    let main = r#"fn main() { scanner::Scanner::new("abc").count(); }"#;
    let source = with_scanner("failing", FAILING, main);
    let program = WORKSHOP.folder().join("failing.exe");
    let mut rustc = WORKSHOP.compiler("rustc", "2024", "failing", &source);
    run(rustc.arg("-g").arg("-o").arg(&program)).unwrap_or_else(|error| panic!("{error}"));
    let cases: [(&str, &[&str]); 5] = [
        ("field", &["failing.lex:2:20:\n"]),
        ("init", &["failing.lex:3:9:\n"]),
        ("before", &["failing.lex:4:11:\n"]),
        (
            "action",
            &["failing.lex:8:7] yytext = \"c\"", "failing.lex:8:21:\n"],
        ),
        // The panic, and two frames of its backtrace.
        (
            "helper",
            &[
                "failing.lex:18:22:\n",
                "failing.lex:15:70\n",
                "failing.lex:2:20\n",
            ],
        ),
    ];
    for (argument, places) in cases {
        let mut command = Command::new(&program);
        let printed = run(command.arg(argument).env("RUST_BACKTRACE", "1")).unwrap_err();
        for place in places {
            assert!(printed.contains(place), "no {place} in\n{printed}");
        }
    }
}

#[test]
fn when_rustc_or_clippy_warns() {
    let spec =
        "%token u8\n%%\na   { let unused = 1; }\nb   if yytext == \"\" || true { return 1; }\n";
    let source = with_scanner("warned", spec, "pub use scanner::*;");
    let mut clippy = WORKSHOP.compiler("clippy-driver", "2024", "warned", &source);
    let printed = run(clippy.args(["--crate-type=lib", "--emit=metadata", "-Dwarnings"]));
    let printed = printed.unwrap_err();
    for place in ["warned.lex:3:11\n", "warned.lex:4:8\n"] {
        assert!(printed.contains(place), "no {place} in\n{printed}");
    }
}

#[test]
fn in_an_included_file() {
    let rules = "a   return ONE;\nb   return 2;\nc   panic!();\n%{\nconst ONE: u8 = 1;\n%}\n";
    std::fs::write(WORKSHOP.folder().join("part.lex"), rules).unwrap();
    let spec = "%token u8\n%%\n%include \"../part.lex\"\nd   dbg!();\n";
    let main = r#"fn main() { scanner::Scanner::new("adc").count(); }"#;
    let printed = run(&mut Command::new(crate::compile("including", spec, main))).unwrap_err();
    for place in ["including.lex:4:5]", "part.lex:3:5:\n"] {
        assert!(printed.contains(place), "no {place} in\n{printed}");
    }
}
