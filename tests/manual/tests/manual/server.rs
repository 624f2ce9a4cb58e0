//! The lines of the manual that the language server shows. `cargo xtask bless` rewrites them.

use std::{env, fs};

use crate::page;

#[test]
fn the_servers_manual_is_as_recorded() {
    let mut lines = String::new();
    for (topic, file, heading, column) in [
        ("Directive", "format.md", "## Declarations", 0),
        ("Option", "format.md", "## Options", 0),
        ("Form", "actions.md", "## What an action can write", 0),
        ("Method", "actions.md", "## What an action can write", 1),
    ] {
        let text = fs::read_to_string(page::root().join("docs").join(file)).unwrap();
        let section = text.lines().skip_while(|line| *line != heading);
        let rows = section
            .skip_while(|line| !line.starts_with("| ---"))
            .skip(1);
        for row in rows.take_while(|line| line.starts_with('|')) {
            let cells: Vec<_> = row.trim_matches('|').split('|').map(str::trim).collect();
            if !cells[column].is_empty() {
                lines += &format!(
                    "{topic}\t{}\t{}\n",
                    cells[column],
                    without_links(cells[cells.len() - 1])
                );
            }
        }
        assert!(lines.contains(topic));
    }
    let path = page::root().join("scanner-build/src/lsp/manual.txt");
    if env::var_os("BLESS").is_some() {
        fs::write(&path, &lines).unwrap();
    }
    assert_eq!(
        fs::read_to_string(path).unwrap().replace("\r\n", "\n"),
        lines
    );
}

fn without_links(text: &str) -> String {
    let Some((before, rest)) = text.split_once("](") else {
        return text.to_owned();
    };
    let (plain, label) = before.rsplit_once('[').unwrap();
    format!(
        "{plain}{label}{}",
        without_links(rest.split_once(')').unwrap().1)
    )
}
