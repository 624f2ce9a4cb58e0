//! The only I/O of a build: finding and decoding specs, writing `OUT_DIR`, and talking to Cargo.

pub(crate) mod decode;
pub(crate) mod find;
mod git;
pub(crate) mod include;
pub(crate) mod output;
mod signposts;
mod watch;

use std::collections::HashMap;
use std::path::PathBuf;

use self::find::{Found, Package};
use self::output::Outputs;
use crate::error::Problem;
use crate::{Config, emit, pipeline};
use scanner_core::diagnostic::{Report, render};

/// Brings every output up to date, or removes it.
pub(crate) fn process(config: &Config) -> Vec<Problem> {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map_or(".".into(), PathBuf::from);
    let Some(out_dir) = config
        .out_dir
        .clone()
        .or_else(|| std::env::var_os("OUT_DIR").map(PathBuf::from))
    else {
        return vec![Problem::new(
            "`OUT_DIR` is not set: call this from build.rs, or use `Config::out_dir`",
        )];
    };
    let package = Package::new(&root);
    let outputs = Outputs::new(package.root.join(&out_dir));
    let (mut specs, mut problems) = package.find(&config.folders, &config.files);
    let included = include::remove_parts(&mut specs, &config.limits);
    outputs.remove_orphans();
    let mut owners: HashMap<&PathBuf, &Found> = HashMap::new();
    for spec in &specs {
        let outcome = match owners.insert(&spec.output, spec) {
            Some(other) => Err(Problem::new(&format!(
                "{} and {} would both become {}: rename one of them",
                other.path.display(),
                spec.path.display(),
                spec.output.display()
            ))),
            None => update(spec, config, &outputs),
        };
        match outcome {
            Ok(warnings) => warnings.lines().for_each(|line| tell("warning", line)),
            Err(problem) => {
                outputs.remove(&spec.output);
                problems.push(problem);
            }
        }
    }
    if config.out_dir.is_none() {
        signposts::write(&specs, &out_dir);
        signposts::remove_stale(&out_dir);
    }
    if let Some(cargo_out_dir) = std::env::var_os("OUT_DIR") {
        let paths = specs.into_iter().map(|spec| spec.path);
        let wanted = watch::Wanted {
            files: &paths.chain(included).collect::<Vec<_>>(),
            folders: &config.folders,
            only_specs: config.watches_only_specs,
        };
        watch::ask(&package, &wanted, cargo_out_dir.as_ref());
    }
    problems
}

/// Gives the warnings.
fn update(spec: &Found, config: &Config, outputs: &Outputs) -> Result<String, Problem> {
    let source = include::read(&spec.path, &spec.name, &config.limits)?;
    let key = output::key(&source, config);
    if let Some(warnings) = outputs.unchanged(spec, key) {
        return Ok(warnings);
    }
    let mut report = Report::new(config.deny_warnings);
    let copy = spec.copy();
    let finish = |module: &emit::Module| emit::files(module, &copy);
    let code = pipeline::scanner(&source, &config.limits, &mut report, finish);
    let messages = render::all(&report.finish(), &source, false);
    match code {
        Ok(code) => outputs
            .write(spec, key, &code, &messages)
            .map(|()| messages),
        Err(_) => Err(Problem(messages)),
    }
}

/// Gives Cargo one directive. Nothing in `value` can start another.
fn tell(directive: &str, value: &str) {
    let value = render::printable(value);
    match is_build_script() {
        true => println!("cargo::{directive}={value}"),
        false => eprintln!("{value}"),
    }
}

fn is_build_script() -> bool {
    std::env::var_os("OUT_DIR").is_some()
}
