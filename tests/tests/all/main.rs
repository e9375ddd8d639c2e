//! The cross-crate tests, in one binary so that they link once. Those in `compiled` and
//! `operations` stand apart, for the reasons given there.

#![forbid(unsafe_code)]

mod agreement;
mod allocations;
mod automata;
mod checks;
mod closers;
mod context_checks;
mod contexts;
mod derive;
mod derive_hostile;
mod diagnoses;
mod engines;
mod gaps;
mod joins;
mod kinds;
mod lanes;
mod lexer;
mod limits;
mod linear;
mod logos_features;
mod no_heap;
mod patterns;
mod promises;
mod read_ahead;
mod released;
mod states;
mod streams;
