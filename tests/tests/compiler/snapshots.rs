//! Shows what a change does to generated code. `cargo xtask bless` writes the snapshots afresh.

use crate::WORKSHOP;
use std::path::Path;
use std::{env, fs};

#[test]
fn generated_code_is_as_recorded() {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots")).unwrap();
    let mut specs: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    specs.retain(|path| path.extension().is_some_and(|extension| extension == "lex"));
    assert!(!specs.is_empty());
    for path in specs {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let spec = fs::read_to_string(&path).unwrap();
        let generated =
            harness::generate(&WORKSHOP.folder().join("snapshots"), name, &spec).unwrap();
        let snapshot = path.with_extension("snap");
        if env::var_os("BLESS").is_some() {
            fs::copy(&generated, &snapshot).unwrap();
        }
        assert!(
            fs::read(&snapshot).ok() == fs::read(&generated).ok(),
            "{generated:?} differs from {snapshot:?}; if that is meant, run `cargo xtask bless`"
        );
    }
}
