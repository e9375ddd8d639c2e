//! Ways to show an automaton.

pub mod graph;
pub mod pictures;
pub mod summary;
pub mod table;
