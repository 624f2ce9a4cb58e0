//! Compiles programs around scanners while a test runs.
//!
//! It calls the compiler itself: a crate for Cargo would build the generator a second time.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder to compile in, with a build of `scanner-rt`.
pub struct Workshop {
    folder: PathBuf,
    runtime: PathBuf,
}

impl Workshop {
    /// The folder `name`, below the target folder of the running program.
    pub fn new(name: &str) -> Self {
        let program = std::env::current_exe().unwrap();
        let profile = program
            .ancestors()
            .find(|folder| folder.join(".fingerprint").exists());
        let shared = profile
            .expect("a program that Cargo built")
            .with_file_name("workshop");
        let built = run(Command::new(env!("CARGO"))
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .args([
                "build",
                "--manifest-path=../../scanner-rt/Cargo.toml",
                "--features=test-hooks",
                "--target-dir",
            ])
            .arg(&shared));
        built.unwrap_or_else(|error| panic!("{error}"));
        let folder = shared.join(name);
        fs::create_dir_all(&folder).unwrap();
        Self {
            folder,
            runtime: shared.join("debug"),
        }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// A debug build of the program `source`: its path, or the compiler's messages.
    pub fn program(&self, name: &str, source: &str) -> Result<PathBuf, String> {
        let program = self.folder.join(format!("{name}.exe"));
        run(self
            .compiler("rustc", "2024", name, source)
            .arg("-o")
            .arg(&program))?;
        Ok(program)
    }

    /// A command on which `tool`, rustc or its like, reads `source`.
    pub fn compiler(&self, tool: &str, edition: &str, name: &str, source: &str) -> Command {
        let path = self.folder.join(format!("{name}.rs"));
        fs::write(&path, source).unwrap();
        let mut command = Command::new(tool);
        command
            .current_dir(&self.folder)
            .arg(path)
            .args(["--edition", edition]);
        let runtime = self.runtime.join("libscanner_rt.rlib");
        command.arg(format!("--extern=scanner_rt={}", runtime.display()));
        command.arg("-L").arg(self.runtime.join("deps"));
        command
    }
}

/// The standard output of a command that succeeds, or else its standard error.
pub fn run(command: &mut Command) -> Result<String, String> {
    let program = command.get_program().display().to_string();
    let output = command
        .output()
        .map_err(|error| format!("cannot start {program}: {error}"))?;
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    match output.status.success() {
        true => Ok(text(&output.stdout)),
        false => Err(format!(
            "{program} ended with {}\n{}",
            output.status,
            text(&output.stderr)
        )),
    }
}
