//! Measures what a scanner costs to build, in small crates made as a user would make them.

use crate::markdown::{duration, figure, table};
use crate::{editor, tools};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

const MANIFEST: &str = "[package]
name = \"program\"
edition = \"2024\"
[workspace]
[profile.release]
strip = true
[dependencies]
";

/// Gives the table of results. `quick` leaves out logos and the cold builds.
pub fn measure(quick: bool) -> Result<String> {
    let mut rows = vec![["what", "ours", "logos"].map(String::from).into()];
    let mut add = |what: &str, ours: String, logos: Option<Duration>| {
        rows.push(vec![
            what.into(),
            ours,
            logos.map(duration).unwrap_or_default(),
        ]);
    };
    let ours = Crate::new(Tool::Ours)?;
    let logos = Crate::new(Tool::Logos)?;
    if !quick {
        let [mut from_git, mut from_path, mut theirs] = [Duration::MAX; 3];
        for _ in 0..7 {
            from_git = from_git.min(ours.cold_build(false)?);
            from_path = from_path.min(ours.cold_build(true)?);
            theirs = theirs.min(logos.cold_build(true)?);
        }
        add(
            "Cold debug build of a minimal crate",
            duration(from_git),
            Some(theirs),
        );
        add(
            "The same, with our crates given by `path`",
            duration(from_path),
            Some(theirs),
        );
    }
    let time = duration(ours.rebuild()?);
    let theirs = (!quick).then(|| logos.rebuild()).transpose()?;
    add(
        "Debug rebuild after an edit: 425 keywords and XID names",
        time,
        theirs,
    );

    let c = grammar("c.lex")?;
    add(
        "Generating the C scanner",
        duration(ours.generate(&c, 5)?.0),
        None,
    );
    let (time, memory) = ours.generate(&large_spec()?, 1)?;
    add(
        "Generating 1,000 rules in 170 conditions",
        duration(time),
        None,
    );
    let peak = memory.map_or("unknown".into(), |bytes| figure(bytes / 1e6) + " MB");
    add("Peak memory for the same", peak, None);
    for (what, spec) in [("C", c), ("Unicode Rust", grammar("rustc.lex")?)] {
        let size = figure(ours.code_size(&spec)? as f64 / 1e3) + " KB";
        add(
            &format!("Release code of the {what} scanner, with tables"),
            size,
            None,
        );
    }
    let time = ours.build(&large_spec()?, "release")?;
    add("Release build of the 1,000 rules", duration(time), None);
    let mistakes = [
        "an error in a pattern",
        "an error in an action",
        "all other messages",
    ];
    for (what, time) in mistakes.into_iter().zip(editor::latencies(&large_spec()?)?) {
        add(
            &format!("From an edit of the 1,000 rules to {what}"),
            duration(time),
            None,
        );
    }

    Ok(format!(
        "{}\n{}, logos {}.\n",
        table(&rows, 1),
        tools::machine(),
        tools::logos_version()?
    ))
}

#[derive(Clone, Copy)]
enum Tool {
    Ours,
    Logos,
}

/// A program with one scanner, and a target folder of its own.
struct Crate {
    tool: Tool,
    folder: PathBuf,
}

impl Crate {
    fn new(tool: Tool) -> Result<Self> {
        let name = tool.name();
        tools::scratch(&format!("builds/{name}/src"))?;
        let this = Self {
            tool,
            folder: tools::scratch(&format!("builds/{name}"))?,
        };
        let root = tools::repository().display().to_string();
        let root = root.replace('\\', "\\\\").replace('"', "\\\"");
        let dependencies = match tool {
            Tool::Ours => format!(
                "scanner-rt.path = \"{root}/scanner-rt\"\n\
                 [build-dependencies]\nscanner-build.path = \"{root}/scanner-build\"\n"
            ),
            Tool::Logos => "logos = \"0.16\"\n".into(),
        };
        this.write("Cargo.toml", &format!("{MANIFEST}{dependencies}"))?;
        this.write(
            "Cargo.lock",
            &tools::read(&tools::home().join("Cargo.lock"))?,
        )?;
        this.write("src/main.rs", &grammar(tool.main())?)?;
        if let Tool::Ours = tool {
            this.write("build.rs", &grammar("builds/build.rs")?)?;
        }
        tools::output(tools::cargo(&this.folder).arg("fetch"))?;
        Ok(this)
    }

    /// Cargo compiles a dependency incrementally, which is slower, only if it is given by its path.
    fn cold_build(&self, is_incremental: bool) -> Result<Duration> {
        eprintln!("Building a minimal crate with {}", self.tool.name());
        let target = self.folder.join("target");
        if target.exists() {
            fs::remove_dir_all(target)?;
        }
        self.write(self.tool.spec_file(), &self.spec("minimal")?)?;
        let mut build = self.cargo_build();
        build.env("CARGO_INCREMENTAL", if is_incremental { "1" } else { "0" });
        let start = Instant::now();
        tools::output(&mut build)?;
        Ok(start.elapsed())
    }

