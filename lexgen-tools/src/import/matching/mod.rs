//! Makes each rule of the spec win the texts that it wins in flex.

pub mod characters;
mod context;
pub mod fallback;
pub mod flex_dfa;
pub mod ranking;
