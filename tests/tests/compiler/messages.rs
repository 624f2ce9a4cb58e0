//! rustc's own message for a mistake in the user's Rust names the spec, its line and its column.

use crate::{WORKSHOP, with_scanner};
use harness::{Variant, run};

/// Each line that ends in `//!` has one mistake.
const WRONG_TYPES: &str = r#"%{
fn helper() -> u8 {
    "in a block" //!
}
%}
%token u8
%field depth: u8 = "in a field" //!
%init { self.depth = "in init"; } //!
%%
    self.depth = "before the first rule"; //!
a   return "in a constant action"; //!
b   {
        let fine = helper();

        let wrong: u8 = yytext; //!
        return fine + wrong;
    }
c   yyless("in an argument"); //!
d   self.depth = u8::max(
        1,
        "in a long expression", //!
    );
<<EOF>> self.missing(); //!
%%
fn last() -> u8 { "in the last section" } //!
"#;

const WRONG_BORROW: &str = "%token String
%%
a   {
        let text = yytext.to_owned();
        drop(text);
        return text; //!
    }
";

#[test]
fn for_type_errors() {
    assert_places("types", WRONG_TYPES);
}

#[test]
fn for_borrow_errors() {
    assert_places("borrow", WRONG_BORROW);
}

#[test]
fn for_a_question_mark_without_an_error_type() {
    let spec = "%token u8\n%%\n[0-9]+  return yytext.parse()?;\n";
    let source = with_scanner("question", spec, "fn main() {}");
    let mut rustc = WORKSHOP.compiler("rustc", "2024", "question", &source);
    let messages = run(rustc.arg("--emit=metadata")).unwrap_err();
    for part in ["question.lex:3:", "`ParseIntError`", "%error Box<dyn"] {
        assert!(messages.contains(part), "no {part} in\n{messages}");
    }
    assert_eq!(messages.matches("\nerror[").count(), 1, "{messages}");
}

fn assert_places(name: &str, spec: &str) {
    for variant in Variant::sample(0, false) {
        let (name, spec) = (format!("{name}_{variant}"), variant.apply(spec));
        let source = with_scanner(&name, &spec.replace(" //!", ""), "fn main() {}");
        let mut rustc = WORKSHOP.compiler("rustc", "2024", &name, &source);
        let messages = run(rustc.args(["--emit=metadata", "-Awarnings"])).unwrap_err();
        let lines = (1..)
            .zip(spec.lines())
            .filter(|(_, line)| line.ends_with("//!"));
        for (number, line) in lines.clone() {
            // A string is the mistake wherever there is one. `yyless` moves what follows it.
            let column = line.find('"').filter(|_| !line.contains("yyless"));
            let column = column.map_or(String::new(), |at| (at + 1).to_string());
            let place = format!("/{name}.lex:{number}:{column}");
            let is_place = |line: &str| line.contains("--> ") && line.contains(&place);
            assert!(
                messages.lines().any(is_place),
                "{place} is not in\n{messages}"
            );
        }
        let errors = messages.matches("\nerror[").count();
        assert_eq!(
            errors,
            lines.count(),
            "each mistake is reported once\n{messages}"
        );
    }
}
