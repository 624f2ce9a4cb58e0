//! The automata against the textbook, against brute force, and at their limits.

mod languages;
mod naive;
mod random;
mod scanners;
mod sizes;
