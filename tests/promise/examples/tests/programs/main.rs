//! The examples, run as programs where they have one.

mod includes;
mod json;
mod parsers;
mod python;

use std::io::Write;
use std::process::{Command, Stdio};

/// Standard output if the program succeeds, and otherwise standard error.
fn run(command: &mut Command, input: &[u8]) -> Result<String, String> {
    let piped = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout).unwrap()),
        false => Err(String::from_utf8(output.stderr)
            .unwrap()
            .lines()
            .next()
            .unwrap()
            .to_owned()),
    }
}

#[test]
fn wc_counts_lines_words_and_bytes() {
    let wc = |input: &[u8]| run(&mut Command::new(env!("CARGO_BIN_EXE_wc")), input).unwrap();
    assert_eq!(wc(b""), "0 0 0\n");
    assert_eq!(wc(b"one  two\r\n\tcaf\xE9"), "1 3 15\n");
    assert_eq!(
        wc(&b"many words\n".repeat(100_000)),
        "100000 200000 1100000\n"
    );
}

#[test]
fn the_editor_repaints_what_an_edit_changes() {
    let editor = |input: &str| {
        run(
            &mut Command::new(env!("CARGO_BIN_EXE_editor")),
            input.as_bytes(),
        )
    };
    let painted = r#"[(Name, "i"), (Name, "x"), (Operator, "*"), (Operator, "/"), (Number, "1")]
[(Keyword, "if")]
[(Comment, "/*"), (Comment, "x "), (Comment, "*/")]
[]
"#;
    assert_eq!(
        editor("0 0 i x */ 1\n1 1 f\n3 3 /*\n2 3\n").unwrap(),
        painted
    );
    assert_eq!(editor("0 1 x\n").unwrap_err(), "Error: on line 1");
}

#[test]
fn the_editor_finds_the_style_under_the_cursor() {
    use scanner_examples::editor::{Buffer, Style};
    let buffer = Buffer::new("if \"".into());
    let styles = [1, 2, 3, 4].map(|offset| buffer.style_at(offset));
    assert_eq!(
        styles,
        [Some(Style::Keyword), None, Some(Style::Invalid), None]
    );
}
