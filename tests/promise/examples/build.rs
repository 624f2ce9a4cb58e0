//! Generates the examples' scanners and parsers, and the rescanning specs in every back end.

use std::path::PathBuf;
use std::{env, fs};

use scanner_build::Config;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Config::new().in_dir("src").deny_warnings(true).process()?;
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for back_end in ["table", "direct", "lanes"] {
        let folder = out.join(back_end);
        fs::create_dir_all(&folder)?;
        for entry in fs::read_dir("tests/rescan")? {
            let entry = entry?;
            if entry
                .path()
                .extension()
                .is_some_and(|extension| extension == "lex")
            {
                let (spec, copy) = (
                    fs::read_to_string(entry.path())?,
                    folder.join(entry.file_name()),
                );
                let spec = format!("%option backend={back_end}\n{spec}");
                if fs::read_to_string(&copy).ok().as_ref() != Some(&spec) {
                    fs::write(copy, spec)?;
                }
            }
        }
        Config::new().in_dir(&folder).out_dir(&folder).process()?;
    }
    lalrpop::process_src()
}
