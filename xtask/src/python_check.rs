//! Holds the example scanner for Python against Python's own `tokenize`, in kinds and spans.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, ensure};

/// Fewer files than this in the standard library mean that part of it is not installed.
const ENOUGH_FILES: usize = 500;

/// Paths for one command line, which the system limits.
const BATCH: usize = 200;

#[derive(clap::Args)]
pub struct Args {
    /// A folder of Python files [default: the standard library]
    folder: Option<PathBuf>,
    /// A Python 3.11. Later ones split f-strings
    #[arg(long, default_value = "python3")]
    python: PathBuf,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let script = include_str!("python_tokens.py");
    let theirs = output(
        Command::new(&args.python)
            .args(["-c", script])
            .args(&args.folder),
    )?;
    let records = || theirs.split_terminator("\n\n");
    let files: Vec<_> = records()
        .filter_map(|record| record.split_once('\n'))
        .collect();

    let (mut tokens, mut differing) = (0, 0);
    for batch in files.chunks(BATCH) {
        let mut scanner = Command::new(env!("CARGO"));
        scanner.args([
            "run",
            "--quiet",
            "--package=scanner-examples",
            "--bin=python",
        ]);
        scanner
            .arg("--manifest-path")
            .arg(crate::root().join("Cargo.toml"))
            .arg("--");
        let ours = output(scanner.args(batch.iter().map(|(path, _)| path)))?.to_uppercase();
        let mut ours = ours.split_terminator("\n\n");
        for (path, theirs) in batch {
            tokens += theirs.lines().count();
            let mut pairs = with_end(ours.next().unwrap_or("")).zip(with_end(theirs));
            if let Some((ours, theirs)) = pairs.find(|(ours, theirs)| ours != theirs) {
                println!("{path}: we have {ours} where Python has {theirs}");
                differing += 1;
            }
        }
    }
    let (count, left_out) = (files.len(), records().count() - files.len());
    ensure!(differing == 0, "{differing} of {count} files differ");
    let enough = if args.folder.is_some() {
        1
    } else {
        ENOUGH_FILES
    };
    ensure!(
        count >= enough,
        "found {count} Python files, and the check needs {enough}"
    );
    println!("{count} files and {tokens} tokens agree");
    println!("{left_out} files were left out: not UTF-8, or tokenize finds an error in them");
    Ok(())
}

fn with_end(record: &str) -> impl Iterator<Item = &str> {
    record.lines().chain(["no more tokens"])
}

fn output(command: &mut Command) -> anyhow::Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {program}"))?;
    ensure!(output.status.success(), "{program} failed");
    Ok(String::from_utf8(output.stdout)?)
}
