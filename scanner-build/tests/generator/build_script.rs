//! A real package, built by Cargo: what makes its build script run again, and what does not.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::folder::{Folder, text};

const MAIN: &str = r#"
scanner_rt::lex_mod!(word);
fn main() {
    println!("{:?} {}", word::Scanner::new("a").next().unwrap().unwrap(), env!("GRAMMAR"));
    let out = std::path::Path::new(env!("OUT_DIR"));
    for name in ["deep/new.lex.rs", "tests/c.lex.rs"] {
        println!("{name} {}", out.join(name).exists());
    }
}"#;

/// It reads a file without telling Cargo, as LALRPOP does.
const BUILD: &str = r#"
fn main() -> Result<(), scanner_build::Error> {
    println!("cargo::rustc-env=GRAMMAR={}", std::fs::read_to_string("src/grammar.txt").unwrap());
    scanner_build::process()
}"#;

/// The package keeps its target folder from run to run, and has it inside, as most do.
fn package() -> Folder {
    let ours = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Folder(Path::new(env!("CARGO_TARGET_TMPDIR")).join("a package"));
    for old in ["src", "tests"]
        .map(|name| folder.0.join(name))
        .iter()
        .filter(|old| old.exists())
    {
        fs::remove_dir_all(old).unwrap();
    }
    let runtime = ours.with_file_name("scanner-rt");
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nscanner-rt.path = {runtime:?}\n[build-dependencies]\nscanner-build.path = {ours:?}\n"
    );
    folder.write("Cargo.toml", manifest);
    folder.write(
        "Cargo.lock",
        fs::read(ours.with_file_name("Cargo.lock")).unwrap(),
    );
    folder.write("build.rs", BUILD);
    folder.write("src/main.rs", MAIN);
    folder.write("src/grammar.txt", "first");
    folder.write("target/stray.lex", "not a spec");
    folder
}

#[test]
fn each_change_rebuilds_and_nothing_else_does() {
    let folder = package();
    let run = |expected: &[&str]| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&folder.0).args([
            "run",
            "--offline",
            "--color=never",
            "--target-dir=target",
        ]);
        let output = cargo.output().unwrap();
        let all = text(&output.stdout) + &text(&output.stderr);
        expected
            .iter()
            .for_each(|part| assert!(all.contains(part), "no {part:?} in\n{all}"));
        all
    };
    folder.write("src/word.lex", "%token u8\n%%\na return 1;\n");
    run(&["1 first"]);
    assert!(!run(&["1 first"]).contains("Compiling"));

    folder.write("src/word.lex", "%token u8\n%%\na return 2;\na ;\n");
    run(&["2 first", "this rule can never match", "src/word.lex:4:1"]);
    folder.write("src/grammar.txt", "second");
    run(&["2 second", "this rule can never match"]);

    let new = folder.write("src/deep/new.lex", "%%\n");
    run(&["deep/new.lex.rs true"]);
    folder.write("src/type.lex", "%%\n");
    let modules = "scanner_rt::lex_mod!(r#type);\nscanner_rt::lex_mod!(new);";
    folder.write("src/main.rs", format!("{MAIN}{modules}"));
    run(&[
        "lex_mod!(new, \"deep/new.lex.rs\")",
        "due to 1 previous error",
    ]);
    folder.write("src/main.rs", MAIN);
    fs::remove_file(new).unwrap();
    run(&["deep/new.lex.rs false"]);

    #[cfg(unix)]
    {
        folder.write("tests/c.lex", "%%\n");
        run(&["tests/c.lex.rs true"]);
        folder.write(
            "src/x\ncargo::rustc-env=GRAMMAR=forged\n.lex",
            "%%\na ;\na ;\n",
        );
        run(&["2 second", r"x\ncargo::rustc-env=GRAMMAR=forged\n.lex:3:1"]);
        assert!(!run(&[]).contains("Compiling"));
    }

    folder.write("src/word.lex", "%%\n{A} ;\n");
    run(&["error: there is no definition `A`", "2 | {A} ;"]);
}
