//! The ways in which one spec can be built, all of which must scan alike.

use std::fmt;

/// A back end, and whether it streams. It displays as the name of a module: `lanes_stream`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variant {
    pub backend: &'static str,
    pub streams: bool,
}

impl Variant {
    pub fn every_backend(streams: bool) -> [Self; 3] {
        ["table", "direct", "lanes"].map(|backend| Self { backend, streams })
    }

    pub fn all() -> Vec<Self> {
        [false, true].map(Self::every_backend).concat()
    }

    /// Every back end and both kinds of input, for two thirds of the compile time of [`Self::all`].
    /// `turn` says which back end streams.
    pub fn sample(turn: usize, must_stream: bool) -> Vec<Self> {
        let mut variants = Self::every_backend(must_stream).to_vec();
        variants.extend((!must_stream).then(|| Self::every_backend(true)[turn % 3]));
        variants
    }

    /// `spec`, with the options that choose this variant.
    pub fn apply(self, spec: &str) -> String {
        let stream = if self.streams { " stream" } else { "" };
        format!("%option backend=\"{}\"{stream}\n{spec}", self.backend)
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stream = if self.streams { "_stream" } else { "" };
        write!(f, "{}{stream}", self.backend)
    }
}
