//! Runs `transcripts/*.txt`, the snapshots of every message. `cargo xtask bless` rewrites them.
//!
//! A line `=== NAME` starts a file with that name, and a line `$ lex ARGUMENTS` is followed by all
//! that the command prints and by its status. Arguments are split at blanks.

use std::path::Path;
use std::{env, fs};

use crate::folder::{Folder, text};

#[test]
fn every_transcript_is_as_recorded() {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/transcripts"));
    let paths: Vec<_> = entries
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!paths.is_empty());
    for path in paths {
        let recorded = fs::read_to_string(&path).unwrap();
        let folder = Folder::new("transcript");
        let mut replayed = String::new();
        for part in parts(&recorded) {
            let now = replay(&folder, &part);
            if env::var_os("BLESS").is_none() {
                assert!(now == part, "in {path:?}\n{part}\nhas become\n{now}");
            }
            replayed += &now;
        }
        if replayed != recorded {
            fs::write(path, replayed).unwrap();
        }
    }
}

fn parts(transcript: &str) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    for line in transcript.split_inclusive('\n') {
        match parts.last_mut() {
            Some(part) if !line.starts_with("=== ") && !line.starts_with("$ lex") => *part += line,
            _ => parts.push(line.to_owned()),
        }
    }
    parts
}

fn replay(folder: &Folder, part: &str) -> String {
    let (first, rest) = part.split_once('\n').unwrap();
    if let Some(name) = first.strip_prefix("=== ") {
        folder.write(name, rest);
        return part.to_owned();
    }
    let output = folder.lex(&first.split(' ').skip(2).collect::<Vec<_>>());
    let (out, err) = (text(&output.stdout), text(&output.stderr));
    format!(
        "{first}\n{out}{err}[status {}]\n\n",
        output.status.code().unwrap()
    )
}
