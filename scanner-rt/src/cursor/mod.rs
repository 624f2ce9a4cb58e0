//! A scanner's place in its input, and everything about it that is the same in every scanner.
//!
//! A match comes from one of two paths:
//!
//! - The *fast path* (`fast`) finds the longest match in the window, and knows of conditions, `^`,
//!   `yymore`, `yyless`, trailing context and short back-ups. It may decline.
//! - The *exact matcher* (`exact`) works from the table and knows every case.
//!
//! All that the fast path does not know of is kept behind the `gate`, which it takes to be open.

mod buffers;
mod conditions;
mod exact;
mod exceptions;
mod facilities;
mod fast;
mod gate;
mod limit;
mod memory;
mod parts;
mod push_back;
mod reject;
mod state;
mod streaming;

pub use fast::Repeats;
pub use memory::Standing;
pub use state::Cursor;
