//! Makes each workload's inputs: the corpus as it is, reshaped, or a worst case.

use crate::corpus::{self, Language, Project};
use crate::tools;
use anyhow::{Context, Result};
use bench_common::FILE_END;
use std::path::PathBuf;

/// The length of each of the [`Inputs::ShortLines`].
const SHORT: usize = 50;

#[derive(Clone, Copy, Debug)]
pub enum Inputs {
    Files(Language),
    /// The files of each project as one.
    Joined(Language),
    /// The files without their other characters.
    Ascii(Language),
    /// The Rust files, and the first project again with Greek letters, which real ones hardly use.
    RustAndGreek,
    IndentedJson,
    MinifiedJson,
    /// The start of every line of C that is long enough.
    ShortLines,
    /// One file of C.
    TenMegabytes,
    /// A made-up access log.
    Log,
    HugeTokens,
    Errors,
    OpenComments,
}

/// Some files, packed into one for workers to read.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub path: PathBuf,
    pub files: usize,
    pub bytes: usize,
}

/// Writes those of the inputs whose name contains `filter`.
pub fn prepare(inputs: Inputs, named: &[PathBuf], filter: &str) -> Result<Vec<Input>> {
    let folder = tools::scratch("inputs")?;
    let mut prepared = Vec::new();
    for (index, Project { name, files }) in projects(inputs, named)?.into_iter().enumerate() {
        if name.contains(filter) && !files.is_empty() {
            let path = folder.join(format!("{inputs:?}-{index}").replace(['(', ')'], ""));
            tools::write(&path, &(files.join(FILE_END) + FILE_END))?;
            prepared.push(Input {
                name,
                path,
                files: files.len(),
                bytes: files.iter().map(String::len).sum(),
            });
        }
    }
    Ok(prepared)
}

fn projects(inputs: Inputs, named: &[PathBuf]) -> Result<Vec<Project>> {
    let reshaped = |language, reshape: &dyn Fn(&[String]) -> Result<Vec<String>>| {
        let mut projects = corpus::projects(language, named)?;
        for Project { name, files } in &mut projects {
            *files = reshape(files).with_context(|| format!("cannot use {name}"))?;
        }
        Ok(projects)
    };
    let each = |language, reshape: fn(&str) -> Result<String>| {
        reshaped(language, &|files| {
            files.iter().map(|text| reshape(text)).collect()
        })
    };
    let single = |name: &str, text| Project {
        name: name.into(),
        files: vec![text],
    };
    match inputs {
        Inputs::Files(language) => corpus::projects(language, named),
        Inputs::Joined(language) => reshaped(language, &|files| Ok(vec![files.concat()])),
        Inputs::Ascii(language) => each(language, |text| Ok(ascii(text))),
        Inputs::RustAndGreek => {
            let mut projects = corpus::projects(Language::Rust, named)?;
            projects.push(Project {
                name: format!("{}, in Greek", projects[0].name),
                files: projects[0].files.iter().map(|text| greek(text)).collect(),
            });
            Ok(projects)
        }
        Inputs::IndentedJson => each(Language::Json, indented),
        Inputs::MinifiedJson => each(Language::Json, |text| Ok(json(text)?.to_string())),
        Inputs::ShortLines => reshaped(Language::C, &|files| {
            let text = ascii(&files.concat());
            let starts = text
                .lines()
                .filter_map(|line| line.trim_start().get(..SHORT));
            Ok(starts.map(String::from).collect())
        }),
        Inputs::TenMegabytes => {
            let projects = corpus::projects(Language::C, &[])?;
            let mut joined = String::new();
            for text in projects.iter().flat_map(|project| &project.files).cycle() {
                if joined.len() >= 10_000_000 {
                    break;
                }
                joined += text;
            }
            Ok(vec![single("C", joined)])
        }
        Inputs::Log => Ok(vec![single(
            "requests",
            log(&corpus::projects(Language::C, &[])?),
        )]),
        Inputs::HugeTokens => {
            let prose = "Nothing here ends the token, and it goes on. ".repeat(200_000);
            Ok(vec![
                single("a name", "name_".repeat(prose.len() / 5)),
                single("a string", format!("\"{prose}\"")),
                single("a comment", format!("/*{prose}*/;")),
            ])
        }
        Inputs::Errors => Ok(vec![
            single("control characters", "\x01".repeat(1_000_000)),
            single("other scripts", "éж漢🦀".repeat(100_000)),
        ]),
        Inputs::OpenComments => Ok(vec![single("20,000 openers", "/* ".repeat(20_000))]),
    }
}

/// A request for each of some lines of source, whose words make its path.
fn log(projects: &[Project]) -> String {
    let lines = projects
        .iter()
        .flat_map(|project| &project.files)
        .flat_map(|text| text.lines());
    let requests = lines.take(30_000).enumerate().map(|(number, line)| {
        let words = line
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        let path: Vec<_> = words.take(6).collect();
        let noise = (number as u32 ^ line.len() as u32).wrapping_mul(0x9E37_79B9);
        let [a, b, c, d] = noise.to_le_bytes();
        format!(
            "{d}.{c}.{b}.{a} - {} [10/Oct/2024:13:{:02}:{:02} +0000] \"{} /{} HTTP/1.1\" {} {}\n",
            path.last().filter(|_| d < 40).unwrap_or(&"-"),
            number / 600 % 60,
            number / 10 % 60,
            if c < 200 { "GET" } else { "POST" },
            path.join("/"),
            if b < 230 { 200 } else { 404 },
            noise >> (12 + d % 16),
        )
    });
    requests.collect()
}

fn ascii(text: &str) -> String {
    text.replace(|c: char| !c.is_ascii(), "")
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
fn indented(text: &str) -> Result<String> {
    let lines = text
        .lines()
        .filter(|line| line.starts_with([' ', '\t']))
        .count();
    if lines > text.len() / 200 {
        Ok(text.into())
    } else {
        Ok(format!("{:#}", json(text)?))
    }
}

fn json(text: &str) -> Result<serde_json::Value> {
    Ok(serde_json::from_str(text)?)
}
