//! What can go wrong in a statement, and how it is shown.

use std::ops::Range;

use lalrpop_util::ParseError;

/// A problem, and the bytes of the statement that have it.
#[derive(Debug)]
pub struct CalcError {
    pub problem: Problem,
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub enum Problem {
    Unexpected,
    EarlyEnd,
    OpenComment,
    UnknownVariable,
    DivisionByZero,
    NotFinite,
}

impl Problem {
    pub fn at(self, span: Range<usize>) -> CalcError {
        CalcError {
            problem: self,
            span,
        }
    }
}

/// Refuses infinity and NaN, which the bytes `span` have come to.
pub fn finite(value: f64, span: Range<usize>) -> Result<f64, CalcError> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Problem::NotFinite.at(span))
    }
}

impl CalcError {
    /// The message, the line at fault and a mark below it. `statement` starts on `first_line`.
    pub fn render(&self, statement: &str, first_line: usize) -> String {
        let (before, rest) = statement.split_at(self.span.start);
        let found = rest[..self.span.len()].lines().next().unwrap_or("");
        let message = match self.problem {
            Problem::Unexpected if matches!(found, "\u{FFFD}" | "\0") => {
                "this is not UTF-8: save the input as UTF-8".to_owned()
            }
            Problem::Unexpected => format!("unexpected `{}`", found.escape_debug()),
            Problem::EarlyEnd => "the expression is not complete".to_owned(),
            Problem::OpenComment => "this comment is never closed".to_owned(),
            Problem::UnknownVariable => format!("`{found}` has no value: give it one with `let`"),
            Problem::DivisionByZero => "division by zero".to_owned(),
            Problem::NotFinite => "this is too large, or not a real number".to_owned(),
        };
        let line = first_line + before.matches('\n').count();
        let left = before.rsplit('\n').next().unwrap_or("");
        let right = rest.lines().next().unwrap_or("");
        let column = left.chars().count() + 1;
        let indent: String = left
            .chars()
            .map(|c| if c == '\t' { c } else { ' ' })
            .collect();
        let mark = "^".repeat(found.chars().count().max(1));
        format!("error at {line}:{column}: {message}\n  {left}{right}\n  {indent}{mark}")
    }
}

/// `%error` needs this. The scanner uses it for a character that no rule matches.
impl From<scanner_rt::Error> for CalcError {
    fn from(error: scanner_rt::Error) -> Self {
        Problem::Unexpected.at(error.span())
    }
}

impl<T> From<ParseError<usize, T, CalcError>> for CalcError {
    fn from(error: ParseError<usize, T, CalcError>) -> Self {
        match error {
            ParseError::User { error } => error,
            ParseError::UnrecognizedEof { location, .. } => {
                Problem::EarlyEnd.at(location..location)
            }
            ParseError::InvalidToken { location } => Problem::Unexpected.at(location..location),
            ParseError::UnrecognizedToken {
                token: (start, _, end),
                ..
            }
            | ParseError::ExtraToken {
                token: (start, _, end),
            } => Problem::Unexpected.at(start..end),
        }
    }
}
