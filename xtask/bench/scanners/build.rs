//! Generates our scanners for the keys in `BENCH_KEYS`, and only those, so that a run of one
//! workload waits for one scanner.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// What a plain build, such as clippy's, covers: every consumer.
const DEFAULT_KEYS: &str = "json.auto.lines,json.direct.edit,json.table.reader,c-slices.auto.bulk,\
    classic-c.auto.counted,rustc.auto.spans";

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
        if matches!(back_end, "logos" | "rustc_lexer" | "regex") {
            continue;
        }
        let spec = fs::read_to_string(format!("../grammars/{name}.lex"))?;
        let module = key.replace(['.', '-'], "_");
        let stream = if consumer == "reader" { " stream" } else { "" };
        fs::write(
            specs.join(format!("{module}.lex")),
            format!("%option backend=\"{back_end}\"{stream}\n{spec}"),
        )?;
        let path = out.join(format!("{module}.lex.rs"));
        entries += &format!(
            "bench_common::entry!({module}, {key:?}, {path:?}, crate::consumers::{consumer}),\n"
        );
    }
    scanner_build::Config::new().in_dir(&specs).process()?;
    fs::write(out.join("entries.rs"), format!("[\n{entries}]"))?;
    Ok(())
}
