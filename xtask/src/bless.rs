//! Rewrites the snapshots of messages and of generated code.

use std::process::Command;

pub fn run() -> anyhow::Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(crate::root()).env("BLESS", "1");
    crate::succeed(cargo.args([
        "test",
        "--workspace",
        "--test",
        "generator",
        "--test",
        "compiler",
        "--test",
        "manual",
        "is_as_recorded",
    ]))?;
    println!("Read what changed with `git diff`.");
    Ok(())
}
