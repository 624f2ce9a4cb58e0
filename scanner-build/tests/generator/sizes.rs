//! How much Rust a spec becomes.

use scanner_build::Config;

use crate::folder::Folder;

#[test]
fn unicode_classes_share_one_table() {
    let folder = Folder::new("sizes");
    let rust = include_str!("../../../xtask/bench/grammars/rustc.lex");
    for spec in [rust, "%%\n\\p{XID_Start}\\p{XID_Continue}{0,254} ;\n"] {
        let size = folder.generate(Config::new(), spec).unwrap().len();
        assert!(size < 500_000, "{size}");
    }
}

#[test]
fn a_huge_table_is_blamed_on_its_rule() {
    let spec = "%%\n[c-z]+ ;\n[ab]*a[ab]{15} ;\n";
    let warned = Folder::new("huge").generate(Config::new().deny_warnings(true), spec);
    let message = warned.unwrap_err().to_string();
    assert!(
        message.contains("large-scanner") && message.contains("a.lex:3:1"),
        "{message}"
    );
}
