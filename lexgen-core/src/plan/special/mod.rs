//! What the driver needs for special actions: closers, groups, and rules that no automaton matches.

pub mod closers;
pub mod groups;
pub mod unscanned;
