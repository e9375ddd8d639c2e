//! Keeps the position in one input, and picks the scanner for each token.

mod inserted;
mod lazy;
mod modes;
pub(crate) mod scanner;
mod settle;
