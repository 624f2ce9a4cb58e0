scanner_rt::lex_mod!(lexer);

fn main() -> std::io::Result<()> {
    for token in lexer::Scanner::new(&std::io::read_to_string(std::io::stdin())?) {
        println!("{}", token.map_or(0, |token| token as u32));
    }
    Ok(())
}
