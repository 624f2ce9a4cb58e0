//! An optimised build, where actions of one shape share their code, scans as a debug build does.

use crate::{WORKSHOP, with_scanner};
use harness::run;
use std::process::Command;

const SPEC: &str = r##"%token Token<'input>
%field pub sum: usize = 0
%%
if          return Token::If;
[a-z]+      return Token::Name(yytext);
[A-Z]+      return Token::Type(yytext);
"+"         return Token::Op(Op::Add);
"-"         return Token::Op(Op::Sub);
"é"         return Token::Fixed("e");
[0-9]+      { self.sum += yyleng; return Token::Number(yytext); }
"#"+        { self.sum += yyleng; return Token::If; }
"!"         return Token::Owned(OWNED);
" "         ;
%%
#[derive(Debug)]
pub enum Op { Add, Sub }
#[derive(Debug)]
#[allow(dead_code)]
pub enum Token<'a> { If, Name(&'a str), Type(&'a str), Number(&'a str), Op(Op), Fixed(&'a str), Owned(OwnedType) }
"##;

const MAIN: &str = r###"fn main() {
    let input = "if iff X+-é 12##! ".repeat(20);
    let mut scanner = scanner::Scanner::new(&input);
    let mut tokens = Vec::new();
    scanner.scan_into(&mut tokens).unwrap();
    tokens.iter().for_each(|token| print!("{:?} ", token.0));
    print!("{}", scanner.sum);
}"###;

#[test]
fn with_tokens_that_need_a_drop_and_with_those_that_do_not() {
    for (name, ty, value, shown) in [
        ("release_plain", "u8", "7", "7"),
        ("release_drop", "Option<String>", "None", "None"),
    ] {
        let spec = SPEC.replace("OwnedType", ty).replace("OWNED", value);
        let program = WORKSHOP.folder().join(format!("{name}.exe"));
        let mut rustc = WORKSHOP.compiler("rustc", "2024", name, &with_scanner(name, &spec, MAIN));
        run(rustc.arg("-O").arg("-o").arg(&program)).unwrap_or_else(|error| panic!("{error}"));
        let once = r#"If Name("iff") Type("X") Op(Add) Op(Sub) Fixed("e") Number("12") If"#;
        let expected = format!("{once} Owned({shown}) ").repeat(20) + "80";
        assert_eq!(run(&mut Command::new(program)).unwrap(), expected);
    }
}
