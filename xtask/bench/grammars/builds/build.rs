fn main() -> Result<(), scanner_build::Error> {
    scanner_build::process()?;
    // On Linux this holds the peak memory.
    println!("{}", std::fs::read_to_string("/proc/self/status").unwrap_or_default());
    Ok(())
}
