//! No file makes the generator panic or hang, and whatever it writes parses as Rust.

#![no_main]

use libfuzzer_sys::fuzz_target;
use scanner_build::Config;
use std::{env, fs, process};

fuzz_target!(|spec: &[u8]| {
    let folder = env::temp_dir().join(format!("lex-fuzz-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("a.lex"), spec).unwrap();
    // Low limits keep each run short, and are reached more often.
    let config = Config::new()
        .max_nfa_states(20_000)
        .max_dfa_states(2_000)
        .max_expansion(20_000);
    if config
        .file(folder.join("a.lex"))
        .out_dir(&folder)
        .process()
        .is_ok()
    {
        let code = fs::read_to_string(folder.join("a.lex.rs")).unwrap();
        if let Err(error) = syn::parse_file(&code) {
            panic!("{error}, in {}", folder.display());
        }
    }
});
