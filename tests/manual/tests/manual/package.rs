//! A scratch package for one example. It is built by hand, since Cargo would build the
//! dependencies again for each.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use anyhow::{Result, ensure};

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// The runtime's library and the generator's.
static LIBRARIES: LazyLock<[PathBuf; 2]> = LazyLock::new(|| {
    let target = Path::new(SCRATCH).parent().unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    output(
        cargo
            .args(["build", "--package=scanner-rt", "--target-dir"])
            .arg(target),
    )
    .unwrap();
    // This test depends on the generator, so the newest build of that is current.
    let built = std::env::current_exe()
        .unwrap()
        .with_file_name("")
        .read_dir()
        .unwrap();
    let mut built: Vec<_> = built.map(|entry| entry.unwrap().path()).collect();
    built.retain(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libscanner_build-") && name.ends_with(".rlib")
    });
    let generator = built
        .into_iter()
        .max_by_key(|path| path.metadata().unwrap().modified().unwrap());
    [target.join("debug/libscanner_rt.rlib"), generator.unwrap()]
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

        rustc.arg("-L").arg(LIBRARIES[1].with_file_name(""));
        for (name, path) in ["scanner_rt", "scanner_build"].iter().zip(&*LIBRARIES) {
            rustc.arg(format!("--extern={name}={}", path.display()));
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
