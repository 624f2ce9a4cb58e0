//! The C scanner, on files in a scratch folder.

use std::path::Path;
use std::process::Command;

/// Scans the first of `files`.
fn scan(folder: &str, files: &[(&str, &str)]) -> Result<String, String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("includes")
        .join(folder);
    for (name, text) in files {
        let path = folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_includes"));
    crate::run(command.current_dir(folder).arg(files[0].0), b"")
}

#[test]
fn tokens_come_in_order_with_their_own_files_and_lines() {
    let files = [
        (
            "main.c",
            "a\n#include \"lib/one.h\" // why\n/*\n#include \"no.h\" */ x >>= 1.5e+3",
        ),
        (
            "lib/one.h",
            "\u{FEFF} # include \"two.h\"\r\nL\"s\\\"\"\r\n",
        ),
        ("lib/two.h", "\n\n'c'"),
    ];
    let tokens = r#"main.c:1:1 Name a
lib/two.h:3:1 Character 'c'
lib/one.h:2:1 String L"s\""
main.c:4:20 Name x
main.c:4:22 Punctuator >>=
main.c:4:26 Number 1.5e+3
"#;
    assert_eq!(
        scan("nested", &files).unwrap().replace("lib\\", "lib/"),
        tokens
    );
}

#[test]
fn a_missing_file_is_named() {
    let error = scan("missing", &[("main.c", "\n#include \"gone.h\"\n")]).unwrap_err();
    assert!(
        error.starts_with("Error: main.c:2:1: cannot open gone.h: "),
        "{error}"
    );
}

#[test]
fn a_file_that_includes_itself_is_an_error() {
    let error = scan("cycle", &[("loop.h", "#include \"loop.h\"\n")]).unwrap_err();
    assert!(
        error.starts_with("Error: loop.h:1:1: buffers are nested more than 200"),
        "{error}"
    );
}
