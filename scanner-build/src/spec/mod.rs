//! What a spec means: names resolved, options applied, patterns lowered.
//!
//! After this stage there are no definitions, scopes, `|` actions or pattern flags.
//! Rust code is still unread text, held as spans of the source.

mod model;

pub(crate) use model::*;
