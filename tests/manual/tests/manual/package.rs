//! A scratch package for one example. It is built by hand, since Cargo would build the
//! dependencies again for each.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use anyhow::{Result, ensure};

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// The folder that holds `libscanner_rt.rlib` and `libscanner_build.rlib`.
static LIBRARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    let target = Path::new(SCRATCH).parent().unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--package=scanner-rt",
        "--package=scanner-build",
        "--lib",
    ]);
    output(cargo.arg("--target-dir").arg(target)).unwrap();
    target.join("debug")
});

pub struct Package(PathBuf);

impl Package {
    /// A package with no source yet.
    pub fn new(name: &str) -> Result<Self> {
        let folder = Path::new(SCRATCH).join("manual").join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(folder.join("target"))?;
        let package = Self(folder);
        package.write("Cargo.toml", "[package]\nname = \"example\"\n")?;
        Ok(package)
    }

    pub fn write(&self, path: &str, text: &str) -> Result<()> {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap())?;
        Ok(fs::write(path, text)?)
    }

    /// Runs the build script, and gives its warnings.
    pub fn generate(&self) -> Result<String> {
        let printed = output(&mut self.command(env!("CARGO_BIN_EXE_manual-build-script")))?;
        let warnings = printed
            .lines()
            .filter_map(|line| line.strip_prefix("cargo::warning="));
        Ok(warnings.flat_map(|line| [line, "\n"]).collect())
    }

    /// Has rustc check `main`. If there is `input`, also runs it, and gives what it prints.
    pub fn build(&self, main: &str, input: Option<&str>) -> Result<String> {
        self.write("src/main.rs", main)?;
        let mut rustc = self.command(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["src/main.rs", "--edition=2024", "--out-dir=target"]);
        rustc.args(["-Dwarnings", "-Funsafe_code"]);

        rustc.arg("-L").arg(LIBRARIES.join("deps"));
        for name in ["scanner_rt", "scanner_build"] {
            rustc.arg(format!(
                "--extern={name}={}/lib{name}.rlib",
                LIBRARIES.display()
            ));
        }
        let Some(input) = input else {
            return output(rustc.arg("--emit=metadata"));
        };
        output(&mut rustc)?;
        self.write("input", input)?;
        output(
            self.command(self.0.join("target/main"))
                .stdin(File::open(self.0.join("input"))?),
        )
    }

    fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.0)
            .env("CARGO_MANIFEST_DIR", &self.0);
        command.env("OUT_DIR", self.0.join("target"));
        command
    }
}

/// Standard output, or standard error as the error.
fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}
