//! Generated code as the compiler, its lints and the operating system meet it.

mod big;
mod lints;
mod messages;
mod paths;
mod places;
mod programs;
mod release;
mod snapshots;

use harness::Workshop;
use std::sync::LazyLock;

static WORKSHOP: LazyLock<Workshop> = LazyLock::new(|| Workshop::new("compiler"));

/// The source of a crate whose module `scanner` is generated from `spec`, saved as `name.lex`.
fn with_scanner(name: &str, spec: &str, rest: &str) -> String {
    let path = harness::generate(WORKSHOP.folder(), name, spec);
    let path = path.unwrap_or_else(|error| panic!("{error}"));
    format!("mod scanner {{ include!({path:?}); }}\n{rest}")
}

fn compile(name: &str, spec: &str, rest: &str) -> std::path::PathBuf {
    let program = WORKSHOP.program(name, &with_scanner(name, spec, rest));
    program.unwrap_or_else(|error| panic!("{error}"))
}
