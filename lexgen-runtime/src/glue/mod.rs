//! Turns what users' code returns into tokens and errors, so that generated code need not.

pub(crate) mod call;
pub(crate) mod convert;
pub mod kinds;
pub(crate) mod lints;
pub(crate) mod outcome;
pub(crate) mod requirements;
pub(crate) mod results;
pub(crate) mod rows;
