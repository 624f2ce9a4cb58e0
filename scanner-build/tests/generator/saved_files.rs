//! A spec gives the same scanner however an editor saved it, or a message that says why not.

use std::fs;
use std::path::Path;

use scanner_build::Config;

use crate::folder::Folder;

fn examples() -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folders = [
        "example-calc/src",
        "tests/examples/src",
        "tests/examples/src/bin",
    ];
    let paths = folders
        .iter()
        .flat_map(|folder| fs::read_dir(root.join(folder)).unwrap());
    let specs = paths
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("lex".as_ref()));
    let specs: Vec<_> = specs
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    assert!(specs.len() >= 6);
    specs
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(bytes)
        .collect()
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let folder = Folder::new("encodings");
    let generate = |spec: &[u8]| {
        folder
            .generate(Config::new().deny_warnings(true), spec)
            .unwrap()
    };
    for spec in examples() {
        let clean = generate(spec.as_bytes());
        let ends = ["\r\n", "\n", " \t\r\n"].into_iter().cycle();
        let mixed: String = spec
            .lines()
            .zip(ends)
            .flat_map(|(line, end)| [line, end])
            .collect();
        for (name, saved) in [
            ("CRLF", spec.replace('\n', "\r\n").into_bytes()),
            ("CR", spec.replace('\n', "\r").into()),
            ("mixed, with trailing blanks", mixed.into()),
            ("a mark", format!("\u{feff}{spec}").into()),
            (
                "UTF-16LE",
                utf16(&spec.replace('\n', "\r\n"), u16::to_le_bytes),
            ),
            ("UTF-16BE", utf16(&spec, u16::to_be_bytes)),
            ("no last newline", spec.trim_end().into()),
            ("form feeds", spec.replace("\n\n", "\n\x0c\n").into()),
        ] {
            assert!(generate(&saved) == clean, "{name} changes\n{spec}");
        }
        let tabs = generate(spec.replace("    ", "\t").as_bytes());
        let code = |text: &str| -> Vec<String> {
            let lines = text
                .lines()
                .map(|line| line.split(" // a.lex").next().unwrap());
            lines
                .flat_map(str::split_whitespace)
                .map(String::from)
                .collect()
        };
        assert!(code(&tabs) == code(&clean), "tabs change\n{spec}");
    }
}

#[test]
fn a_code_page_is_fine_in_comments() {
    let spec = "/* é */\n%token u8 // é\nD [0-9] /* é */\n%%\n{D}(?#é) { /* é */ return 1; } // é\n%%\n// é\n";
    let latin: Vec<u8> = spec.chars().map(|c| c as u8).collect();
    let folder = Folder::new("code-page");
    assert_eq!(
        folder.generate(Config::new(), latin).unwrap(),
        folder.generate(Config::new(), spec).unwrap()
    );
}

#[test]
fn what_cannot_be_read_is_named() {
    let not_utf8 = "error: line 2 is not UTF-8; it looks like Windows-1252 or Latin-1";
    let cases: [(&[u8], &str); 9] = [
        (b"%%\ncaf\xE9 ;\n", not_utf8),
        (
            b"%%\n[\x80] ;\n",
            "the byte 0x80, which is `€` in that encoding",
        ),
        (b"%%\na print!(\"\xE9\");\n", not_utf8),
        (b"\xFF\xFE\0\0%\0\0\0", "error: this file is UTF-32"),
        (
            b"%\0%\0\n\0",
            "error: this file looks like UTF-16 without a byte-order mark",
        ),
        (
            b"\xFF\xFE%\0%\0\n\0\0\xD8",
            "error: this file is marked as UTF-16, but is not valid",
        ),
        (b"\xFF\xFE%\0%", "it breaks off here"),
        (b"", "error: this file is empty"),
        (b"\xEF\xBB\xBF \r\n", "error: this file is empty"),
    ];
    let folder = Folder::new("unreadable");
    for (spec, message) in cases {
        let error = folder
            .generate(Config::new(), spec)
            .unwrap_err()
            .to_string();
        assert!(error.contains(message), "{error}");
    }
}
