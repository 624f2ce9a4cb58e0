//! The logos lexers with their consumers, and the floor. They are slow to compile, so they have
//! a crate that no edit to our scanners makes stale.

#[cfg(feature = "c-and-json")]
mod c_and_json;

use bench_common::Entry;

/// The entries that this build's features choose.
pub fn entries() -> Vec<Entry> {
    let groups: [Vec<Entry>; _] = [
        #[cfg(feature = "c-and-json")]
        c_and_json::entries(),
        #[cfg(feature = "rust")]
        vec![bench_common::entry!(
            rust,
            "rust.logos.kinds",
            "rust.rs",
            bench_common::kinds
        )],
        #[cfg(feature = "sql")]
        vec![bench_common::entry!(
            sql,
            "sql.logos.kinds",
            "sql.rs",
            bench_common::kinds
        )],
    ];
    groups.into_iter().flatten().collect()
}
