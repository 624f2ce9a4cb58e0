//! Does with each code block what its fence asks for.

use std::collections::BTreeMap;

use anyhow::{Context, Result, anyhow, bail, ensure};

use crate::excerpt;
use crate::package::Package;
use crate::page::{self, Block, Page};

pub const UNCHECKED: [&str; 8] = ["text", "sh", "console", "toml", "c", "flex", "json", "dot"];

#[test]
fn examples_do_what_the_manual_says() {
    check(page::chosen(), false);
}

#[test]
fn the_examples_of_the_first_release_still_do() {
    check(page::released(), true);
}

fn check(pages: Vec<Page>, is_released: bool) {
    let era = if is_released { "released" } else { "today" };
    let mut faults = Vec::new();
    for page in pages {
        let blocks = page.blocks();
        for (index, block) in blocks.iter().enumerate() {
            let name = format!("{era}-{}-{}", page.name(), block.line);
            let example = Example {
                name,
                is_released,
                before: &blocks[..index],
                block,
                after: &blocks[index + 1..],
            };
            if let Err(error) = example.check() {
                faults.push(format!("{}:{}: {error:#}", page.path.display(), block.line));
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
}

/// A block, among the others of its page.
struct Example<'a> {
    name: String,
    /// The first manual did not mind dead code.
    is_released: bool,
    before: &'a [Block],
    block: &'a Block,
    after: &'a [Block],
}

impl Example<'_> {
    fn check(&self) -> Result<()> {
        if let Some(path) = self.block.attribute("from") {
            let file = std::fs::read_to_string(page::root().join(path)).context(path.to_owned())?;
            return excerpt::check(&self.block.code, &file);
        }
        match self.block.language() {
            "lex" if is_sound_spec(self.block) => self.spec(),
            "lex" => self.faulty_spec(),
            "rust" => self.program(),
            "input" | "output" => {
                let owner = self
                    .before
                    .iter()
                    .rfind(|block| block.language() != "input");
                ensure!(
                    owner.is_some_and(is_built),
                    "no example comes just before this block"
                );
                Ok(())
            }
            language if UNCHECKED.contains(&language) => Ok(()),
            language => bail!("the fence `{language}` is unknown"),
        }
    }

    fn spec(&self) -> Result<()> {
        let package = self.generated([self.block])?;
        let module = module(self.block);
        if self.attached("output").is_some() {
            return self.run(&package, &format!("{module} fn main() {{ spec::main() }}"));
        }
        // A spec that needs items from the program after it is compiled with that.
        let next = self
            .after
            .iter()
            .find(|block| is_built(block) && !uses_generator(block));
        let has_program = next.is_some_and(|block| block.language() == "rust");
        if !(has_program && self.block.code.contains("crate::")) {
            package.build(
                &format!("#![allow(dead_code)] {module} fn main() {{}}"),
                None,
            )?;
        }
        Ok(())
    }

    fn faulty_spec(&self) -> Result<()> {
        let package = Package::new(&self.name)?;
        package.write(path(self.block), &self.block.code)?;
        let diagnostics = match (self.block.attribute("warning"), package.generate()) {
            (Some(name), Ok(warnings)) if warnings.contains(name) && !name.is_empty() => warnings,
            (Some(name), outcome) => bail!("there is no warning `{name}`:\n{}", outcome?),
            (None, outcome) => outcome.err().context("the spec is accepted")?.to_string(),
        };
        let mut expected = self.attached("output").unwrap_or("").lines();
        let missing = expected.find(|line| !diagnostics.contains(line.trim()));
        missing.map_or(Ok(()), |line| {
            Err(anyhow!("`{line}` is not in:\n{diagnostics}"))
        })
    }

    fn program(&self) -> Result<()> {
        let specs = || self.before.iter().filter(|block| is_sound_spec(block));
        let latest: BTreeMap<_, _> = specs().map(|spec| (path(spec), spec)).collect();
        let package = self.generated(latest.into_values())?;
        let mut main = self.block.code.clone();
        if !main.contains("fn main") {
            let last = specs().next_back().filter(|_| !uses_generator(self.block));
            let items = last.map(|spec| module(spec) + "#[allow(unused_imports)] use spec::*;");
            let items = items.unwrap_or_default();
            // A fragment need not use all that its spec has, but a whole program builds quietly.
            main = format!(
                "#![allow(dead_code)] {items} fn main() -> Result<(), Box<dyn std::error::Error>> {{ {main} Ok(()) }}"
            );
        }
        if uses_generator(self.block) && self.block.attribute("run").is_none() {
            ensure!(
                self.attached("output").is_none(),
                "it has output, so fence it `rust run`"
            );
            return package.build(&main, None).map(drop);
        }
        self.run(&package, &main)
    }

    fn generated<'a>(&self, specs: impl IntoIterator<Item = &'a Block>) -> Result<Package> {
        let package = Package::new(&self.name)?;
        for spec in specs {
            package.write(path(spec), &spec.code)?;
        }
        let warnings = package.generate()?;
        ensure!(
            warnings.is_empty() || self.block.language() == "rust",
            "{warnings}"
        );
        Ok(package)
    }

    fn run(&self, package: &Package, main: &str) -> Result<()> {
        let allow = if self.is_released {
            "#![allow(dead_code)] "
        } else {
            ""
        };
        let printed = package.build(
            &[allow, main].concat(),
            Some(self.attached("input").unwrap_or("")),
        )?;
        let expected = self.attached("output").unwrap_or(&printed);
        ensure!(
            printed.trim_end() == expected.trim_end(),
            "the output is:\n{printed}"
        );
        Ok(())
    }

    /// The `input` or `output` block that belongs to this one.
    fn attached(&self, language: &str) -> Option<&str> {
        let is_data = |block: &&Block| matches!(block.language(), "input" | "output");
        let mut data = self.after.iter().take_while(is_data);
        Some(&data.find(|block| block.language() == language)?.code)
    }
}

fn is_built(block: &Block) -> bool {
    matches!(block.language(), "lex" | "rust") && block.attribute("from").is_none()
}

fn is_sound_spec(block: &Block) -> bool {
    let is_plain = ["from", "warning", "error"]
        .iter()
        .all(|key| block.attribute(key).is_none());
    block.language() == "lex" && is_plain
}

fn uses_generator(block: &Block) -> bool {
    block.code.contains("scanner_build")
}

/// Where the spec's first line says that it lies.
fn path(spec: &Block) -> &str {
    let first = spec.code.split_whitespace().nth(1);
    let named = first.filter(|word| word.starts_with("src/") && word.ends_with(".lex"));
    named.unwrap_or("src/scanner.lex")
}

fn stem(spec: &Block) -> &str {
    path(spec)
        .trim_start_matches("src/")
        .trim_end_matches(".lex")
}

/// Declares the spec's scanner as the module `spec`.
fn module(spec: &Block) -> String {
    format!("scanner_rt::lex_mod!(spec, \"{}.lex.rs\");", stem(spec))
}
