//! Holds the manual to the product. `PAGE=actions` checks only `actions.md`.
//!
//! A code block's fence says what must be true of it:
//!
//! | Fence | The block |
//! | --- | --- |
//! | `lex` | is a whole spec, which gives no warning and compiles. A first line `/* src/a.lex */` names it |
//! | `lex warning=NAME`, `lex error` | gives that warning, or is refused |
//! | `rust` | runs, with the page's specs so far. Without `fn main` it is the body of one, and sees the last spec's items |
//! | `rust`, using `scanner_build` | compiles. `rust run` also runs |
//! | `input`, `output` | is the standard input or output of the program before it, or lines of the diagnostics |
//! | any, with `from=PATH` | is an excerpt of that file, in which a line `…` skips lines |
//! | one of [`examples::UNCHECKED`] | is only shown |

mod examples;
mod excerpt;
mod links;
mod package;
mod page;
mod server;
