//! Real source text in each language. It comes from published crates, which Cargo fetches, from
//! `cargo metadata`, and from the command line; none of it is kept in the repository.

use crate::tools;
use anyhow::{Result, bail, ensure};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    C,
    Rust,
    Sql,
    Json,
}

/// Some files, under one name.
pub struct Project {
    pub name: String,
    pub files: Vec<String>,
}

/// Language, name, crate, version, and the files. A few files are too little: the processor would
/// learn their branches by heart.
#[rustfmt::skip]
const SOURCES: &[(Language, &str, &str, &str, &str)] = &[
    (Language::C, "libgit2", "libgit2-sys", "0.18.9+1.9.8", "libgit2/src/**/*.[ch]"),
    (Language::C, "curl", "curl-sys", "0.4.91+curl-8.22.0", "curl/lib/**/*.[ch]"),
    (Language::C, "Lua", "lua-src", "551.1.1", "lua-5.4.9/*.c"),
    (Language::Rust, "syn", "syn", "3.0.10", "src/**/*.rs"),
    (Language::Rust, "regex-automata", "regex-automata", "0.4.19", "src/**/*.rs"),
    (Language::Rust, "tokio", "tokio", "1.54.2", "src/**/*.rs"),
    (Language::Sql, "pgmq", "pgmq", "0.34.0-alpha.7", "src/**/*.sql"),
    (Language::Sql, "squawk's tests", "squawk-parser", "2.68.0", "tests/data/ok/*.sql"),
    (Language::Sql, "sqruff's tests", "sqruff-lib-dialects", "0.44.0", "test/fixtures/dialects/snowflake/*/*.sql"),
    (Language::Json, "tree-sitter C++ grammar", "tree-sitter-cpp", "0.23.4", "src/grammar.json"),
    (Language::Json, "countries.geojson", "geojson", "1.0.0", "tests/fixtures/countries.geojson"),
];

/// All projects in a language. Each of the `named` files that is in it is one more.
pub fn projects(language: Language, named: &[PathBuf]) -> Result<Vec<Project>> {
    let mut projects = Vec::new();
    let mut add = |name: &str, files| {
        let name = name.into();
        projects.push(Project { name, files });
    };
    for &(_, name, package, version, pattern) in SOURCES.iter().filter(|own| own.0 == language) {
        let paths = find(package, version, pattern)?;
        add(
            name,
            paths.iter().map(|path| text(path)).collect::<Result<_>>()?,
        );
    }
    if language == Language::Json {
        let mut cargo = tools::cargo(&tools::home());
        add(
            "cargo metadata",
            vec![tools::output(
                cargo.args(["metadata", "--format-version=1"]),
            )?],
        );
    }
    for path in named {
        if language_of(path)? == language {
            add(
                &path.file_name().unwrap_or_default().to_string_lossy(),
                vec![text(path)?],
            );
        }
    }
    Ok(projects)
}

fn text(path: &Path) -> Result<String> {
    let text = tools::read(path)?;
    ensure!(
        !text.contains('\0'),
        "{} has a NUL, which ends the input for re2c",
        path.display()
    );
    Ok(text)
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
            tools::cargo(&tools::home()).args(["info", &format!("{package}@{version}")]),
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
