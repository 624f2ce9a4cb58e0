//! Generates the scanner from `src/calc.lex` and the parser from `src/calc.lalrpop`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    scanner_build::process()?;
    lalrpop::process_src()
}
