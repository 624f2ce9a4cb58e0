//! The runtime of generated scanners.
