//! Our side: one program around a spec's scanners, whose arguments say which of them to run, and
//! with which vectors.

use anyhow::{Error, Result};
use harness::{Modules, Variant, Workshop};
use std::path::PathBuf;

/// `spec` yields numbers and has a public `digest`; `conditions` are its conditions' names.
pub fn build(
    workshop: &Workshop,
    name: &str,
    spec: &str,
    conditions: &[String],
    variants: &[Variant],
) -> Result<PathBuf> {
    let mut modules = Modules::default();
    modules.add("spec", spec, variants);
    let modules = modules
        .generate(&workshop.folder().join(name))
        .map_err(Error::msg)?;
    let starts: String = conditions
        .iter()
        .map(|name| format!("Start::r#{name}, "))
        .collect();
    let arms = variants.iter().map(|variant| {
        let open = if variant.streams {
            "from_reader"
        } else {
            "new"
        };
        format!(
            "\"{variant}\" => for_each_input(|text, condition, at_bol, output| {{
                use spec::{variant}::{{Scanner, Start}};
                scan!(Scanner::{open}(text), [{starts}][condition], at_bol, output)
            }}),\n"
        )
    });
    let main = format!(
        "fn main() {{ match &*std::env::args().nth(1).unwrap() {{\n{}_ => panic!() }} }}",
        arms.collect::<String>()
    );
    let source = [&modules, include_str!("../drivers/driver.rs"), &main].concat();
    workshop.program(name, &source).map_err(Error::msg)
}
