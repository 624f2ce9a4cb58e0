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
    let only_specs = std::fs::exists("only-specs").unwrap();
    scanner_build::Config::new().watch_only_specs(only_specs).process()
}"#;

/// It keeps its target folder from run to run, and has it inside, as most do.
struct Package {
    folder: Folder,
    /// The tests take turns with one package, as it is slow to build what that depends on.
    _lock: fs::File,
}

impl Package {
    fn new() -> Self {
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let _lock = fs::File::create(scratch.join("a package.lock")).unwrap();
        _lock.lock().unwrap();
        let ours = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = Folder(scratch.join("a package"));
        folder.write("target/stray.lex", "not a spec");
        for old in folder
            .0
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            match old.is_dir() {
                _ if ["target", "build.rs"]
                    .iter()
                    .any(|kept| old.ends_with(kept)) => {}
                true => fs::remove_dir_all(old).unwrap(),
                false => fs::remove_file(old).unwrap(),
            }
        }
        let runtime = ours.with_file_name("scanner-rt");
        let manifest = format!(
            "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[profile.dev]\ndebug = false\n\
             [dependencies]\nscanner-rt.path = {runtime:?}\n[build-dependencies]\nscanner-build.path = {ours:?}\n"
        );
        folder.write("Cargo.toml", manifest);
        folder.write(
            "Cargo.lock",
            fs::read(ours.with_file_name("Cargo.lock")).unwrap(),
        );
        if !fs::read_to_string(folder.0.join("build.rs")).is_ok_and(|old| old == BUILD) {
            folder.write("build.rs", BUILD);
        }
        folder.write("src/main.rs", MAIN);
        folder.write("src/grammar.txt", "first");
        folder.write("src/word.lex", "%token u8\n%%\na return 1;\n");
        Self { folder, _lock }
    }

    /// Runs it, and tells whether it was compiled.
    #[track_caller]
    fn run(&self, expected: &[&str]) -> bool {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .current_dir(&self.folder.0)
            .env("CARGO_INCREMENTAL", "0");
        cargo.args(["run", "--offline", "--color=never", "--target-dir=target"]);
        let output = cargo.output().unwrap();
        let all = text(&output.stdout) + &text(&output.stderr);
        for part in expected {
            assert!(all.contains(part), "no {part:?} in\n{all}");
        }
        all.contains("Compiling")
    }

    fn git(&self, arguments: &[&str]) {
        let git = Command::new("git")
            .current_dir(&self.folder.0)
            .args(arguments)
            .output();
        assert!(git.unwrap().status.success());
    }
}

#[test]
fn each_change_rebuilds_and_nothing_else_does() {
    let package = Package::new();
    let folder = &package.folder;
    let run = |expected: &[&str]| package.run(expected);
    run(&["1 first"]);
    assert!(!run(&["1 first"]));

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
        assert!(!run(&[]));
    }

    folder.write("src/word.lex", "%%\n{A} ;\n");
    run(&["error: there is no definition `A`", "2 | {A} ;"]);
}

#[test]
fn a_new_spec_is_seen_beside_a_nested_package_or_a_hidden_folder() {
    let package = Package::new();
    package.folder.write("tests/fixtures/demo/Cargo.toml", "");
    package.folder.write("src/deep/.vscode/settings.json", "");
    package.run(&["deep/new.lex.rs false", "tests/c.lex.rs false"]);
    package.folder.write("tests/c.lex", "%%\n");
    package.run(&["tests/c.lex.rs true"]);
    package.folder.write("src/deep/new.lex", "%%\n");
    package.run(&["deep/new.lex.rs true"]);
}

#[test]
fn git_says_what_is_watched() {
    let package = Package::new();
    let folder = &package.folder;
    folder.write(".gitignore", "target\n*.log\nnode_modules\n/src/deep\n");
    folder.write("node_modules/c/scan.lex", "%{\n#include <stdio.h>\n");
    for name in [".env", "out.log"] {
        folder.write(name, "1");
    }
    folder.write("src/deep/new.lex", "%%\n");
    package.git(&["init"]);
    package.git(&["add", ".env"]);
    package.run(&["deep/new.lex.rs true"]);
    for name in ["out.log", "node_modules/c/index.js"] {
        folder.write(name, "2");
    }
    assert!(!package.run(&["1 first"]));
    folder.write(".env", "2");
    assert!(package.run(&["1 first"]));
    folder.write("src/deep/new.lex", "%%\n{A} ;\n");
    package.run(&["there is no definition `A`"]);
}

#[test]
fn only_specs_and_their_parts_are_watched_on_request() {
    let package = Package::new();
    let folder = &package.folder;
    folder.write("only-specs", "");
    folder.write("README.md", "1");
    folder.write("parts/rules.lex", "a return 3;\n");
    folder.write(
        "src/word.lex",
        "%token u8\n%%\n%include \"../parts/rules.lex\"\n",
    );
    package.run(&["3 first"]);
    folder.write("README.md", "2");
    assert!(!package.run(&["3 first"]));
    folder.write("parts/rules.lex", "a return 4;\n");
    package.run(&["4 first"]);
    folder.write("src/deep/new.lex", "%%\n");
    package.run(&["deep/new.lex.rs true"]);
}

#[test]
fn the_output_holds_no_link() {
    let package = Package::new();
    package.run(&["1 first"]);
    let all = walkdir::WalkDir::new(package.folder.0.join("target/debug/build"));
    let mut output: Vec<_> = all.into_iter().map(Result::unwrap).collect();
    output.retain(|entry| entry.path().parent().unwrap().ends_with("out"));
    assert!(
        output
            .iter()
            .any(|entry| entry.file_name() == "word.lex.rs")
    );
    assert!(output.iter().all(|entry| !entry.path_is_symlink()));
    assert!(
        output
            .iter()
            .all(|entry| !entry.file_name().to_string_lossy().contains("watch"))
    );
}
