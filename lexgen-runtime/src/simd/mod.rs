//! Vector instructions, behind traits that are safe to call. Nothing here knows what a token is.
//!
//! `vector` has the traits, and `arch` a file for each instruction set. The algorithms that use
//! them are in `scan`.
#![allow(dead_code, unused_imports, reason = "each target and set of features uses a part")]

mod arch;
mod level;
mod shuffles;
mod vector;

pub(crate) use self::arch::{Native, Portable};
pub use self::level::Level;
pub(crate) use self::shuffles::Shuffles;
pub(crate) use self::vector::{Platform, Shuffle, Task, Vector, CHUNK};

#[cfg(test)]
mod tests;
