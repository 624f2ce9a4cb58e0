//! The sizes past which a spec is refused, so that no spec can exhaust time or memory.

/// The limits that `Config` can raise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limits {
    /// Bytes in one `.lex` file.
    pub file_size: usize,
    /// Pattern nodes in one rule once its definitions are expanded.
    pub expansion: usize,
    /// The largest count in `r{n,m}`.
    pub repeat: usize,
    /// NFA states, those of plain literals aside.
    pub nfa_states: usize,
    /// DFA states, those of plain literals aside.
    pub dfa_states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_size: 16 << 20,
            expansion: 1_000_000,
            repeat: 32_767,
            nfa_states: 1_000_000,
            dfa_states: 100_000,
        }
    }
}
