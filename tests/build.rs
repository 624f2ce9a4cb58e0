//! Turns `cases/*.toml` into `cases.rs` and `specs/*.lex` into `specs.rs`, in every back end.

use harness::{Modules, Variant};
use std::path::{Path, PathBuf};
use std::{env, fs};
use toml::{Table, Value};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(out.join("cases.rs"), cases(&out)).unwrap();
    fs::write(out.join("specs.rs"), specs(&out)).unwrap();
}

fn specs(out: &Path) -> String {
    let mut modules = Modules::default();
    for (name, spec) in files("specs") {
        let variants = match (must_stream(&spec), must_be_in_memory(&spec)) {
            (true, _) => Variant::every_backend(true).to_vec(),
            (_, true) => Variant::every_backend(false).to_vec(),
            _ => Variant::all(),
        };
        modules.add(&name, &spec, &variants);
    }
    modules
        .generate(out)
        .unwrap_or_else(|error| panic!("{error}"))
}

/// A test for each case, which calls `check` with the case's scanners and runs.
fn cases(out: &Path) -> String {
    let mut modules = Modules::default();
    let mut tests = String::new();
    for (_, file) in files("cases") {
        let file: Table = file.parse().unwrap_or_else(|error| panic!("{error}"));
        for (turn, case) in file["case"].as_array().unwrap().iter().enumerate() {
            let name = text(&case["name"]).to_lowercase();
            let name = name.replace(|letter: char| !letter.is_alphanumeric(), " ");
            let name = name.split_whitespace().collect::<Vec<_>>().join("_");
            let mut scanners = String::new();
            for (turn, key) in (turn..).zip(["spec", "methods"]) {
                let Some(spec) = case.get(key).map(text) else {
                    continue;
                };
                let mut variants = Variant::sample(turn, must_stream(spec));
                variants.retain(|variant| !variant.streams || !must_be_in_memory(spec));
                modules.add(&format!("{name}_{key}"), spec, &variants);
                for variant in variants {
                    let source = if variant.streams { "stream" } else { "memory" };
                    scanners += &format!("scanner!({source} {name}_{key}::{variant}), ");
                }
            }
            let runs = runs(case);
            tests += &format!("#[test]\nfn {name}() {{ check(&[{scanners}], &[{runs}]); }}\n");
        }
    }
    let modules = modules
        .generate(out)
        .unwrap_or_else(|error| panic!("{error}"));
    format!("pub mod generated {{\n{modules}}}\n{tests}")
}

/// A case has `input` and `tokens` itself, or a list of `runs` that have them.
fn runs(case: &Value) -> String {
    let runs = case
        .get("runs")
        .map_or(std::slice::from_ref(case), |runs| runs.as_array().unwrap());
    let runs = runs.iter().map(|run| {
        let tokens: Vec<_> = run["tokens"].as_array().unwrap().iter().map(text).collect();
        let input = text(&run["input"]);
        // Shortcuts need a whole block of input.
        let enough = 3_600 / input.len().max(1) as i64;
        let repeats = run
            .get("repeats")
            .map_or(enough, |own| own.as_integer().unwrap());
        format!("({input:?}, &{tokens:?}, {repeats}), ")
    });
    runs.collect()
}

fn must_stream(spec: &str) -> bool {
    spec.contains("unput(") || spec.contains("%option stream")
}

fn must_be_in_memory(spec: &str) -> bool {
    spec.contains("'input") || spec.contains("remainder()")
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// The stem and the text of each file in `folder`.
fn files(folder: &str) -> Vec<(String, String)> {
    println!("cargo::rerun-if-changed={folder}");
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let stem = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let mut files: Vec<_> = paths
        .map(|path| (stem(&path), fs::read_to_string(path).unwrap()))
        .collect();
    files.sort();
    files
}
