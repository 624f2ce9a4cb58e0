//! What scanners promise at run time, tried on `specs/*.lex` in every back end.

/// Runs `body` once for each module, with its `Scanner` and `Start` in scope.
macro_rules! for_each {
    ($spec:ident: $($variant:ident)+ => $body:block) => {$({
        use crate::specs::$spec::$variant::*;
        println!("in {}", stringify!($variant));
        $body
    })+};
}

macro_rules! in_memory {
    ($spec:ident, $body:block) => { for_each!($spec: table direct lanes => $body) };
}

macro_rules! streaming {
    ($spec:ident, $body:block) => {
        for_each!($spec: table_stream direct_stream lanes_stream => $body)
    };
}

macro_rules! everywhere {
    ($spec:ident, $body:block) => {
        in_memory!($spec, $body);
        streaming!($spec, $body);
    };
}

mod checkpoints;
mod interface;
mod linear_time;
mod memory;
mod output;
mod parsers;
mod positions;
mod pushed;
mod size;
mod streams;

pub mod specs {
    include!(concat!(env!("OUT_DIR"), "/specs.rs"));
}

use scanner_rt::{Error, ErrorKind};
use std::ops::Range;

/// A line of ordinary source for `specs/c.lex`, with 14 tokens.
const C_LINE: &str = "if (count == 10) return f(\"é\", 2.5) /* € */\n";

fn error<T>(kind: ErrorKind, span: Range<usize>) -> Result<T, Error> {
    Err(Error::new(kind, span))
}
