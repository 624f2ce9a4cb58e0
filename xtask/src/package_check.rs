//! Uses the packages as a stranger would: from `cargo package` and from a git URL, in a crate
//! outside the checkout. That crate's library is `no_std`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::{root, succeed};

const PACKAGES: [&str; 3] = ["scanner-rt", "scanner-build", "scanner-core"];
const VERSION: &str = env!("CARGO_PKG_VERSION");
const FILES: [&str; 4] = ["build.rs", "src/calc.lex", "src/lib.rs", "src/main.rs"];
const EXPECTED: &str = "[Ok(Let), Ok(Name(\"x\")), Ok(Number(7)), Err(Number), Err(Scan)]\n";

struct Scratch(tempfile::TempDir);

pub fn run() -> Result<()> {
    let scratch = Scratch(tempfile::tempdir()?);
    scratch.unpack()?;
    fs::create_dir_all(scratch.path("fresh/src"))?;
    for file in FILES {
        fs::copy(
            root().join("xtask/fresh-crate").join(file),
            scratch.path("fresh").join(file),
        )?;
    }
    let [runtime, generator, _] = PACKAGES;
    let packed = [runtime, generator].map(|name| format!("path = {:?}", scratch.unpacked(name)));
    let git = format!("git = {:?}", scratch.publish()?);
    for sources in [&[git.clone(), git], &packed] {
        for (edition, has_std) in [("2021", true), ("2024", true), ("2024", false)] {
            println!("edition {edition}, std {has_std}, {}", sources[0]);
            scratch.write_manifest(edition, has_std, sources)?;
            let printed = succeed(scratch.cargo().arg("run"))?;
            ensure!(printed == EXPECTED, "the program printed {printed}");
        }
    }
    scratch.install()?;
    scratch.mismatch()?;
    println!("The packages work.");
    Ok(())
}

impl Scratch {
    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn unpacked(&self, package: &str) -> PathBuf {
        self.path(&format!("{package}-{VERSION}"))
    }

    fn cargo(&self) -> Command {
        self.cargo_in(&self.path("fresh"))
    }

    fn cargo_in(&self, folder: &Path) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .current_dir(folder)
            .env("CARGO_TARGET_DIR", self.path("target"))
            .arg("--quiet");
        cargo
    }

    fn unpack(&self) -> Result<()> {
        let mut package = self.cargo_in(root());
        package.args(["package", "--no-verify", "--allow-dirty"]);
        succeed(package.args(PACKAGES.iter().flat_map(|name| ["-p", name])))?;
        for name in PACKAGES {
            let archive = format!("target/package/{name}-{VERSION}.crate");
            succeed(
                Command::new("tar")
                    .current_dir(self.0.path())
                    .args(["xzf", &archive]),
            )?;
        }
        // The packages ask for each other by version, and these copies stand in for published ones.
        let patches = PACKAGES.map(|name| format!("{name}.path = {:?}\n", self.unpacked(name)));
        fs::create_dir_all(self.path(".cargo"))?;
        let config = format!("[patch.crates-io]\n{}", patches.concat());
        Ok(fs::write(self.path(".cargo/config.toml"), config)?)
    }

    /// Commits the checkout as it stands to a new repository, and gives its URL.
    fn publish(&self) -> Result<String> {
        let repository = self.path("repository");
        let git = |arguments: &[&str]| {
            let mut git = Command::new("git");
            git.current_dir(root())
                .env("GIT_DIR", &repository)
                .env("GIT_WORK_TREE", root());
            let settings = [
                "user.name=xtask",
                "user.email=xtask@example.invalid",
                "commit.gpgsign=false",
            ];
            succeed(
                git.args(settings.iter().flat_map(|setting| ["-c", setting]))
                    .args(arguments),
            )
        };
        git(&["init", "--quiet"])?;
        git(&["add", "--all"])?;
        git(&["commit", "--quiet", "--message=The checkout"])?;
        Ok(format!("file://{}", repository.display()))
    }

    fn write_manifest(
        &self,
        edition: &str,
        has_std: bool,
        [runtime, generator]: &[String; 2],
    ) -> Result<()> {
        let manifest = format!(
            "[package]\nname = \"fresh\"\nedition = \"{edition}\"\n\
             [dependencies]\nscanner-rt = {{ {runtime}, default-features = {has_std} }}\n\
             [build-dependencies]\nscanner-build = {{ {generator} }}\n"
        );
        Ok(fs::write(self.path("fresh/Cargo.toml"), manifest)?)
    }

    fn install(&self) -> Result<()> {
        println!("cargo install");
        let mut install = self.cargo();
        install
            .args(["install", "--debug", "--features", "cli", "--path"])
            .arg(self.unpacked("scanner-build"));
        succeed(install.arg("--root").arg(self.path("installed")))?;
        let mut lex = Command::new(self.path("installed/bin/cargo-lex"));
        succeed(
            lex.current_dir(self.path("fresh"))
                .args(["lex", "check", "--deny-warnings"]),
        )
        .map(drop)
    }

    fn mismatch(&self) -> Result<()> {
        println!("versions that differ");
        let manifest = self.unpacked("scanner-build").join("Cargo.toml");
        let newer =
            fs::read_to_string(&manifest)?.replacen(&format!("\"{VERSION}\""), "\"99.0.0\"", 1);
        fs::write(manifest, newer)?;
        let output = self.cargo().arg("check").output()?;
        let messages = String::from_utf8_lossy(&output.stderr);
        let expected = format!("generated by scanner-build 99.0.0, but scanner-rt is {VERSION}");
        ensure!(
            messages.contains(&expected),
            "the mismatch is not explained:\n{messages}"
        );
        Ok(())
    }
}
