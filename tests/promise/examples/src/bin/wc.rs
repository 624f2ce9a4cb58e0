//! `wc`, as a classic filter: `%option main` gives it its `main`.

include!(concat!(env!("OUT_DIR"), "/bin/wc.lex.rs"));
