#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

scanner_rt::lex_mod!(pub calc);

#[derive(Debug)]
pub enum Token<'input> {
    Number(u8),
    Let,
    Name(&'input str),
}

#[derive(Debug)]
pub enum CalcError {
    Scan,
    Number,
}

impl From<scanner_rt::Error> for CalcError {
    fn from(_: scanner_rt::Error) -> Self {
        Self::Scan
    }
}

impl From<core::num::ParseIntError> for CalcError {
    fn from(_: core::num::ParseIntError) -> Self {
        Self::Number
    }
}
