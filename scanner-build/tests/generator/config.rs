//! Which specs are found, and what becomes of their outputs.

use std::fs;

use scanner_build::Config;

use crate::folder::Folder;

const SPEC: &str = "%%\na ;\n";

fn process(folder: &Folder) -> Result<(), String> {
    let config = Config::new()
        .in_dir(folder.0.join("specs"))
        .out_dir(folder.0.join("out"));
    config.process().map_err(|error| {
        assert_eq!(format!("{error:?}"), error.to_string());
        error.to_string()
    })
}

#[test]
fn outputs_follow_their_specs() {
    let folder = Folder::new("outputs");
    let output =
        |name: &str| fs::metadata(folder.0.join("out").join(name)).and_then(|file| file.modified());
    for name in [
        "a.lex",
        "deep/é b.lex",
        ".hidden/c.lex",
        "nested/d.lex",
        "nested/Cargo.toml",
    ] {
        folder.write(&format!("specs/{name}"), SPEC);
    }
    process(&folder).unwrap();
    assert!(output(".hidden").is_err() && output("nested").is_err());
    let made = output("a.lex.rs").unwrap();

    folder.write("specs/a.lex", SPEC);
    fs::remove_file(folder.0.join("specs/deep/é b.lex")).unwrap();
    assert!(output("deep/é b.lex.rs").is_ok());
    process(&folder).unwrap();
    assert_eq!(output("a.lex.rs").unwrap(), made);
    assert!(output("deep/é b.lex.rs").is_err());

    let code = folder.read("out/a.lex.rs");
    folder.write("out/a.lex.rs", "damaged");
    process(&folder).unwrap();
    assert_eq!(folder.read("out/a.lex.rs"), code);

    folder.write("specs/a.lex", "%%\n( ;\n");
    folder.write("specs/b.lex", "%%\n) ;\n");
    let error = process(&folder).unwrap_err();
    assert!(
        error.contains("a.lex:2:1") && error.contains("b.lex:2:1"),
        "{error}"
    );
    assert!(output("a.lex.rs").is_err());
}

#[test]
fn a_scanner_is_the_same_in_any_folder() {
    let [one, other] = ["here", "some where/else"]
        .map(|name| Folder::new(name).generate(Config::new(), SPEC).unwrap());
    assert_eq!(one, other);
}

#[test]
fn two_specs_cannot_share_an_output() {
    let folder = Folder::new("clash");
    let config = Config::new()
        .file(folder.write("x/a.lex", SPEC))
        .file(folder.write("y/a.lex", SPEC));
    let error = config
        .out_dir(folder.0.join("out"))
        .process()
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("x/a.lex and ") && error.contains("y/a.lex would both become a.lex.rs"),
        "{error}"
    );
    assert!(!folder.0.join("out/a.lex.rs").exists());
}

#[test]
fn what_is_missing_is_named() {
    let folder = Folder::new("missing");
    assert!(
        process(&folder)
            .unwrap_err()
            .contains("error: cannot search ")
    );
    let config = Config::new()
        .file(folder.0.join("a.lex"))
        .out_dir(folder.0.join("out"));
    assert!(
        config
            .process()
            .unwrap_err()
            .to_string()
            .contains("error: cannot read a.lex: ")
    );
    let folder = Folder::new("blocked");
    folder.write("out", "a file is in the way");
    assert!(
        folder
            .generate(Config::new(), SPEC)
            .unwrap_err()
            .to_string()
            .contains("error: cannot write ")
    );
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_round_and_round() {
    let folder = Folder::new("links");
    folder.write("specs/a.lex", SPEC);
    folder.write("common/b.lex", SPEC);
    let link =
        |to, name: &str| std::os::unix::fs::symlink(to, folder.0.join("specs").join(name)).unwrap();
    link("../common", "linked");
    link(".", "cycle");
    link("nowhere", "dangling");
    link("nowhere", ".#an-editor's-lock.lex");
    process(&folder).unwrap();
    assert!(folder.0.join("out/linked/b.lex.rs").exists() && !folder.0.join("out/cycle").exists());

    link("nowhere", "dangling.lex");
    link("itself.lex", "itself.lex");
    let error = process(&folder).unwrap_err();
    assert!(
        error.contains("cannot read dangling.lex: it is a link to nowhere, which does not exist"),
        "{error}"
    );
    assert!(error.contains("cannot read itself.lex: "), "{error}");
}
