//! Runs the calculator as its users do.

use std::io::Write;
use std::process::{Command, Stdio};

/// Standard output, standard error, and whether the status was 0.
fn calc(arguments: &[&str], input: impl AsRef<[u8]>) -> (String, String, bool) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_example-calc"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_ref())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        text(output.stdout),
        text(output.stderr),
        output.status.success(),
    )
}

fn printed(values: &str) -> (String, String, bool) {
    (format!("{values}\n"), String::new(), true)
}

#[test]
fn an_argument_is_evaluated() {
    for (expression, value) in [
        ("1 + 2 * 3", "7"),
        ("(1 + 2) * 3", "9"),
        ("10 - 3 - 2", "5"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2^-1", "0.5"),
        ("-0", "0"),
        ("1.5e3 + .25 + 2.", "1502.25"),
        ("6\u{a0}×\u{202f}7 ÷ 2 − 1", "20"),
        ("1 /* a /* b */ c */ + 2", "3"),
    ] {
        assert_eq!(calc(&[expression], ""), printed(value), "{expression}");
    }
    assert_eq!(calc(&["1", "+", "2"], ""), printed("3"));
    assert!(calc(&["--help"], "").0.starts_with("Usage:"));
}

#[test]
fn errors_point_at_their_place() {
    for (expression, place_and_cause, mark) in [
        ("1 + $", "1:5: unexpected `$`", "    ^"),
        ("1 22", "1:3: unexpected `22`", "  ^^"),
        ("(1 +", "1:5: the expression is not complete", "    ^"),
        (
            "2 × größe",
            "1:5: `größe` has no value: give it one with `let`",
            "    ^^^^^",
        ),
        ("1 /\t(2 - 2)", "1:5: division by zero", "   \t^^^^^^^"),
        (
            "1 + 9^999",
            "1:5: this is too large, or not a real number",
            "    ^^^^^",
        ),
        ("1 /* /* */", "1:3: this comment is never closed", "  ^^"),
    ] {
        let message = format!("error at {place_and_cause}\n  {expression}\n  {mark}\n");
        assert_eq!(calc(&[expression], ""), (String::new(), message, false));
    }
}

#[test]
fn a_session_keeps_its_variables_and_goes_on_after_an_error() {
    let session = "let x = 2\n\nx + /* one\n two */ ?\nlet x = x * 3\nlet x = 1 1\nx\n";
    let (values, errors, succeeded) = calc(&[], session);
    assert_eq!((values.as_str(), succeeded), ("6\n", false));
    let errors: Vec<_> = errors
        .lines()
        .filter(|line| line.starts_with("error"))
        .collect();
    assert_eq!(
        errors,
        [
            "error at 4:9: unexpected `?`",
            "error at 6:11: unexpected `1`"
        ]
    );
}

#[test]
fn input_may_be_saved_in_any_usual_way() {
    let clean = "let é = 2 /* a\nb */\né * 4\né\n";
    let marked = format!("\u{FEFF}{clean}");
    for saved in [
        clean.into(),
        clean.trim_end().into(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
        b"8 /* caf\xE9 */\n2".to_vec(),
    ] {
        assert_eq!(
            calc(&[], &saved),
            printed("8\n2"),
            "{}",
            saved.escape_ascii()
        );
    }
}

#[test]
fn deep_nesting_needs_no_stack() {
    let nested = format!("{}7{}", "(-".repeat(100_000), ")".repeat(100_000));
    assert_eq!(calc(&[], nested), printed("7"));
}
