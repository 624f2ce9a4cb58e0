//! Imports a flex file, and compares the tokens and the output of the two scanners, actions and all.

mod random;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Error, Result, ensure};
use harness::{Workshop, run};
use reference::Rng;

use crate::automaton::Automaton;

/// How many inputs are tried, each in a process of its own.
const INPUTS: usize = 150;

pub struct Port {
    pub title: String,
    name: String,
    text: String,
}

impl Port {
    pub fn file((number, path): (usize, &PathBuf)) -> Result<Self> {
        let text =
            fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self {
            title: format!("{}, imported", path.display()),
            name: format!("port_{number}"),
            text,
        })
    }

    pub fn random(seed: u64) -> Self {
        Self {
            title: format!("random actions {seed}"),
            name: format!("actions_{seed}"),
            text: random::file(&mut Rng::with_seed(seed)),
        }
    }

    /// `program` is `cargo-lex`.
    pub fn run(&self, workshop: &Workshop, program: &Path) -> Result<String> {
        let folder = &workshop.folder().join(format!("{}.files", self.name));
        fs::create_dir_all(folder)?;
        fs::write(folder.join("own.l"), &self.text)?;
        let spec = run(Command::new(program)
            .current_dir(folder)
            .args(["import", "own.l"]))
        .map_err(Error::msg)?;
        let left = spec.matches("todo!(").count();
        ensure!(left == 0, "the import leaves {left} places to port");
        let listed = spec
            .split_once("\npub enum Token {\n")
            .map_or("", |parts| parts.1)
            .lines();
        let variants: Vec<_> = listed
            .take_while(|line| *line != "}")
            .map(|line| line.trim_matches([' ', ',']))
            .collect();
        let (theirs, automaton) = self.for_flex(folder, &variants)?;
        let ours = self.for_us(workshop, &spec, &variants)?;

        let rng = &mut Rng::with_seed(0);
        let pieces = automaton.inputs(1, rng);
        let mut printed = 0;
        for round in 0..INPUTS {
            let some = (0..1 + round / 4)
                .filter_map(|_| rng.choice(&pieces))
                .flat_map(|piece| piece.text.iter().take(300));
            // In text a character is one match where flex has several, and in C a NUL ends `yytext`.
            let input: Vec<u8> = some
                .map(|&byte| {
                    if spec.contains("%option bytes") {
                        byte
                    } else {
                        byte & 0x7f
                    }
                    .max(1)
                })
                .collect();
            fs::write(folder.join("input"), &input)?;
            let [expected, found] = [&theirs, &ours].map(|program| output(program, folder));
            let (expected, found) = (expected?, found?);
            ensure!(
                expected == found,
                "on \"{}\"\nflex: {}\nours: {}",
                input.escape_ascii(),
                expected.escape_ascii(),
                found.escape_ascii()
            );
            printed += expected.len();
        }
        Ok(format!("{printed} bytes of output from {INPUTS} inputs"))
    }

    fn for_flex(&self, folder: &Path, variants: &[&str]) -> Result<(PathBuf, Automaton)> {
        let names = variants.iter().filter(|name| !name.contains('('));
        // What a parser's header would define.
        let is_own = |name: &str| {
            let mut lines = self.text.lines();
            lines.any(|line| {
                line.starts_with(&format!("#define {name} "))
                    || line.starts_with("enum ") && line.contains(name)
            })
        };
        let defined: String = (300..)
            .zip(names.clone())
            .filter(|own| !is_own(own.1))
            .map(|(number, name)| format!("#define {name} {number}\n"))
            .collect();
        let tests: String = names
            .map(|name| format!("token == {name} ? \"{name}\" : "))
            .collect();
        let headers = self
            .text
            .lines()
            .filter_map(|line| line.strip_prefix("#include \"")?.split('"').next());
        headers
            .filter(|name| !name.contains('/'))
            .try_for_each(|name| fs::write(folder.join(name), ""))?;
        fs::write(folder.join("tokens.h"), defined + "#define main yy_main\n")?;
        fs::write(
            folder.join("wrap.c"),
            "__attribute__((weak)) int (yywrap)() { return 1; }\n",
        )?;
        let flex = |options: &[&str]| {
            Command::new("flex")
                .current_dir(folder)
                .args(["-8", "--noline", "-t"])
                .args(options)
                .arg("own.l")
                .output()
                .context("cannot start flex")
        };
        let made = flex(&[])?;
        ensure!(
            made.status.success(),
            "flex refuses the file\n{}",
            String::from_utf8_lossy(&made.stderr)
        );
        let naming = format!("static const char *yy_name(int token) {{ return {tests}0; }}\n");
        fs::write(
            folder.join("own.c"),
            [
                &made.stdout,
                naming.as_bytes(),
                include_bytes!("../../drivers/ported.c"),
            ]
            .concat(),
        )?;
        run(Command::new("cc").current_dir(folder).args([
            "-w", "-include", "tokens.h", "-o", "flex.exe", "own.c", "wrap.c",
        ]))
        .map_err(Error::msg)?;
        let automaton =
            Automaton::read(&String::from_utf8_lossy(&flex(&["--trace", "-C"])?.stderr))?;
        Ok((folder.join("flex.exe"), automaton))
    }

    fn for_us(&self, workshop: &Workshop, spec: &str, variants: &[&str]) -> Result<PathBuf> {
        let module = harness::generate(workshop.folder(), &self.name, spec).map_err(Error::msg)?;
        let arm = |variant: &&str| match variant.split_once('(') {
            Some((name, "u8)")) => {
                format!("Token::{name}(byte) => print!(\"<{{}}>\", byte as std::ffi::c_char),")
            }
            Some((name, _)) => format!("Token::{name}(number) => print!(\"<{{number}}>\"),"),
            None => format!("Token::{variant} => print!(\"<{variant}>\"),"),
        };
        let arms = variants.iter().map(arm).collect::<String>() + "_ => {}";
        let input = if spec.contains("%option bytes") {
            "&input[..]"
        } else {
            "str::from_utf8(&input).unwrap()"
        };
        let main = format!(
            "#![allow(warnings)] mod spec {{ include!({module:?}); }} use spec::*;
            fn main() {{
                let mut input = Vec::new();
                std::io::Read::read_to_end(&mut std::io::stdin(), &mut input).unwrap();
                for token in Scanner::new({input}).map_while(Result::ok) {{ match token {{ {arms} }} }}
            }}"
        );
        workshop.program(&self.name, &main).map_err(Error::msg)
    }
}

/// What is printed, up to the end or to a fatal error.
fn output(program: &Path, folder: &Path) -> Result<Vec<u8>> {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .stdin(File::open(folder.join("input"))?)
        .stderr(Stdio::null());
    Ok(command.output()?.stdout)
}

/// Builds `cargo-lex`.
pub fn importer() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR")).args([
        "build",
        "--manifest-path=../../scanner-build/Cargo.toml",
        "--features=cli",
    ]);
    run(&mut cargo).map_err(Error::msg)?;
    Ok(std::env::current_exe()?.with_file_name("cargo-lex"))
}
