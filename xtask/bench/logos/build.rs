//! Writes out the shorthands in each logos grammar.

use bench_common::grammar;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    for folder in ["logos", "words", "tokens"] {
        println!("cargo::rerun-if-changed=../grammars/{folder}");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for file in fs::read_dir("../grammars/logos")? {
        let file = file?.file_name().display().to_string();
        if let Some(name) = file.strip_suffix(".rs.in") {
            let text = grammar::expand(&format!("logos/{file}"), &[]);
            fs::write(out.join(format!("{name}.rs")), text)?;
        }
    }
    Ok(())
}
