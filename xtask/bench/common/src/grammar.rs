//! Reads the files in `grammars/`. They are what a user of each tool would write, but for three
//! shorthands that keep all tools on the same rules:
//!
//! - a line `@include FILE` stands for that file;
//! - a line `@for LIST: LINE` stands for a copy of the line for each word in `words/LIST.txt`,
//!   with `@text` replaced by the word and `@index` by its number;
//! - the reader may replace further text, such as `@language`.

use std::path::PathBuf;
use std::{env, fs};

/// The benchmark's own folder. It is looked up at run time, so checkouts can share a target folder.
pub fn home() -> PathBuf {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("started by Cargo"));
    let home = package
        .ancestors()
        .find(|folder| folder.join("grammars").is_dir());
    home.expect("a package of the benchmark").into()
}

/// The text of a grammar, with its shorthands written out and each `(from, to)` replaced.
pub fn expand(file: &str, replacements: &[(&str, &str)]) -> String {
    let source = replacements
        .iter()
        .fold(read(file), |source, (from, to)| source.replace(from, to));
    let mut text = String::new();
    for line in source.lines() {
        let repeated = line
            .strip_prefix("@for ")
            .and_then(|rest| rest.split_once(": "));
        if let Some((list, line)) = repeated {
            for (index, word) in words(list).iter().enumerate() {
                text += &line
                    .replace("@index", &index.to_string())
                    .replace("@text", word);
                text.push('\n');
            }
        } else if let Some(included) = line.strip_prefix("@include ") {
            text += &expand(included, replacements);
        } else {
            text += line;
            text.push('\n');
        }
    }
    text
}

/// The words of a list.
pub fn words(list: &str) -> Vec<String> {
    let text = read(&format!("words/{list}.txt"));
    text.split_whitespace().map(String::from).collect()
}

fn read(file: &str) -> String {
    let path = home().join("grammars").join(file);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
