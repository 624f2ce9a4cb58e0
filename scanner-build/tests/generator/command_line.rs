//! What transcripts cannot show of `cargo lex`.

use std::process::Stdio;

use scanner_build::Config;

use crate::folder::{Folder, text};

#[test]
fn generate_writes_what_a_build_would() {
    let folder = Folder::new("generate");
    let module = folder.generate(Config::new(), "%%\na ECHO;\n").unwrap();
    let copy = folder.read("out/a.lex.copy/a.lex");
    let built = module.replace("include!(\"a.lex.copy/a.lex\");\n", &copy);
    assert_eq!(text(&folder.lex(&["generate"]).stdout), built);
    assert!(
        folder
            .lex(&["generate", "./a.lex", "-o", "a.rs"])
            .status
            .success()
    );
    assert_eq!(folder.read("a.rs"), built);
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::new("pipe");
    folder.write("a.lex", "%%\na ;\n");
    folder.write("input", "a".repeat(100_000));
    for arguments in [
        &["tokens", "a.lex", "input"][..],
        &["generate"],
        &["dot"],
        &["--help"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder
            .command()
            .args(arguments)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), text(&output.stderr)),
            (Some(0), String::new())
        );
    }
}

#[test]
fn colour_comes_when_asked_for() {
    let folder = Folder::new("colour");
    folder.write("a.lex", "%%\n( ;\n");
    assert!(
        folder
            .lex(&["check", "--color", "always"])
            .stderr
            .contains(&0x1b)
    );
    assert!(
        !folder
            .command()
            .env_remove("NO_COLOR")
            .arg("check")
            .output()
            .unwrap()
            .stderr
            .contains(&0x1b)
    );
}

#[test]
fn every_command_has_examples_in_its_help() {
    let folder = Folder::new("help");
    for command in [
        "check", "generate", "tokens", "dot", "explain", "diff", "import", "lsp",
    ] {
        let help = text(&folder.lex(&[command, "--help"]).stdout);
        assert!(
            help.contains("Examples:") && help.contains(&format!("  cargo lex {command} ")),
            "{help}"
        );
        assert_eq!(folder.lex(&[command, "--nonsense"]).status.code(), Some(2));
    }
}

#[cfg(unix)]
#[test]
fn names_and_patterns_stay_text() {
    let (folder, name) = (Folder::new("text"), "a\"\\\n*\x1b\u{202e}.lex");
    folder.write(
        name,
        "%token u8\n%%\n\"\\\"];\x1b\" return 1;\n\"\\\"];\x1b\" return 2;\n",
    );
    let json = text(&folder.lex(&["check", "--message-format", "json"]).stdout);
    let message: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!((&message["file"], json.lines().count()), (&name.into(), 1));
    for command in ["check", "generate", "dot", "explain"] {
        let output = folder.lex(&[command]);
        let all = text(&output.stdout) + &text(&output.stderr);
        assert!(
            output.status.success() && !all.contains(['\x1b', '\u{202e}']) && !all.contains("\n*"),
            "{all}"
        );
    }
    syn::parse_file(&text(&folder.lex(&["generate"]).stdout)).unwrap();
}

#[test]
fn at_the_root_of_a_workspace_every_member_is_checked() {
    let folder = Folder::new("members");
    folder.write(
        "Cargo.toml",
        "[workspace]\nmembers = ['crates/*']\nresolver = '3'\n",
    );
    for name in ["one", "two", "none"] {
        folder.write(
            &format!("crates/{name}/Cargo.toml"),
            format!("[package]\nname = '{name}'\n"),
        );
        folder.write(&format!("crates/{name}/src/lib.rs"), "");
    }
    folder.write("crates/one/src/a.lex", "%%\na ;\n");
    folder.write("crates/two/src/b.lex", "%%\n( ;\n");
    for (line, status, said) in [
        ("check", 1, "crates/two/src/b.lex:2:1"),
        ("check", 1, "checked 2 files"),
        ("check -p one", 0, "checked 1 file"),
        ("check -p none", 2, "has no .lex file"),
        ("check -p onw", 2, "did you mean `one`?"),
        ("explain", 2, "crates/one/src/a.lex, crates/two/src/b.lex"),
        ("explain -p one", 0, "no rule backs up"),
    ] {
        let output = folder.lex(&Vec::from_iter(line.split(' ')));
        let all = text(&output.stdout) + &text(&output.stderr);
        assert!(
            output.status.code() == Some(status) && all.contains(said),
            "{line}: {all}"
        );
    }
    let within = folder
        .command()
        .current_dir(folder.0.join("crates/one/src"))
        .arg("check")
        .output();
    assert!(text(&within.unwrap().stderr).contains("checked 1 file"));
}
