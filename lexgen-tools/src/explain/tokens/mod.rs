//! Why an input gives its tokens. The real lexer finds them, and the automata are asked why.

mod aftermath;
mod blocks;
mod contest;
mod explainer;
mod failures;
pub mod matcher;
pub mod matches;
mod open_modes;
mod tagged;
pub mod trace;
pub mod walk;
pub mod why;