    /// The edit renames a keyword, so the automaton changes.
    fn rebuild(&self) -> Result<Duration> {
        eprintln!("Rebuilding keywords with {}", self.tool.name());
        let spec = self.spec("keywords")?;
        self.build(&spec, "dev")?;
        self.build(&spec.replace("\"abort\"", "\"abandon\""), "dev")
    }

    /// The best time and the peak memory of the generator alone, built as Cargo builds it for a
    /// build script.
    fn generate(&self, spec: &str, rounds: u32) -> Result<(Duration, Option<f64>)> {
        eprintln!("Generating from {} lines", spec.lines().count());
        self.build(&self.spec("minimal")?, "dev")?;
        let script = self.build_script()?;
        self.write("src/lexer.lex", spec)?;
        let (mut best, mut printed) = (Duration::MAX, String::new());
        for _ in 0..rounds {
            // An output left from an earlier round would count as up to date.
            fs::remove_dir_all(tools::scratch("builds/out")?)?;
            let mut command = Command::new(&script);
            command
                .current_dir(&self.folder)
                .env("CARGO_MANIFEST_DIR", &self.folder)
                .env("OUT_DIR", tools::scratch("builds/out")?);
            let start = Instant::now();
            printed = tools::output(&mut command)?;
            best = best.min(start.elapsed());
        }
        let peak = printed.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .strip_suffix("kB")?
                .trim()
                .parse::<f64>()
                .ok()
        });
        Ok((best, peak.map(|kibibytes| kibibytes * 1024.0)))
    }

    /// What the scanner adds to a stripped release program that only reads its input.
    fn code_size(&self, spec: &str) -> Result<u64> {
        eprintln!("Building a scanner for release");
        let program = self
            .folder
            .join(format!("target/release/program{}", env::consts::EXE_SUFFIX));
        let size = |main| -> Result<u64> {
            self.write("src/main.rs", &grammar(&format!("builds/{main}"))?)?;
            self.build(spec, "release")?;
            Ok(fs::metadata(&program)?.len())
        };
        let without = size("empty.rs")?;
        Ok(size("main.rs")?.saturating_sub(without))
    }

    fn build(&self, spec: &str, profile: &str) -> Result<Duration> {
        self.write(self.tool.spec_file(), spec)?;
        let start = Instant::now();
        tools::output(self.cargo_build().args(["--profile", profile]))?;
        Ok(start.elapsed())
    }

    fn build_script(&self) -> Result<PathBuf> {
        let messages = tools::output(self.cargo_build().arg("--message-format=json"))?;
        let mut messages = messages
            .lines()
            .flat_map(serde_json::from_str::<serde_json::Value>);
        let script = messages.find(|message| {
            let source = message["target"]["src_path"].as_str().map(Path::new);
            message["reason"] == "compiler-artifact"
                && source == Some(&self.folder.join("build.rs"))
        });
        let path = script
            .as_ref()
            .and_then(|script| script["filenames"][0].as_str());
        Ok(path.context("Cargo did not report a build script")?.into())
    }

    fn cargo_build(&self) -> Command {
        let mut command = tools::cargo(&self.folder);
        command.args(["build", "--offline", "--target-dir", "target"]);
        command
    }

    fn spec(&self, name: &str) -> Result<String> {
        grammar(&match self.tool {
            Tool::Ours => format!("builds/{name}.lex"),
            Tool::Logos => format!("builds/{name}.logos.rs"),
        })
    }

    fn write(&self, file: &str, text: &str) -> Result<()> {
        tools::write(&self.folder.join(file), text)
    }
}

impl Tool {
    fn name(self) -> &'static str {
        match self {
            Self::Ours => "ours",
            Self::Logos => "logos",
        }
    }

    fn main(self) -> &'static str {
        match self {
            Self::Ours => "builds/main.rs",
            Self::Logos => "builds/main.logos.rs",
        }
    }

    fn spec_file(self) -> &'static str {
        match self {
            Self::Ours => "src/lexer.lex",
            Self::Logos => "src/lexer.rs",
        }
    }
}

fn grammar(name: &str) -> Result<String> {
    tools::read(&tools::grammars().join(name))
}

/// A spec shaped like the largest real ones: 1,000 rules, 170 conditions and over 10,000 states.
/// Its phrases are not plain words, so that no keyword table can stand in for the states.
fn large_spec() -> Result<String> {
    const CONDITIONS: usize = 170;
    let keywords = grammar("builds/keywords.lex")?;
    let words: Vec<_> = keywords.split('"').skip(1).step_by(2).collect();
    let mut spec = String::from("%token u32\n");
    spec.extend((1..CONDITIONS).map(|condition| format!("%x C{condition}\n")));
    spec += "%%\n";
    let name = |condition| match condition % CONDITIONS {
        0 => "INITIAL".into(),
        condition => format!("C{condition}"),
    };
    for rule in 0..1000 {
        let pattern = match rule / CONDITIONS {
            0 => "[A-Za-z_][A-Za-z0-9_]*".into(),
            _ => format!(
                "{}[ \\t]+{}[0-9]*",
                words[rule * 7 % words.len()],
                words[rule % words.len()]
            ),
        };
        spec += &format!(
            "<{}>{pattern} {{ BEGIN({}); return {rule}; }}\n",
            name(rule),
            name(rule + 1)
        );
    }
    Ok(spec)
}
