fn main() -> Result<(), scanner_build::Error> {
    scanner_build::process()
}
