//! Generates the random specs whose numbers are in `RANDOM_SPECS`, such as `100..200`.

use harness::{Modules, Variant};
use reference::{print, random};
use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=RANDOM_SPECS");
    let range = env::var("RANDOM_SPECS").unwrap_or("0..36".into());
    let bounds = range
        .split_once("..")
        .map(|(from, to)| (from.parse(), to.parse()));
    let Some((Ok(from), Ok(to))) = bounds else {
        panic!("RANDOM_SPECS is {range:?}, and not a range such as 100..200");
    };

    let mut modules = Modules::default();
    let mut subjects = String::new();
    for number in from..to {
        let spec = random::numbered(number);
        let variants = Variant::sample(number as usize / 3, spec.must_stream());
        modules.add(&format!("spec_{number}"), &print::lex(&spec), &variants);
        let list = variants.iter().map(|variant| {
            let source = if variant.streams { "stream" } else { "memory" };
            format!(
                "compiled!({source} {:?} spec_{number}::{variant}),",
                spec.mode
            )
        });
        subjects += &format!("({number}, &[{}]),\n", list.collect::<String>());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let modules = modules
        .generate(&out)
        .unwrap_or_else(|error| panic!("{error}"));
    let code = format!("{modules}pub const ALL: &[(u64, &[Compiled])] = &[\n{subjects}];\n");
    fs::write(out.join("scanners.rs"), code).unwrap();
}
