//! A worker that holds logos alone. It serves the state-machine back end and the large grammars.

fn main() -> std::io::Result<()> {
    bench_common::serve(&bench_logos::entries())
}
