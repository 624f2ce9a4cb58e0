//! The C of a flex file as data. It is read as C++, which many such files are.

mod declarations;
mod defines;
mod file;
pub mod literals;
mod tokens;
mod tree;

pub use declarations::{Declared, Int, Ty, declared, plain_type};
pub use defines::{Define, Defines};
pub use file::{File, Function};
pub use tokens::{Token, Tokens, spelt};
pub use tree::{Node, Parser};
