//! The automata against the textbook, against brute force, and at their limits.

mod naive;
mod random;
mod scanners;
