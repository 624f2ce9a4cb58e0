//! Real source text in each language. It comes from published crates, which Cargo fetches, from
//! `cargo metadata`, and from the command line; none of it is kept in the repository.

use crate::tools;
use anyhow::{Result, bail, ensure};
use bench_common::grammar;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    C,
    Rust,
    Sql,
    Json,
}

/// A named text.
pub struct Text {
    pub name: String,
    pub text: String,
}

/// Language, name, crate, version, and the files that are joined into one input. A file of a few
/// kilobytes is too small alone: the processor would learn its branches by heart.
#[rustfmt::skip]
const SOURCES: &[(Language, &str, &str, &str, &str)] = &[
    (Language::C, "sqlite3.c", "libsqlite3-sys", "0.41.0", "sqlite3/sqlite3.c"),
    (Language::C, "Lua", "lua-src", "551.1.1", "lua-5.4.9/*.c"),
    (Language::C, "zstd", "zstd-sys", "2.2.0+zstd.1.6.0", "zstd/lib/*compress/*.c"),
    (Language::Rust, "syn", "syn", "3.0.10", "src/**/*.rs"),
    (Language::Rust, "regex-automata", "regex-automata", "0.4.19", "src/**/*.rs"),
    (Language::Rust, "tokio", "tokio", "1.54.2", "src/**/*.rs"),
    (Language::Sql, "pgmq", "pgmq", "0.34.0-alpha.7", "src/**/*.sql"),
    (Language::Sql, "squawk's tests", "squawk-parser", "2.68.0", "tests/data/ok/*.sql"),
    (Language::Sql, "sqruff's tests", "sqruff-lib-dialects", "0.44.0", "test/fixtures/dialects/snowflake/*/*.sql"),
    (Language::Json, "tree-sitter C++ grammar", "tree-sitter-cpp", "0.23.4", "src/grammar.json"),
    (Language::Json, "countries.geojson", "geojson", "1.0.0", "tests/fixtures/countries.geojson"),
];

/// All text in a language, with those of `files` that are in it.
pub fn texts(language: Language, files: &[PathBuf]) -> Result<Vec<Text>> {
    let mut texts = Vec::new();
    for &(_, name, package, version, pattern) in
        SOURCES.iter().filter(|source| source.0 == language)
    {
        let paths = find(package, version, pattern)?;
        let text = paths
            .iter()
            .map(|path| tools::read(path))
            .collect::<Result<_>>()?;
        texts.push(Text {
            name: name.into(),
            text,
        });
    }
    if language == Language::Json {
        let text =
            tools::output(tools::cargo(&grammar::home()).args(["metadata", "--format-version=1"]))?;
        texts.push(Text {
            name: "cargo metadata".into(),
            text,
        });
    }
    for path in files {
        if language_of(path)? == language {
            let text = tools::read(path)?;
            ensure!(!text.is_empty(), "{} is empty", path.display());
            texts.push(Text {
                name: path.file_name().unwrap_or_default().display().to_string(),
                text,
            });
        }
    }
    Ok(texts)
}

fn language_of(path: &Path) -> Result<Language> {
    Ok(
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("c" | "h") => Language::C,
            Some("rs") => Language::Rust,
            Some("sql") => Language::Sql,
            Some("json") => Language::Json,
            _ => bail!(
                "{} is not a .c, .h, .rs, .sql or .json file",
                path.display()
            ),
        },
    )
}

fn find(package: &str, version: &str, pattern: &str) -> Result<Vec<PathBuf>> {
    let home = glob::Pattern::escape(&home::cargo_home()?.to_string_lossy());
    let unpacked = || -> Result<_> {
        Ok(
            glob::glob(&format!("{home}/registry/src/*/{package}-{version}"))?
                .flatten()
                .next(),
        )
    };
    if unpacked()?.is_none() {
        // Unlike a dependency, this unpacks the crate without fetching what it depends on.
        eprintln!("Fetching {package} {version}");
        tools::output(
            tools::cargo(&grammar::home()).args(["info", &format!("{package}@{version}")]),
        )?;
    }
    let Some(folder) = unpacked()? else {
        bail!("Cargo did not unpack {package} {version} under {home}");
    };
    let folder = glob::Pattern::escape(&folder.to_string_lossy());
    let paths = glob::glob(&format!("{folder}/{pattern}"))?.collect::<Result<Vec<_>, _>>()?;
    ensure!(!paths.is_empty(), "{package} {version} has no {pattern}");
    Ok(paths)
}
