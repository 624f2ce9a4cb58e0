//! Generates our scanners for the keys in `BENCH_KEYS`, and only those, so that a run of one
//! workload waits for one scanner.

use bench_common::grammar;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// What a plain build, such as clippy's, covers: every consumer, on a small grammar.
const DEFAULT_KEYS: &str = "json.auto.lines,json.direct.edit,json-stream.table.reader";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=BENCH_KEYS");
    println!("cargo::rerun-if-changed=../grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let keys = env::var("BENCH_KEYS").unwrap_or(DEFAULT_KEYS.into());
    let specs = out.join("specs");
    if specs.exists() {
        fs::remove_dir_all(&specs)?;
    }
    fs::create_dir(&specs)?;
    let mut entries = String::new();
    for key in keys.split(',') {
        let [name, back_end, consumer] = key.split('.').collect::<Vec<_>>()[..] else {
            return Err(format!("`{key}` is not `grammar.back_end.consumer`").into());
        };
        if matches!(back_end, "logos" | "floor") {
            continue;
        }
        let language = name.split('-').next().unwrap_or(name);
        let spec = grammar::expand(&format!("lex/{name}.lex.in"), &[("@language", language)]);
        let file = format!("{name}-{back_end}.lex");
        fs::write(
            specs.join(&file),
            format!("%option backend=\"{back_end}\"\n{spec}"),
        )?;
        let module = key.replace(['.', '-'], "_");
        entries += &format!(
            "bench_common::entry!({module}, {key:?}, \"{file}.rs\", crate::consumers::{consumer}),\n"
        );
    }
    scanner_build::Config::new().in_dir(&specs).process()?;
    fs::write(out.join("entries.rs"), format!("[\n{entries}]"))?;
    Ok(())
}
