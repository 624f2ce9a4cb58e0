fn main() -> std::io::Result<()> {
    println!("{}", std::io::read_to_string(std::io::stdin())?.len() as u32);
    Ok(())
}
