//! Ways to show an automaton.

pub mod graph;
pub mod pictures;
pub mod slow_rules;
pub mod summary;
pub mod table;
