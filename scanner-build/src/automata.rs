//! Regular languages as automata: what `cargo lex` is built on.
//!
//! A [`Pattern`] becomes an [`Nfa`], and that a [`Dfa`], which can be minimised, combined with
//! others, compared, and turned back into a pattern.
//!
//! ```
//! use scanner_build::automata::{Dfa, Pattern};
//!
//! let dfa = Pattern::new("(a|b)*abb")?.to_nfa()?.to_dfa()?.minimize();
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.matches("babb"));
//! assert_eq!(dfa.counter_example(&Dfa::new("[ab]*bb")?)?, Some(b"bb".to_vec()));
//! # Ok::<(), scanner_build::automata::Error>(())
//! ```

#[doc(inline)]
pub use scanner_core::languages::{Dfa, Error, Nfa, Pattern};
