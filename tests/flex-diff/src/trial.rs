//! One spec's comparison, from its text to a verdict.

use crate::input::{self, Input};
use crate::{flex, model, ours, rewrite};
use anyhow::{Context, Error, Result, anyhow, bail, ensure};
use harness::{Variant, Workshop, run};
use reference::random::{self, Dialect};
use reference::spec::Spec;
use reference::{Rng, print};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Trial {
    pub title: String,
    /// Of its folder and its program.
    name: String,
    seed: u64,
    for_flex: String,
    for_us: String,
    conditions: Vec<String>,
    origin: Origin,
}

enum Origin {
    Random(Spec),
    /// Each rule returns its line number; these are all of them.
    File(Vec<usize>),
}

impl Trial {
    pub fn random(seed: u64) -> Self {
        let spec = random::spec(seed, Dialect::Flex);
        Self {
            title: format!("random spec {seed}"),
            name: format!("random_{seed}"),
            seed,
            for_flex: print::flex(&spec),
            for_us: print::lex(&spec),
            conditions: (0..spec.exclusive.len()).map(print::name).collect(),
            origin: Origin::Random(spec),
        }
    }

    pub fn file((index, path): (usize, &PathBuf)) -> Result<Self> {
        let title = path.display().to_string();
        let bytes = fs::read(path).with_context(|| format!("cannot read {title}"))?;
        let file = rewrite::replace_actions(&bytes);
        Ok(Self {
            title,
            name: format!("file_{index}"),
            seed: 0,
            for_flex: file.for_flex,
            for_us: file.for_us,
            conditions: file.conditions,
            origin: Origin::File(file.rule_lines),
        })
    }

    /// A summary if all agree, and otherwise an error that shows the first difference.
    pub fn run(&self, workshop: &Workshop) -> Result<String> {
        let folder = workshop.folder().join(&self.name);
        fs::create_dir_all(&folder)?;
        let flex = flex::build(&folder, &self.for_flex)?;
        let rng = &mut Rng::with_seed(self.seed);
        let mut inputs = flex.automaton.inputs(self.conditions.len(), rng);
        let spec = match &self.origin {
            Origin::Random(spec) => Some(spec),
            Origin::File(_) => None,
        };
        inputs.extend(spec.into_iter().flat_map(|spec| model::inputs(spec, rng)));
        // The first difference is then also the easiest to read.
        inputs.sort_by_key(|input| input.text.len());
        let modelled = spec.map(|spec| model::output(spec, &mut inputs));
        let path = folder.join("inputs");
        fs::write(&path, input::encode(&inputs))?;
        let expected = output(&mut Command::new(&flex.program), &path)?;
        ensure!(
            expected.lines().count() == inputs.len(),
            "flex's scanner stopped early"
        );
        let check = |name: &str, found: &str| {
            compare(&inputs, &expected, found)
                .map_err(|difference| anyhow!("{name} differs {difference}\n{}", flex.warnings))
        };
        if let Some(modelled) = modelled {
            check("the reference", &modelled)?;
        }

        let must_stream = spec.is_some_and(Spec::must_stream);
        let variants = Variant::sample(self.seed as usize / 3 + 2, must_stream);
        let program = ours::build(
            workshop,
            &self.name,
            &self.for_us,
            &self.conditions,
            &variants,
        )?;
        for variant in variants {
            let widths = if variant.backend == "lanes" { 2 } else { 1 };
            for vectors in &["widest", "narrow"][..widths] {
                let found = output(
                    Command::new(&program).arg(variant.to_string()).arg(vectors),
                    &path,
                )?;
                check(&format!("{variant}, with {vectors} vectors,"), &found)?;
            }
        }
        fs::remove_dir_all(folder)?;
        fs::remove_file(program)?;
        Ok(self.summary(&inputs, &expected))
    }

    fn summary(&self, inputs: &[Input], output: &str) -> String {
        let items = output.split_ascii_whitespace();
        let summary = format!(
            "{} items from {} inputs",
            items.clone().count(),
            inputs.len()
        );
        let Origin::File(rules) = &self.origin else {
            return summary;
        };
        let seen: BTreeSet<usize> = items
            .filter_map(|item| item.split(':').next()?.parse().ok())
            .collect();
        let reached = rules.iter().filter(|line| seen.contains(line)).count();
        format!("{summary}, which reach {reached} of {} rules", rules.len())
    }
}

fn output(command: &mut Command, inputs: &Path) -> Result<String> {
    run(command.stdin(File::open(inputs)?)).map_err(Error::msg)
}

fn compare(inputs: &[Input], expected: &str, found: &str) -> Result<()> {
    let mut found = found.lines();
    for (input, expected) in inputs.iter().zip(expected.lines()) {
        let found = found.next().context("by stopping early")?;
        if found != expected {
            let pairs = found.split(' ').zip(expected.split(' '));
            let same = pairs
                .take_while(|(found, expected)| found == expected)
                .count();
            let [found, expected] = [found, expected].map(|line| {
                let items: Vec<_> = line
                    .split(' ')
                    .skip(same.saturating_sub(3))
                    .take(6)
                    .collect();
                items.join(" ")
            });
            bail!(
                "at item {same} of {input}\n  (rule:length:condition:digest)\n  \
                 flex: {expected}\n  ours: {found}"
            );
        }
    }
    Ok(())
}
