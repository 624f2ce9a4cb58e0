//! Generated code draws no warning, whatever part of it a crate uses.

use crate::WORKSHOP;
use harness::{Modules, Variant, run};
use std::process::Command;

const SPECS: [(&str, &str); 5] = [
    ("c", include_str!("../../specs/c.lex")),
    ("backtrack", include_str!("../../specs/backtrack.lex")),
    ("long", include_str!("../../specs/long.lex")),
    ("pushed", include_str!("../../specs/pushed.lex")),
    ("filter", include_str!("../../specs/filter.lex")),
];

/// The modules are public, so that the lints on interfaces apply.
#[test]
fn from_clippy_in_either_edition() {
    let modules = modules("clippy", &SPECS, &Variant::all());
    let source = format!("#![forbid(unsafe_code)]\n{modules}");
    for edition in ["2021", "2024"] {
        assert_quiet("clippy-driver", edition, "clippy", &source);
    }
}

#[test]
fn from_any_lint_that_rustc_has() {
    let help = run(Command::new("rustc").args(["-W", "help"])).unwrap();
    let lints = help.lines().filter_map(|line| {
        let (name, rest) = line.trim_start().split_once("  ")?;
        rest.trim_start().starts_with("allow ").then_some(name)
    });
    let flags: Vec<_> = lints.map(|name| format!("-D{name}")).collect();
    assert!(flags.len() > 40, "{help}");
    let strict = ("strict", include_str!("../../specs/strict.lex"));
    let specs = [SPECS[0], SPECS[3], SPECS[4], strict];
    let modules = modules("strict", &specs, &Variant::sample(1, false));
    let modules = modules.replace("pub mod", "#[doc = \"A scanner.\"] pub mod");
    let source = format!("//! Scanners.\n{modules}");
    for edition in ["2021", "2024"] {
        let mut rustc = WORKSHOP.compiler("rustc", edition, "strict", &source);
        // Some of the lints are unstable, and unknown to this compiler's users.
        rustc.args(["--crate-type=lib", "--emit=metadata", "-Aunknown_lints"]);
        run(rustc.args(&flags)).unwrap_or_else(|messages| panic!("{messages}"));
    }
}

#[test]
fn when_a_program_uses_only_the_iterator() {
    let modules = modules(
        "private",
        &SPECS,
        &[Variant {
            backend: "lanes",
            streams: true,
        }],
    );
    let uses =
        SPECS.map(|(name, _)| format!("inner::{name}::lanes_stream::Scanner::new(\"\").count()"));
    let source = format!(
        "mod inner {{ {modules} }}\npub fn f() -> usize {{ {} }}",
        uses.join(" + ")
    );
    assert_quiet("rustc", "2024", "private", &source);
}

#[test]
fn in_a_library_without_std() {
    let modules = modules("no_std", &SPECS[..4], &Variant::every_backend(false));
    assert_quiet("rustc", "2021", "no_std", &format!("#![no_std]\n{modules}"));
}

fn modules(name: &str, specs: &[(&str, &str)], variants: &[Variant]) -> String {
    let mut modules = Modules::default();
    for (name, spec) in specs {
        modules.add(name, spec, variants);
    }
    modules.generate(&WORKSHOP.folder().join(name)).unwrap()
}

fn assert_quiet(tool: &str, edition: &str, name: &str, source: &str) {
    let mut command = WORKSHOP.compiler(tool, edition, name, source);
    command.args(["--crate-type=lib", "--emit=metadata", "-Dwarnings"]);
    run(&mut command).unwrap_or_else(|messages| panic!("{messages}"));
}
