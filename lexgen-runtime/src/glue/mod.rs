//! Turns what users' code returns into tokens and errors, so that generated code need not.

pub(crate) mod convert;
pub(crate) mod lints;
pub(crate) mod outcome;
