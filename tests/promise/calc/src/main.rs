//! A calculator: `calc.lex` splits a statement into tokens, and `calc.lalrpop` works it out.

mod error;
mod input;

scanner_rt::lex_mod!(scanner, "calc.lex.rs");
lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    parser,
    "/calc.rs"
);

use std::collections::HashMap;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use error::{CalcError, Problem};

const USAGE: &str = "\
Usage: example-calc [EXPRESSION]

Prints the value of EXPRESSION, or else of each line of standard input.

  let r = 1.5e3
  3.14 * (r - 1)^2 / 2    /* comments /* nest */ */";

type Variables = HashMap<String, f64>;

/// The value of an expression. `let` and a blank line have none.
fn evaluate(statement: &str, variables: &mut Variables) -> Result<Option<f64>, CalcError> {
    let tokens = scanner::Scanner::new(statement).spanned();
    Ok(parser::StatementParser::new().parse(variables, tokens)?)
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|word| word.display().to_string())
        .collect();
    let outcome = match words.join(" ").as_str() {
        "-h" | "--help" => writeln!(io::stdout(), "{USAGE}").map(|()| true),
        _ if words.is_empty() => repl(),
        expression => run([Ok(expression.to_owned())].into_iter(), |_| {}),
    };
    match outcome {
        Ok(true) => return ExitCode::SUCCESS,
        Ok(false) => {}
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(error) => eprintln!("error: {error}"),
    }
    ExitCode::FAILURE
}

fn repl() -> io::Result<bool> {
    let is_typed = io::stdin().is_terminal();
    let prompt = |prompt: &str| {
        if is_typed {
            eprint!("{prompt}");
        }
    };
    prompt("> ");
    let all_right = run(input::lines()?, prompt)?;
    prompt("\n");
    Ok(all_right || is_typed)
}

/// Prints the value or the error of each statement, and says whether all were right.
fn run(lines: impl Iterator<Item = io::Result<String>>, prompt: impl Fn(&str)) -> io::Result<bool> {
    let (mut variables, mut all_right) = (Variables::new(), true);
    let mut lines = (1..).zip(lines);
    while let Some((number, line)) = lines.next() {
        let mut statement = line?;
        let mut result = evaluate(&statement, &mut variables);
        // A statement goes on for as long as a comment in it is open.
        while result
            .as_ref()
            .is_err_and(|error| error.problem == Problem::OpenComment)
        {
            prompt(". ");
            let Some((_, line)) = lines.next() else { break };
            let line = line?;
            statement.extend(["\n", &line]);
            if line.contains("*/") {
                result = evaluate(&statement, &mut variables);
            }
        }
        match result {
            // Adding zero turns -0 into 0.
            Ok(Some(value)) => writeln!(io::stdout(), "{}", value + 0.0)?,
            Ok(None) => {}
            Err(error) => {
                eprintln!("{}", error.render(&statement, number));
                all_right = false;
            }
        }
        prompt("> ");
    }
    Ok(all_right)
}
