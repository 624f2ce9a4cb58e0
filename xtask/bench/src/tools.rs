//! Runs other programs, and knows the folders that they work in. Every error names its command
//! or file.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The benchmark's own folder. It is looked up at run time, so checkouts can share a target folder.
pub fn home() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR")
        .expect("started by Cargo")
        .into()
}

pub fn grammars() -> PathBuf {
    home().join("grammars")
}

/// The widest vectors that scanners use here.
pub fn vectors() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    return if is_x86_feature_detected!("avx2") {
        "AVX2"
    } else {
        "SSE2"
    };
    #[cfg(not(target_arch = "x86_64"))]
    return if cfg!(target_arch = "aarch64") {
        "NEON"
    } else {
        "none"
    };
}

/// The root of the project.
pub fn repository() -> PathBuf {
    home()
        .ancestors()
        .nth(2)
        .expect("the benchmark is in xtask/bench")
        .into()
}

/// Cargo's target folder for the benchmark.
pub fn target() -> Result<PathBuf> {
    let driver = env::current_exe()?;
    Ok(driver
        .ancestors()
        .nth(2)
        .context("the driver is not in a target folder")?
        .into())
}

/// A folder for files that the benchmark makes.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = target()?.join(name);
    fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
    Ok(folder)
}

/// Cargo, started in `folder`.
pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder);
    command
}

/// What a command printed, provided that it succeeded.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// A tool's version number, or `None` if it is not installed.
pub fn version(tool: &str) -> Option<String> {
    let text = output(Command::new(tool).arg("--version")).ok()?;
    let is_number = |word: &&str| word.chars().all(|c| c.is_ascii_digit() || c == '.');
    Some(
        text.split_whitespace()
            .find(is_number)
            .unwrap_or("(unknown version)")
            .into(),
    )
}

/// The processor and the compiler, for the head of a report.
pub fn machine() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "{} ({}, {cores} cores), rustc {}",
        model.map_or("Unknown processor", |(_, name)| name),
        env::consts::ARCH,
        version("rustc").unwrap_or_default()
    )
}

/// The version of logos in the benchmark's lock file.
pub fn logos_version() -> Result<String> {
    let id = output(cargo(&home()).args(["pkgid", "logos"]))?;
    Ok(id.trim().rsplit('@').next().unwrap_or_default().into())
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
