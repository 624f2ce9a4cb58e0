//! A relative path in a spec's code starts at the folder of the generated module.

use crate::{WORKSHOP, compile};
use harness::run;
use std::fs;
use std::process::Command;

const SPEC: &str = r##"%token String
%{
include!("item.rs");
pub mod plain;
#[path = "../paths/plain.rs"]
mod named;
%}
%%
a   return include_str!("words.txt").into();
b   return include_bytes!(concat!("words", ".txt")).len().to_string();
c   return format!("{ITEM} {} {}", plain::N, named::N + include_str!(r#"words.txt"#).len());
"##;

#[test]
fn in_includes_and_modules() {
    let folder = WORKSHOP.folder().join("paths");
    fs::create_dir_all(&folder).unwrap();
    for (name, text) in [
        ("item.rs", "const ITEM: u8 = 1;"),
        ("plain.rs", "pub const N: usize = 2;"),
        ("words.txt", "words"),
    ] {
        fs::write(folder.join(name), text).unwrap();
    }
    let main =
        r#"fn main() { scanner::Scanner::new("abc").for_each(|t| print!("{} ", t.unwrap())) }"#;
    let output = run(&mut Command::new(compile("paths", SPEC, main)));
    assert_eq!(output.unwrap(), "words 5 1 2 7 ");
}
