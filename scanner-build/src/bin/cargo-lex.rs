//! `cargo lex`. The commands live in the library, so that what they use can stay private.

fn main() -> std::process::ExitCode {
    scanner_build::cli::main()
}
