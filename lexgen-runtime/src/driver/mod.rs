//! Keeps the position in one input, and picks the scanner for each token.
//!
//! `fast` is what gets inlined into the caller, and `slow` is the rest of the way to a token. Both
//! work on a `cursor` and a `state`. The other files hold what a lexer can ask between tokens.

pub(crate) mod checkpoint;
mod cursor;
mod dependence;
pub(crate) mod fast;
mod modes;
mod operations;
mod simple;
mod slow;
pub(crate) mod snapshot;
pub(crate) mod state;
mod streaming;
mod unmatched;
