//! From the text of specs to Rust modules, through the generator's public interface.

use crate::{Variant, in_parallel};
use std::fs;
use std::path::{Path, PathBuf};

/// Writes `spec` to `folder/name.lex` and gives the path of its scanner, or the diagnostics.
pub fn generate(folder: &Path, name: &str, spec: &str) -> Result<PathBuf, String> {
    let folder = folder.join(name);
    let path = folder.join(format!("{name}.lex"));
    // Cargo watches the file, and would run a build script that touched it again and again.
    if fs::read_to_string(&path).ok().as_deref() != Some(spec) {
        fs::create_dir_all(&folder).unwrap();
        fs::write(&path, spec).unwrap();
    }
    let config = scanner_build::Config::new().file(path).out_dir(&folder);
    config.process().map_err(|error| error.to_string())?;
    Ok(folder.join(format!("{name}.lex.rs")))
}

/// Specs that become the modules `name::variant`.
#[derive(Default)]
pub struct Modules(Vec<(String, String, Vec<Variant>)>);

impl Modules {
    pub fn add(&mut self, name: &str, spec: &str, variants: &[Variant]) {
        self.0
            .push((name.to_owned(), spec.to_owned(), variants.to_vec()));
    }

    /// Generates the scanners below `folder`, and gives the Rust that declares their modules.
    pub fn generate(&self, folder: &Path) -> Result<String, String> {
        let modules = in_parallel(&self.0, |(name, spec, variants)| {
            let mut text = format!("pub mod {name} {{\n");
            for variant in variants {
                let path = generate(folder, &format!("{name}_{variant}"), &variant.apply(spec))?;
                text += &format!("    pub mod {variant} {{ include!({path:?}); }}\n");
            }
            Ok(text + "}\n")
        });
        modules.into_iter().collect()
    }
}
