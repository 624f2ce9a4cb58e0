//! Builds, starts and talks to the programs that scan. `common/src/worker.rs` has the protocol.

use crate::contestants::Contestant;
use crate::peers::{COMPILER, Peer};
use crate::tools;
use anyhow::{Context, Result, ensure};
use bench_common::Sample;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Program {
    /// Our scanners, `rustc_lexer`, and logos for C and JSON with its default back end.
    Scanners { is_portable: bool },
    /// logos, with a feature of `bench-logos` that chooses its grammars.
    Logos {
        grammars: &'static str,
        state_machine: bool,
    },
    Peer {
        peer: Peer,
        flags: &'static str,
        grammar: &'static str,
    },
}

/// The programs that could be built.
pub struct Programs {
    paths: BTreeMap<Program, PathBuf>,
    /// Every tool that a peer needed, with its version if it is installed.
    pub tools: BTreeMap<&'static str, Option<String>>,
}

/// A running program that holds one input.
pub struct Worker {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Programs {
    /// Builds what these contestants need and no more, leaving out peers that are not installed.
    pub fn build<'a>(contestants: impl IntoIterator<Item = &'a Contestant>) -> Result<Self> {
        let mut keys = BTreeMap::<_, BTreeSet<_>>::new();
        for variant in contestants
            .into_iter()
            .flat_map(|contestant| &contestant.variants)
        {
            keys.entry(variant.program)
                .or_default()
                .insert(variant.key.as_str());
        }
        let mut programs = Self {
            paths: BTreeMap::new(),
            tools: BTreeMap::new(),
        };
        programs
            .tools
            .insert("logos", Some(tools::logos_version()?));
        for (program, keys) in keys {
            let path = match program {
                Program::Scanners { is_portable } => {
                    let features = if is_portable { "portable" } else { "" };
                    cargo_build("bench-scanners", features, &Vec::from_iter(keys).join(","))?
                }
                Program::Logos {
                    grammars,
                    state_machine,
                } => {
                    let features = format!(
                        "{grammars}{}",
                        if state_machine { ",state-machine" } else { "" }
                    );
                    cargo_build("bench-logos", &features, "")?
                }
                Program::Peer {
                    peer,
                    flags,
                    grammar,
                } => {
                    let [Some(tool), Some(compiler)] = [peer.tool(), COMPILER].map(|tool| {
                        programs
                            .tools
                            .entry(tool)
                            .or_insert_with(|| tools::version(tool))
                            .clone()
                    }) else {
                        continue;
                    };
                    peer.build(flags, grammar, &format!("{tool} {compiler}"))?
                }
            };
            programs.paths.insert(program, path);
        }
        Ok(programs)
    }

    pub fn can_run(&self, contestant: &Contestant) -> bool {
        contestant
            .variants
            .iter()
            .all(|variant| self.paths.contains_key(&variant.program))
    }

    /// Starts a program on an input, behind the words of `prefix`.
    pub fn start(&self, program: Program, input: &Path, prefix: &[&str]) -> Result<Worker> {
        let mut words: Vec<_> = prefix.iter().map(OsStr::new).collect();
        words.extend([self.paths[&program].as_os_str(), input.as_os_str()]);
        let mut child = Command::new(words[0])
            .args(&words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .with_context(|| format!("cannot start {}", words[0].display()))?;
        let answers = BufReader::new(child.stdout.take().expect("it was piped"));
        Ok(Worker { child, answers })
    }
}

impl Worker {
    /// Has the input scanned once.
    pub fn sample(&mut self, key: &str) -> Result<Sample> {
        let requests = self.child.stdin.as_mut().expect("it was piped");
        let mut answer = String::new();
        if requests.write_all(format!("{key}\n").as_bytes()).is_ok() {
            self.answers.read_line(&mut answer)?;
        }
        ensure!(!answer.is_empty(), "{key} stopped: {}", self.child.wait()?);
        let numbers: Vec<u64> = answer
            .split_whitespace()
            .map_while(|word| word.parse().ok())
            .collect();
        let [nanoseconds, checksum, allocations] = numbers
            .try_into()
            .ok()
            .with_context(|| format!("{key} answered {answer:?}"))?;
        Ok(Sample {
            time: Duration::from_nanos(nanoseconds),
            checksum,
            allocations,
        })
    }
}

impl Drop for Worker {
    /// Waiting closes the worker's input, which ends it, and lets a profiler finish writing.
    fn drop(&mut self) {
        self.child.wait().ok();
    }
}

fn cargo_build(package: &str, features: &str, keys: &str) -> Result<PathBuf> {
    let target = tools::target()?;
    let status = tools::cargo(&tools::home())
        .args([
            "build",
            "--release",
            "--package",
            package,
            "--no-default-features",
            "--features",
            features,
            "--target-dir",
        ])
        .arg(&target)
        .env("BENCH_KEYS", keys)
        .status()?;
    ensure!(status.success(), "cannot build {package}");
    // Cargo gives every set of features the same path.
    let copy = tools::scratch("peers")?.join(format!("{package}-{features}"));
    std::fs::copy(target.join("release").join(package), &copy)?;
    Ok(copy)
}
