//! Makes each workload's input files: the corpus as it is, reshaped, or a worst case.

use crate::corpus::{self, Language, Text};
use crate::tools;
use anyhow::{Context, Result};
use bench_common::SHORT_INPUT;
use std::path::PathBuf;

#[derive(Clone, Copy, Debug)]
pub enum Inputs {
    Files(Language),
    /// The files without their other characters.
    Ascii(Language),
    /// The Rust files, and the first again with Greek letters, which real crates hardly use.
    RustAndGreek,
    IndentedJson,
    MinifiedJson,
    /// The first [`SHORT_INPUT`] bytes of every line of C that has as many.
    ShortLines,
    /// Whole C files, to a little over 10 MB.
    TenMegabytes,
    HugeTokens,
    Errors,
    OpenComments,
}

/// A file for workers to read.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub path: PathBuf,
    pub bytes: usize,
}

/// Writes those of the inputs whose name contains `filter`.
pub fn prepare(inputs: Inputs, files: &[PathBuf], filter: &str) -> Result<Vec<Input>> {
    let folder = tools::scratch("inputs")?;
    let mut prepared = Vec::new();
    for (index, Text { name, text }) in texts(inputs, files)?.into_iter().enumerate() {
        if name.contains(filter) && !text.is_empty() {
            let path = folder.join(format!("{inputs:?}-{index}").replace(['(', ')'], ""));
            tools::write(&path, &text)?;
            prepared.push(Input {
                name,
                path,
                bytes: text.len(),
            });
        }
    }
    Ok(prepared)
}

fn texts(inputs: Inputs, files: &[PathBuf]) -> Result<Vec<Text>> {
    let reshaped = |language, reshape: fn(String) -> Result<String>| {
        let texts = corpus::texts(language, files)?.into_iter();
        texts
            .map(|Text { name, text }| {
                Ok(Text {
                    text: reshape(text).with_context(|| format!("cannot use {name}"))?,
                    name,
                })
            })
            .collect()
    };
    let named = |name: &str, text| Text {
        name: name.into(),
        text,
    };
    match inputs {
        Inputs::Files(language) => corpus::texts(language, files),
        Inputs::Ascii(language) => reshaped(language, |text| Ok(ascii(text))),
        Inputs::RustAndGreek => {
            let mut texts = corpus::texts(Language::Rust, files)?;
            texts.push(named(
                &format!("{}, in Greek", texts[0].name),
                greek(&texts[0].text),
            ));
            Ok(texts)
        }
        Inputs::IndentedJson => reshaped(Language::Json, indented),
        Inputs::MinifiedJson => reshaped(Language::Json, |text| Ok(json(&text)?.to_string())),
        Inputs::ShortLines => reshaped(Language::C, |text| {
            Ok(ascii(text)
                .lines()
                .filter_map(|line| line.trim_start().get(..SHORT_INPUT))
                .collect())
        }),
        Inputs::TenMegabytes => {
            let mut joined = String::new();
            for Text { text, .. } in corpus::texts(Language::C, &[])? {
                if joined.len() < 10_000_000 {
                    joined += &text;
                }
            }
            Ok(vec![named("C", joined)])
        }
        Inputs::HugeTokens => {
            let prose = "Nothing here ends the token, and it goes on. ".repeat(200_000);
            Ok(vec![
                named("a name", "name_".repeat(prose.len() / 5)),
                named("a string", format!("\"{prose}\"")),
                named("a comment", format!("/*{prose}*/;")),
            ])
        }
        Inputs::Errors => Ok(vec![
            named("control characters", "\x01".repeat(1_000_000)),
            named("other scripts", "éж漢🦀".repeat(100_000)),
        ]),
        Inputs::OpenComments => Ok(vec![
            named("2,000 openers", "/* ".repeat(2_000)),
            named("20,000 openers", "/* ".repeat(20_000)),
        ]),
    }
}

fn ascii(text: String) -> String {
    if text.is_ascii() {
        text
    } else {
        text.replace(|c: char| !c.is_ascii(), "")
    }
}

/// Swaps the vowels of every word that has an underscore: most of them are names, none a keyword.
fn greek(text: &str) -> String {
    let words = text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
    let swapped = |word: &str| word.replace('a', "α").replace('e', "ε").replace('o', "ω");
    words
        .map(|word| {
            if word.contains('_') {
                swapped(word)
            } else {
                word.into()
            }
        })
        .collect()
}

/// A file that is indented already keeps its own layout.
fn indented(text: String) -> Result<String> {
    let lines = text
        .lines()
        .filter(|line| line.starts_with([' ', '\t']))
        .count();
    if lines > text.len() / 200 {
        Ok(text)
    } else {
        Ok(format!("{:#}", json(&text)?))
    }
}

fn json(text: &str) -> Result<serde_json::Value> {
    Ok(serde_json::from_str(text)?)
}
