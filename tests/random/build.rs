//! Generates the random specs whose numbers are in `RANDOM_SPECS`, such as `100..200`.

use harness::{Modules, Variant};
use reference::{print, random};
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=RANDOM_SPECS");
    let range = env::var("RANDOM_SPECS").unwrap_or("0..10".into());
    let bounds = range
        .split_once("..")
        .map(|(from, to)| (from.parse(), to.parse()));
    let Some((Ok(from), Ok(to))) = bounds else {
        panic!("RANDOM_SPECS is {range:?}, and not a range such as 100..200");
    };

    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut modules = Modules::default();
    let mut subjects = String::new();
    for number in from..to {
        let spec = random::numbered(number);
        let variants = Variant::sample(number as usize / 3, spec.must_stream());
        let mut text = print::lex(&spec);
        if random::has_additions(number) {
            text = with_include(&text, &out.join(format!("rules_{number}.lex")));
        }
        modules.add(&format!("spec_{number}"), &text, &variants);
        let mut pushed = String::new();
        if random::has_additions(number) && !spec.reads_ahead() && spec.has_one_input() {
            let variant = Variant::every_backend(false)[number as usize % 3];
            modules.add(
                &format!("pushed_{number}"),
                &format!("%option push\n{text}"),
                &[variant],
            );
            pushed = format!(
                "compiled!(pushed {:?} pushed_{number}::{variant})",
                spec.mode
            );
        }
        let list = variants.iter().map(|variant| {
            let source = if variant.streams { "stream" } else { "memory" };
            format!(
                "compiled!({source} {:?} spec_{number}::{variant}),",
                spec.mode
            )
        });
        subjects += &format!("({number}, &[{}{pushed}]),\n", list.collect::<String>());
    }
    let modules = modules
        .generate(&out)
        .unwrap_or_else(|error| panic!("{error}"));
    let code = format!("{modules}pub const ALL: &[(u64, &[Compiled])] = &[\n{subjects}];\n");
    fs::write(out.join("scanners.rs"), code).unwrap();
}

/// `text`, with the middle third of its rules moved to `path`.
fn with_include(text: &str, path: &Path) -> String {
    let sections: Vec<_> = text.split("%%\n").collect();
    let mut rules: Vec<_> = sections[1].split_inclusive('\n').collect();
    let include = format!("%include \"{}\"\n", path.display());
    let third = rules.len() / 3;
    let moved: String = rules.splice(third..2 * third, [&*include]).collect();
    // Cargo watches the file, and would run this again and again if it were touched.
    if fs::read_to_string(path).ok().as_ref() != Some(&moved) {
        fs::write(path, moved).unwrap();
    }
    [sections[0], &rules.concat(), sections[2]].join("%%\n")
}
