//! A scratch folder, in which specs are written and processed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use scanner_build::{Config, Error};

pub struct Folder(pub PathBuf);

impl Folder {
    /// A package with nothing in it but its manifest.
    pub fn new(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        if path.exists() {
            fs::remove_dir_all(&path).unwrap();
        }
        let folder = Self(path);
        folder.write("Cargo.toml", "");
        folder
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    /// The scanner for `spec`, as `a.lex`.
    pub fn generate(&self, config: Config, spec: impl AsRef<[u8]>) -> Result<String, Error> {
        config
            .file(self.write("a.lex", spec))
            .out_dir(self.0.join("out"))
            .process()?;
        Ok(self.read("out/a.lex.rs"))
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-lex"));
        command.current_dir(&self.0).env("NO_COLOR", "1").arg("lex");
        command
    }

    pub fn lex(&self, arguments: &[&str]) -> Output {
        self.command().args(arguments).output().unwrap()
    }
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}
