//! The Python scanner's layout tokens. `cargo xtask python-check` compares it with Python itself.

use scanner_examples::python::Scanner;

fn tokens(text: &str) -> String {
    let items = Scanner::new(text).spanned().map(|item| match item {
        Ok((start, kind, end)) => format!("{kind:?}@{start}-{end}"),
        Err(error) => format!("<{error}>"),
    });
    items.collect::<Vec<_>>().join(" ")
}

#[test]
fn blocks_open_and_close() {
    assert_eq!(
        tokens("a\n b\n\n#c\n\tc\nd"),
        "Name@0-1 Newline@1-2 Indent@2-3 Name@3-4 Newline@4-5 Nl@5-6 Comment@6-8 Nl@8-9 \
         Indent@9-10 Name@10-11 Newline@11-12 Dedent@12-12 Dedent@12-12 Name@12-13 Newline@13-13 \
         EndMarker@13-13"
    );
}

#[test]
fn brackets_strings_and_backslashes_join_lines() {
    assert_eq!(
        tokens(" (\n1_0j)\\\nRb'''\n''x'''\r\n"),
        "Indent@0-1 Op@1-2 Nl@2-3 Number@3-7 Op@7-8 String@10-22 Newline@22-24 Dedent@24-24 \
         EndMarker@24-24"
    );
}

#[test]
fn faults_are_named() {
    for (text, error) in [
        (
            "  a\n b\n",
            "<a dedent to width 1 lines up with no open level at byte 4>",
        ),
        ("a = '''b\n", "<string is never closed at byte 4>"),
        ("(a\n", "<bracket is never closed at byte 3>"),
    ] {
        assert!(tokens(text).contains(error), "{}", tokens(text));
    }
}
