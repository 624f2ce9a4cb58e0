//! The build script of every example in the manual. The tests run it as Cargo would.

fn main() -> Result<(), scanner_build::Error> {
    scanner_build::process()
}
