//! flex's side: a program around the scanner that it generates.

use crate::automaton::Automaton;
use anyhow::{Context, Error, Result, ensure};
use harness::run;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Flex {
    pub program: PathBuf,
    pub automaton: Automaton,
    /// What flex said of the rules, which may explain a difference.
    pub warnings: String,
}

/// `rules` is the first two sections of a flex file, whose actions use the macros of `driver.h`.
pub fn build(folder: &Path, rules: &str) -> Result<Flex> {
    let [header, driver] = [
        include_str!("../drivers/driver.h"),
        include_str!("../drivers/driver.c"),
    ];
    fs::write(folder.join("driver.h"), header)?;
    fs::write(folder.join("rules.l"), format!("{rules}\n%%\n{driver}"))?;
    let flex = |options: &[&str]| {
        let output = Command::new("flex")
            .current_dir(folder)
            .args([
                "-8",
                "--stack",
                "--noyywrap",
                "--never-interactive",
                "--noline",
                "-o",
                "rules.c",
            ])
            .args(options)
            .arg("rules.l")
            .output()
            .context("cannot start flex")?;
        let messages = String::from_utf8_lossy(&output.stderr).into_owned();
        ensure!(
            output.status.success(),
            "flex refuses the rules\n{messages}"
        );
        Ok(messages)
    };
    let warnings = flex(&[])?;
    let compiled = run(Command::new("cc")
        .current_dir(folder)
        .args(["-w", "-include", "driver.h", "-o", "flex.exe", "rules.c"]));
    compiled.map_err(Error::msg)?;
    let automaton = Automaton::read(&flex(&["--trace", "-C"])?)?;
    Ok(Flex {
        program: folder.join("flex.exe"),
        automaton,
        warnings,
    })
}
