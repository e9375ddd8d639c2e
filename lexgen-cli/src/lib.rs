//! The part of the `lexgen` command that tests and fuzzers share. It may change in any release.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod interpreter;
