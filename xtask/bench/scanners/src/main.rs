//! The worker that holds our scanners, and logos's beside them.

mod consumers;

fn main() -> std::io::Result<()> {
    let mut entries = bench_logos::entries();
    entries.extend(include!(concat!(env!("OUT_DIR"), "/entries.rs")));
    bench_common::serve(&entries)
}
