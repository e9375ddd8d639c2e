//! The two work lists, a step at a time.

pub mod hopcroft;
pub mod subset;
